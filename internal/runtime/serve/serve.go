// Package serve owns what every service does alike: its flags, listeners, gRPC server and shutdown.
// A service is a function of an Env, so it runs the same in its own process and inside takt up.
package serve

import (
	"context"
	"errors"
	"fmt"
	"net"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/health"
	healthpb "google.golang.org/grpc/health/grpc_health_v1"
	"google.golang.org/grpc/reflection"
)

// drainTime is how long calls in progress get to finish at shutdown.
const drainTime = time.Second

// Service runs until ctx ends, then shuts down in good order and returns nil.
type Service func(ctx context.Context, env Env) error

// Server is a gRPC server with health and reflection, which applies roles and limits to every call.
type Server struct {
	*grpc.Server

	health *health.Server
}

// NewServer returns a server that reports NOT_SERVING until SetServing says otherwise.
func (e Env) NewServer() *Server {
	s := &Server{Server: grpc.NewServer(e.serverOptions()...), health: health.NewServer()}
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
	go func() { served <- s.Serve(bounded(l)) }()
	select {
	case err := <-served:
		return fmt.Errorf("serve gRPC on %s: %w", l.Addr(), err)
	case <-ctx.Done():
	}
	s.health.Shutdown()
	// A followed stream never ends by itself.
	cut := time.AfterFunc(drainTime, s.Stop)
	defer cut.Stop()
	s.GracefulStop()
	if err := <-served; !errors.Is(err, grpc.ErrServerStopped) {
		return err
	}
	return nil
}

// UnlessStopped drops an error that only says that the service was told to stop.
func UnlessStopped(ctx context.Context, err error) error {
	select {
	case <-ctx.Done():
		return nil
	default:
		return err
	}
}
