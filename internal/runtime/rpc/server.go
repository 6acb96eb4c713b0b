// Package rpc owns Takt's use of gRPC: servers that apply roles and limits to every call, and the clients of them.
package rpc

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"google.golang.org/grpc"
	"google.golang.org/grpc/health"
	healthpb "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/reflection"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
)

// Config is what a server needs. Each field may be nil.
type Config struct {
	Plant *plant.Plant
	// Credentials is nil for a server with no TLS and no authentication.
	Credentials *access.Credentials
	Log         *slog.Logger
	Metrics     prometheus.Registerer
}

// drainTime is how long calls in progress get to finish at shutdown.
const drainTime = time.Second

// Server is a gRPC server with health and reflection, which applies roles and limits to every call.
type Server struct {
	*grpc.Server

	health *health.Server
}

// NewServer returns a server that reports NOT_SERVING until SetServing says otherwise.
func NewServer(c Config) *Server {
	s := &Server{Server: grpc.NewServer(c.serverOptions()...), health: health.NewServer()}
	healthpb.RegisterHealthServer(s, s.health)
	reflection.Register(s)
	s.health.SetServingStatus("", healthpb.HealthCheckResponse_NOT_SERVING)
	return s
}

// SetServing sets the health of the server and of every service registered on it.
func (s *Server) SetServing(serving bool) {
	status := healthpb.HealthCheckResponse_NOT_SERVING
	if serving {
		status = healthpb.HealthCheckResponse_SERVING
	}
	s.health.SetServingStatus("", status)
	for name := range s.GetServiceInfo() {
		s.health.SetServingStatus(name, status)
	}
}

// Run serves on l until ctx ends.
func (s *Server) Run(ctx context.Context, l net.Listener) error {
	served := make(chan error, 1)
	go func() { served <- s.Serve(Bounded(l)) }()
	select {
	case err := <-served:
		return fmt.Errorf("serve gRPC on %s: %w", l.Addr(), err)
	case <-ctx.Done():
	}
	s.health.Shutdown()
	// Force the stop after drainTime, because a watch or an event stream never ends by itself.
	cut := time.AfterFunc(drainTime, s.Stop)
	defer cut.Stop()
	s.GracefulStop()
	if err := <-served; !errors.Is(err, grpc.ErrServerStopped) {
		return err
	}
	return nil
}
