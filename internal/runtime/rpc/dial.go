package rpc

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"strings"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/backoff"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"
	"google.golang.org/grpc/keepalive"

	"github.com/taktworks/takt/internal/access"
)

// pingAnswerTime is longer than a service's, since a person's computer may be far from the plant.
const pingAnswerTime = 5 * time.Second

// CheckServer refuses a --server that is a web address, which gRPC would take for a host's name.
func CheckServer(address string) error {
	if strings.HasPrefix(address, "http://") || strings.HasPrefix(address, "https://") {
		return fmt.Errorf("--server %s is a web address: give the gRPC address as HOST:PORT, such as 127.0.0.1:7400", address)
	}
	return nil
}

// Dial is DialAs with no credentials.
func Dial(address string) (*grpc.ClientConn, error) { return DialAs(nil, address) }

// DialAs returns a client's connection to a Takt service. It connects at the first call.
// A call on it fails as UNAVAILABLE once the server has been silent for 15 s.
func DialAs(c *access.Credentials, address string) (*grpc.ClientConn, error) {
	var config *tls.Config
	if c != nil {
		config = c.TLSToService()
	}
	conn, err := grpc.NewClient(address, transport(config), grpc.WithNoProxy(), grpc.WithContextDialer(dialAfresh),
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: quickestPing, Timeout: pingAnswerTime}))
	if err != nil {
		return nil, fmt.Errorf("%q is not a gRPC address (%w): give it as host:port", address, err)
	}
	return conn, nil
}

// dialAfresh gives up a silent connection soon, and makes another. For most of a minute after a node is lost, Kubernetes
// still sends some connections to its pods, and TCP would keep trying the same one.
func dialAfresh(ctx context.Context, address string) (net.Conn, error) {
	for patience := 500 * time.Millisecond; ; patience += 100 * time.Millisecond {
		conn, err := (&net.Dialer{Timeout: patience}).DialContext(ctx, "tcp", address)
		if failure, ok := errors.AsType[net.Error](err); !ok || !failure.Timeout() || ctx.Err() != nil {
			return conn, err
		}
	}
}

func transport(config *tls.Config) grpc.DialOption {
	if config == nil {
		return grpc.WithTransportCredentials(insecure.NewCredentials())
	}
	return grpc.WithTransportCredentials(credentials.NewTLS(config))
}

const connectTime = 2 * time.Second

// redial is quick, because an operator's screen shows no data until the connection is back.
var redial = backoff.Config{BaseDelay: 100 * time.Millisecond, Multiplier: 1.6, Jitter: 0.2, MaxDelay: time.Second}

// Dialer connects a service to another, by that one's name and address.
type Dialer interface {
	Dial(name, address string) (*grpc.ClientConn, error)
}

// DialService returns a service's connection to the address that the named service or unit has advertised.
// A call on it with the context of an incoming call is made in that caller's name.
func DialService(c *access.Credentials, name, address string) (*grpc.ClientConn, error) {
	var config *tls.Config
	if c != nil {
		config = c.TLSTo(access.Service(name))
	}
	conn, err := grpc.NewClient("passthrough:///"+address,
		transport(config), grpc.WithNoProxy(),
		grpc.WithUnaryInterceptor(forwardCall), grpc.WithStreamInterceptor(forwardStream),
		grpc.WithKeepaliveParams(keepalive.ClientParameters{Time: quickestPing, Timeout: connectTime}),
		grpc.WithConnectParams(grpc.ConnectParams{Backoff: redial, MinConnectTimeout: connectTime}))
	if err != nil {
		return nil, fmt.Errorf("%s gives the address %q (%w): correct its --advertise", name, address, err)
	}
	return conn, nil
}
