// Takt-hmi serves the operator's web interface.
package main

import (
	"context"
	"log/slog"

	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/services/hmi"
)

// program has flags of its own, since it needs neither the bus nor the plant file.
type program struct {
	Server      string     `default:"127.0.0.1:7400" placeholder:"ADDR" help:"The line service's gRPC address (default ${default})."`
	Listen      string     `default:"127.0.0.1:7408" placeholder:"ADDR" help:"Where to serve the pages (default ${default})."`
	Host        []string   `placeholder:"NAME" help:"A name that browsers use for it, beside loopback, its own address and those in its certificate."`
	HTTP        string     `name:"http" placeholder:"ADDR" help:"Where to serve /metrics, /healthz and /readyz (default: nowhere)."`
	Credentials string     `placeholder:"DIR" help:"The folder hmi, from takt access init. With it, pages are HTTPS and people sign in."`
	Insecure    bool       `help:"Allow listening beyond loopback without --credentials: anyone who can connect may command the machines."`
	LogLevel    slog.Level `default:"info" placeholder:"LEVEL" help:"debug, info, warn or error (default ${default})."`
}

func (p *program) Common() *serve.Flags {
	return &serve.Flags{Listen: p.Listen, HTTP: p.HTTP, Credentials: p.Credentials, Insecure: p.Insecure, LogLevel: p.LogLevel}
}

func (p *program) Serve(ctx context.Context, env serve.Env) error {
	return hmi.Service(hmi.Config{Server: p.Server, Hosts: p.Host})(ctx, env)
}

func main() { serve.Main("takt-hmi", "Serves the operator's web interface.", &program{}) }
