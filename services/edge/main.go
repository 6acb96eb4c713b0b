package edge

import (
	"context"
	"log/slog"

	"github.com/taktworks/takt/internal/config/kindfolder"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/sdk/signal"
)

// program has flags of its own, since it has neither the bus nor a gRPC server.
type program struct {
	Plant       string     `required:"" placeholder:"FILE" help:"The plant file."`
	MQTT        string     `name:"mqtt" default:"tcp://127.0.0.1:7403" placeholder:"URL" help:"The MQTT broker, or up to three with commas between (default ${default})."`
	Module      []string   `placeholder:"MODULE" help:"Serve only this module; may be repeated (default: every Modbus module, or the one of --credentials)."`
	Credentials string     `placeholder:"DIR" help:"One module's folder, from takt access init. With it, MQTT has mutual TLS."`
	HTTP        string     `name:"http" placeholder:"ADDR" help:"Where to serve /metrics, /healthz and /readyz (default: nowhere)."`
	Insecure    bool       `help:"Allow --http beyond loopback. It has no TLS, and commands nothing."`
	LogLevel    slog.Level `default:"info" placeholder:"LEVEL" help:"debug, info, warn or error (default ${default})."`

	signals signal.Lists
}

func (p *program) Common() *serve.Flags {
	return &serve.Flags{
		Plant: p.Plant, HTTP: p.HTTP, Credentials: p.Credentials, Insecure: p.Insecure, LogLevel: p.LogLevel, ClientOnly: true,
		LoadKinds: kindfolder.Loader(p.signals),
	}
}

func (p *program) Serve(ctx context.Context, env serve.Env) error {
	return Service(Config{MQTT: p.MQTT, Modules: p.Module, Signals: p.signals})(ctx, env)
}

// Main is the program takt-edge, for units of the kinds whose I/O lists it is given, and of those from files.
func Main(signals signal.Lists) {
	serve.Main("takt-edge", "Make Modbus TCP devices into Sparkplug B nodes with an output watchdog.", &program{signals: signals})
}
