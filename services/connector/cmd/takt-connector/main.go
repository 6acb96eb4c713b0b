// Takt-connector runs one of the connectors of a plant file.
package main

import (
	"context"
	"fmt"
	"log/slog"
	"slices"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/services/connector"
)

// program has flags of its own, since it needs no bus and serves no gRPC.
type program struct {
	Name        string     `required:"" enum:"opcua,uns,sql,notify" placeholder:"NAME" help:"The connector: opcua, uns, sql or notify."`
	Plant       string     `required:"" placeholder:"FILE" help:"The plant file."`
	Server      string     `default:"127.0.0.1:7400" placeholder:"ADDR" help:"The line service's gRPC address (default ${default})."`
	HTTP        string     `name:"http" placeholder:"ADDR" help:"Where to serve /metrics, /healthz and /readyz (default: nowhere)."`
	Credentials string     `placeholder:"DIR" help:"The folder with the connector's name, from takt access init."`
	Insecure    bool       `help:"Allow --http beyond loopback without --credentials."`
	LogLevel    slog.Level `default:"info" placeholder:"LEVEL" help:"debug, info, warn or error (default ${default})."`
}

func (p *program) Common() *serve.Flags {
	return &serve.Flags{Plant: p.Plant, HTTP: p.HTTP, Credentials: p.Credentials, Insecure: p.Insecure, LogLevel: p.LogLevel, OnlyMetrics: true}
}

func (p *program) Serve(ctx context.Context, env serve.Env) error {
	if !slices.Contains(env.Plant.Connectors.Names(), p.Name) {
		return fmt.Errorf("%s has no connector %s: add it under connectors, or correct --name", p.Plant, p.Name)
	}
	if err := rpc.CheckServer(p.Server); err != nil {
		return err
	}
	return connector.Service(connector.Config{
		Names: []string{p.Name}, Server: p.Server, Credentials: func(string) (*access.Credentials, error) { return env.Credentials, nil },
	})(ctx, env)
}

func main() {
	serve.Main("takt-connector", "Passes a plant's state and records to another system.", &program{})
}
