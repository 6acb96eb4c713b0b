package serve

import (
	"context"
	"errors"
	"fmt"
	"net"
	"syscall"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
)

// Listen opens a TCP listener. flag names the option that chooses another address.
func Listen(ctx context.Context, address, flag string) (net.Listener, error) {
	l, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	switch {
	case errors.Is(err, syscall.EADDRINUSE):
		return nil, fmt.Errorf("port in use: %s is taken; stop the program that has it, or choose another with %s", address, flag)
	case err != nil:
		return nil, fmt.Errorf("cannot listen on %s (%w): correct %s", address, err, flag)
	}
	return l, nil
}

// NewRegistry returns a metrics registry that already reports on the process.
func NewRegistry() *prometheus.Registry {
	r := prometheus.NewRegistry()
	r.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	return r
}
