package cli

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"log/slog"
	"os/user"
	"strings"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/runtime/rpc"
)

const (
	callTimeout = 15 * time.Second
	// waitTimeout is for a command that waits for homing, or for a cycle to end.
	waitTimeout = 5 * time.Minute
)

// credentials returns nil if none were given.
func (s *session) credentials() (*access.Credentials, error) {
	return access.Load(s.Credentials, slog.New(slog.DiscardHandler))
}

func (s *session) dial() (*grpc.ClientConn, error) {
	if err := rpc.CheckServer(s.Server); err != nil {
		return nil, err
	}
	credentials, err := s.credentials()
	if err != nil {
		return nil, err
	}
	return rpc.DialAs(credentials, s.Server)
}

// call makes one call to the server: method is a client's method expression.
func call[Client, Request, Answer any](
	s *session, timeout time.Duration, newClient func(grpc.ClientConnInterface) Client,
	method func(Client, context.Context, Request, ...grpc.CallOption) (Answer, error), request Request,
) (answer Answer, err error) {
	conn, err := s.dial()
	if err != nil {
		return answer, err
	}
	defer conn.Close()
	ctx, cancel := context.WithTimeout(s.ctx, timeout)
	defer cancel()
	return method(newClient(conn), ctx, request)
}

// explain puts a gRPC error into words that say what to do.
func (s *session) explain(err error) error {
	var remote interface{ GRPCStatus() *status.Status }
	if !errors.As(err, &remote) {
		return err
	}
	st := remote.GRPCStatus()
	_, handshake, refused := strings.Cut(st.Message(), "authentication handshake failed: ")
	switch {
	case st.Code() == codes.Unavailable && strings.Contains(handshake, "does not look like a TLS handshake"):
		return fmt.Errorf("the server at %s has no TLS: leave out --credentials, or correct --server", s.Server)
	case st.Code() == codes.Unavailable && refused:
		return fmt.Errorf("no TLS connection to %s: %s", s.Server, strings.TrimSuffix(handshake, `"`))
	case st.Code() == codes.Unavailable && s.Credentials == "" && hangsUp(st.Message()):
		return fmt.Errorf("the server at %s hung up: if it has TLS, give --credentials; if it is the web interface, give --server the gRPC address", s.Server)
	case st.Code() == codes.ResourceExhausted && strings.HasPrefix(st.Message(), "grpc: received message larger"):
		return fmt.Errorf("the request is over the limit of %d bytes: send less in each call", request.MaxBytes)
	case st.Code() == codes.Unavailable && strings.Contains(st.Message(), "keepalive ping failed"):
		return fmt.Errorf("the server at %s has gone silent: check its computer and the network, then try again", s.Server)
	case st.Code() == codes.Unavailable && (strings.HasPrefix(st.Message(), "connection error") || strings.Contains(st.Message(), "resolver")):
		return fmt.Errorf("no Takt server answers at %s: start one with takt up, or correct --server", s.Server)
	case st.Code() == codes.Unavailable && (strings.HasPrefix(st.Message(), "error reading from server") || strings.HasPrefix(st.Message(), "closing transport")):
		return fmt.Errorf("the server at %s went away: try again when it is back", s.Server)
	case st.Code() == codes.Unimplemented:
		return fmt.Errorf("the server at %s does not offer this: give --server the line service's address", s.Server)
	case st.Code() == codes.DeadlineExceeded:
		return fmt.Errorf("the server at %s did not answer in time: see takt status before trying again", s.Server)
	case st.Code() == codes.Canceled:
		return errors.New("interrupted: a command that was already sent still stands")
	default:
		return errors.New(st.Message())
	}
}

// hangsUp reports whether a server took the connection, and dropped it before its greeting.
func hangsUp(message string) bool {
	return strings.Contains(message, "server preface") || strings.Contains(message, "write tcp")
}

// identity is who asks, and the id that makes a retry safe.
type identity struct {
	RequestID string `placeholder:"ID" help:"Repeating a command with the same id does nothing more."`
}

func (i identity) id() string {
	if i.RequestID != "" {
		return i.RequestID
	}
	return rand.Text()
}

// sender names the person at the keyboard, for the record of a server that has no credentials.
func sender() string {
	if u, err := user.Current(); err == nil {
		return u.Username
	}
	return ""
}
