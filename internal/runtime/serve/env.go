package serve

import (
	"cmp"
	"crypto/tls"
	"log/slog"
	"net"

	"github.com/prometheus/client_golang/prometheus"
	"google.golang.org/grpc"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/rpc"
)

// Env is what a service is given to run with.
type Env struct {
	// Plant is the one to begin with. Plants, which may be nil, has the later ones: see Follow.
	Plant  *plant.Plant
	Plants *Plants
	// NATS is the bus's URL, or several with commas between.
	NATS string
	// LocalNATS, if set, is the URL of the bus's server on this computer, to use whenever it works.
	LocalNATS string
	// Listener is for the service's gRPC server.
	Listener net.Listener
	// Advertise is the address that others are told to call; the Listener's if empty.
	Advertise string
	// Credentials is nil for a service with no TLS and no authentication.
	Credentials *access.Credentials
	Log         *slog.Logger
	Metrics     prometheus.Registerer
	// Ready is called once, when the service can be used.
	Ready func()

	// shared, if set, is for the metrics that outlast one run of a service.
	shared prometheus.Registerer
}

// Address returns the address that others should call.
func (e Env) Address() string {
	if e.Advertise != "" {
		return e.Advertise
	}
	return e.Listener.Addr().String()
}

// BrokerTLS returns the service's TLS settings for the MQTT broker, or nil if it has none.
func (e Env) BrokerTLS() *tls.Config {
	if e.Credentials == nil {
		return nil
	}
	return e.Credentials.TLSTo(access.Sole(access.MQTT))
}

// Dial connects to another service, with this one's credentials.
func (e Env) Dial(name, address string) (*grpc.ClientConn, error) {
	return rpc.DialService(e.Credentials, name, address)
}

// NewServer returns the service's gRPC server.
func (e Env) NewServer() *rpc.Server {
	return rpc.NewServer(rpc.Config{Plant: e.Plant, Credentials: e.Credentials, Log: e.Log, Metrics: cmp.Or(e.shared, e.Metrics)})
}
