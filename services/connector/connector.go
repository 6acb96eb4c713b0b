// Package connector passes a plant's state and records to other systems: OPC UA, a unified namespace, PostgreSQL and
// notifications. Each connector is a client of the line service's public API, and can command nothing.
package connector

import (
	"context"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	// An image has no certificate authorities of its own.
	_ "golang.org/x/crypto/x509roots/fallback"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/services/connector/internal/client"
	"github.com/taktworks/takt/services/connector/internal/notify"
	"github.com/taktworks/takt/services/connector/internal/opcua"
	"github.com/taktworks/takt/services/connector/internal/postgres"
	"github.com/taktworks/takt/services/connector/internal/uns"
)

// Config says which connectors to run.
type Config struct {
	// Names are those that may run here. Each runs while the plant file has it.
	Names []string
	// Server is the line service's gRPC address.
	Server string
	// Credentials returns a connector's own, or nil in a plant that has none.
	Credentials func(name string) (*access.Credentials, error)
	// Say, if set, tells a person when a connector fails, and when it works again.
	Say func(string)
}

// runs has each connector by its name. It returns when ctx ends, or with an error to be started again.
var runs = map[string]func(context.Context, client.Env) error{
	plant.OPCUAName: opcua.Run, plant.UNSName: uns.Run, plant.SQLName: postgres.Run, plant.NotifyName: notify.Run,
}

// Service runs connectors until ctx ends. No failure of theirs ends it.
func Service(c Config) serve.Service {
	return func(ctx context.Context, env serve.Env) error {
		up := prometheus.NewGaugeVec(prometheus.GaugeOpts{
			Name: "takt_connector_up", Help: "1 while a connector reaches both the line service and its peers.",
		}, []string{"connector"})
		if err := env.Metrics.Register(up); err != nil {
			return err
		}
		var all sync.WaitGroup
		for _, name := range c.Names {
			all.Go(func() { c.follow(ctx, env, name, up) })
		}
		env.Ready()
		all.Wait()
		return nil
	}
}

// follow starts a connector again whenever the plant file changes what it goes by.
func (c Config) follow(ctx context.Context, env serve.Env, name string, up *prometheus.GaugeVec) {
	var running sync.WaitGroup
	defer running.Wait()
	stop, began := func() {}, env.Plant
	start := func(p *plant.Plant) {
		stop()
		running.Wait()
		up.DeleteLabelValues(name)
		if began = p; !slices.Contains(p.Connectors.Names(), name) {
			return
		}
		own, cancel := context.WithCancel(ctx)
		stop = cancel
		log := env.Log.With("connector", name)
		h := &health{name: name, log: log, say: c.Say, up: up.WithLabelValues(name), failing: map[string]time.Time{}}
		running.Go(func() {
			client.Keep(own, func(err error) { h.report(own, "", err) }, func(ctx context.Context) error { return c.run(ctx, name, p, log, h) })
		})
	}
	start(env.Plant)
	env.Follow(ctx, func(p *plant.Plant) error {
		if !p.SameLayout(began) || !slices.Equal(p.Written.Connectors[name], began.Written.Connectors[name]) {
			start(p)
		}
		return nil
	})
}

func (c Config) run(ctx context.Context, name string, p *plant.Plant, log *slog.Logger, h *health) error {
	credentials, err := c.Credentials(name)
	if err != nil {
		return err
	}
	conn, err := rpc.DialService(credentials, plant.LineName, c.Server)
	if err != nil {
		return err
	}
	defer conn.Close()
	if credentials == nil {
		ctx = rpc.InNameOf(ctx, access.Identity{Role: access.Connector, Name: name})
	}
	return runs[name](ctx, client.Env{API: client.NewAPI(conn), Plant: p, Log: log, Report: func(part string, err error) { h.report(ctx, part, err) }})
}

// TestNotification sends a test to one of a plant file's recipients, once.
func TestNotification(ctx context.Context, p *plant.Plant, recipient string) error {
	return notify.Test(ctx, p, recipient)
}
