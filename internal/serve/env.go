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
	"google.golang.org/grpc/credentials/insecure"

	"github.com/taktworks/takt/internal/bus"
	"github.com/taktworks/takt/internal/plant"
)

const connectTime = 2 * time.Second

// Env is what a service is given to run with. Every connection that it makes or takes begins here.
type Env struct {
	Plant *plant.Plant
	// NATS is the bus's URL, or several with commas between.
	NATS string
	// Listener is for the service's gRPC server.
	Listener net.Listener
	// Advertise is the address that others are told to call; the Listener's if empty.
	Advertise string
	Log       *slog.Logger
	Metrics   prometheus.Registerer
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
	return bus.Connect(e.NATS, "takt-"+name, e.Log)
}

// BrokerTLS returns the service's TLS settings for the MQTT broker, or nil if it has none.
func (e Env) BrokerTLS() *tls.Config { return nil }

// Dial returns a connection to the address that the named service or unit has advertised.
func (e Env) Dial(name, address string) (*grpc.ClientConn, error) {
	conn, err := grpc.NewClient("passthrough:///"+address,
		grpc.WithTransportCredentials(insecure.NewCredentials()), grpc.WithNoProxy(),
		grpc.WithConnectParams(grpc.ConnectParams{Backoff: backoff.DefaultConfig, MinConnectTimeout: connectTime}))
	if err != nil {
		return nil, fmt.Errorf("%s gives the address %q (%w): correct its --advertise", name, address, err)
	}
	return conn, nil
}
