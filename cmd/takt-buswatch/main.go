//go:build linux || darwin

// Command takt-buswatch runs beside a NATS node, serves its readiness and metrics over TLS, and keeps the event log from filling its store.
package main

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"os"

	"github.com/alecthomas/kong"
	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/cmd/takt-buswatch/internal/buswatch"
	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/runtime/serve"
)

const name = "takt-buswatch"

type commandLine struct {
	Monitor     string `required:"" placeholder:"ADDR" help:"The NATS node's monitoring port."`
	Store       string `required:"" placeholder:"DIR" help:"Its store_dir."`
	HTTP        string `required:"" name:"http" placeholder:"ADDR" help:"Where to serve /metrics, /healthz, /readyz and /storez."`
	Credentials string `required:"" placeholder:"DIR" help:"The folder of the node's credentials."`
	NATS        string `name:"nats" and:"limit" placeholder:"URL" help:"The node's client port. With it, the event log's size limit is kept below the store's."`
	Backup      string `and:"limit" placeholder:"DIR" help:"The folder of backup's credentials, which may change that limit."`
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
	node := buswatch.Node{Monitor: c.Monitor, Store: c.Store, Limited: c.NATS != ""}
	if _, _, err := node.Disk(); err != nil {
		return fmt.Errorf("cannot look at %s (%w): correct --store", c.Store, err)
	}
	l, err := serve.Listen(ctx, c.HTTP, "--http")
	if err != nil {
		return err
	}
	if node.Limited {
		go node.KeepLimit(ctx, func() (*nats.Conn, error) {
			backup, err := access.Load(c.Backup, log)
			if err != nil {
				return nil, err
			}
			// The connection must not move to another node, whose limit may differ.
			return bus.Connect(c.NATS, name, log, append(bus.As(backup), nats.IgnoreDiscoveredServers())...)
		}, log)
	}
	registry := serve.NewRegistry()
	registry.MustRegister(node)
	env, mux := serve.Env{Credentials: credentials, Log: log, Metrics: registry}, http.NewServeMux()
	mux.Handle("/", env.Probes(registry, node.Healthy))
	mux.HandleFunc("GET /storez", func(w http.ResponseWriter, _ *http.Request) {
		if node.NeedsRestart() {
			http.Error(w, "the node has stopped storing, and its disk has room again: restart it", http.StatusServiceUnavailable)
		}
	})
	// The kubelet has no certificate to probe with.
	return env.Web(ctx, l, credentials.ServerTLS(false), mux)
}
