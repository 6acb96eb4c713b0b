package serve

import (
	"crypto/tls"
	"fmt"

	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials"
	"google.golang.org/grpc/credentials/insecure"

	"github.com/taktworks/takt/internal/access"
)

// Dial is DialAs with no credentials.
func Dial(address string) (*grpc.ClientConn, error) { return DialAs(nil, address) }

// DialAs returns a client's connection to a Takt service. It connects at the first call.
func DialAs(c *access.Credentials, address string) (*grpc.ClientConn, error) {
	var config *tls.Config
	if c != nil {
		config = c.TLSToService()
	}
	conn, err := grpc.NewClient(address, transport(config), grpc.WithNoProxy())
	if err != nil {
		return nil, fmt.Errorf("%q is not a gRPC address (%w): give it as host:port", address, err)
	}
	return conn, nil
}

func transport(config *tls.Config) grpc.DialOption {
	if config == nil {
		return grpc.WithTransportCredentials(insecure.NewCredentials())
	}
	return grpc.WithTransportCredentials(credentials.NewTLS(config))
}
