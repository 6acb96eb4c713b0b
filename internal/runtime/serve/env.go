package serve

import (
	"crypto/tls"
	"fmt"
	"log/slog"
	"net"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/prometheus/client_golang/prometheus"
	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/keepalive"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/bus"
)

const connectTime = 2 * time.Second

// redial is quick, because somebody is watching a grey screen until it succeeds.
var redial = backoff.Config{BaseDelay: 100 * time.Millisecond, Multiplier: 1.6, Jitter: 0.2, MaxDelay: time.Second}

// Env is what a service is given to run with. Every connection that it makes or takes begins here.
type Env struct {
	Plant *plant.Plant
	// NATS is the bus's URL, or several with commas between.
	NATS string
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
}

// Address returns the address that others should call.
func (e Env) Address() string {
	if e.Advertise != "" {
		return e.Advertise
	}
	return e.Listener.Addr().String()
}

// Connect connects to the bus as the named service or unit.
func (e Env) Connect(name string) (*nats.Conn, error) {
	if c := e.Credentials; c != nil && c.Identity().Name != name {
		return nil, fmt.Errorf("the credentials are those of %s: give --credentials the folder of %s", c.Identity(), name)
	}
	return bus.Connect(e.NATS, "takt-"+name, e.Log, e.Credentials.NATSOptions()...)
}

// BrokerTLS returns the service's TLS settings for the MQTT broker, or nil if it has none.
func (e Env) BrokerTLS() *tls.Config { return e.tlsTo(access.Sole(access.MQTT)) }

func (e Env) tlsTo(server access.Identity) *tls.Config {
	if e.Credentials == nil {
		return nil
	}
	return e.Credentials.TLSTo(server)
}

// Dial returns a connection to the address that the named service or unit has advertised.
// A call on it with the context of an incoming call is made in that caller's name.
func (e Env) Dial(name, address string) (*grpc.ClientConn, error) {
	conn, err := grpc.NewClient("passthrough:///"+address,
		transport(e.tlsTo(access.Service(name))), grpc.WithNoProxy(),
		grpc.WithUnaryInterceptor(forwardCall), grpc.WithStreamInterceptor(forwardStream),
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: quickestPing, Timeout: connectTime}),
		grpc.WithConnectParams(grpc.ConnectParams{Backoff: redial, MinConnectTimeout: connectTime}))
	if err != nil {
		return nil, fmt.Errorf("%s gives the address %q (%w): correct its --advertise", name, address, err)
	}
	return conn, nil
}
