//go:build linux || darwin

// Command takt-buswatch runs beside a NATS node, and serves its readiness and metrics over TLS.
package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"

	"github.com/alecthomas/kong"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/deploy/buswatch"
	"github.com/taktworks/takt/internal/serve"
)

const name = "takt-buswatch"

type commandLine struct {
	Monitor     string `required:"" placeholder:"ADDR" help:"The NATS node's monitoring port."`
	Store       string `required:"" placeholder:"DIR" help:"Its store_dir."`
	HTTP        string `required:"" name:"http" placeholder:"ADDR" help:"Where to serve /metrics, /healthz and /readyz."`
	Credentials string `required:"" placeholder:"DIR" help:"The folder of the node's credentials."`
}

func main() {
	if err := run(serve.UntilSignal()); err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", name, err)
		os.Exit(1)
	}
}

func run(ctx context.Context) error {
	var c commandLine
	parser := kong.Must(&c, kong.Name(name), kong.Description("Serve a NATS node's readiness and metrics."), kong.DefaultEnvars("TAKT"))
	if _, err := parser.Parse(os.Args[1:]); err != nil {
		return fmt.Errorf("%w: see %s --help", err, name)
	}
	log := slog.New(slog.NewJSONHandler(os.Stderr, nil)).With("service", name)
	credentials, err := access.Load(c.Credentials, log)
	if err != nil {
		return err
	} else if credentials == nil {
		return errors.New("--credentials is empty: give the folder of nats")
	}
	node := buswatch.Node{Monitor: c.Monitor, Store: c.Store}
	if _, err := node.DiskFree(); err != nil {
		return fmt.Errorf("cannot look at %s (%w): correct --store", c.Store, err)
	}
	l, err := serve.Listen(ctx, c.HTTP, "--http")
	if err != nil {
		return err
	}
	registry := serve.NewRegistry()
	registry.MustRegister(node)
	return serve.Env{Credentials: credentials, Log: log, Metrics: registry}.HTTP(ctx, l, registry, node.Healthy)
}
