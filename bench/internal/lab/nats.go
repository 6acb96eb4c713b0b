package lab

import (
	"context"

	"github.com/taktworks/takt/test/natsd"
)

// Bus starts NATS as the manifests do, waiting for the disk at each event, and returns its URLs.
func (l *Lab) Bus(ctx context.Context, nodes int) (string, error) {
	servers, urls, err := natsd.Bus(ctx, l.Dir, nodes)
	if err != nil {
		return "", err
	}
	return urls, l.serve(ctx, "bus", servers...)
}

// Broker starts an MQTT broker apart from the bus, as the manifests do, and returns its address.
func (l *Lab) Broker(ctx context.Context) (string, error) {
	server, address, err := natsd.Broker(ctx, l.Dir)
	if err != nil {
		return "", err
	}
	return address, l.serve(ctx, "broker", server)
}

func (l *Lab) serve(ctx context.Context, role string, servers ...natsd.Server) error {
	if err := l.Build(ctx, natsd.Package); err != nil {
		return err
	}
	for _, s := range servers {
		p, err := l.Start(ctx, "nats-server", "-c", s.Config)
		if err != nil {
			return err
		}
		p.Program = role
	}
	for _, s := range servers {
		if err := Until(ctx, s.Name+" to be healthy", func() bool { return s.Healthy(ctx) }); err != nil {
			return err
		}
	}
	return nil
}
