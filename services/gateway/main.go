package gateway

import (
	"context"

	"github.com/taktworks/takt/internal/config/kindfolder"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/sdk/signal"
)

type program struct {
	serve.Flags

	MQTT string   `name:"mqtt" default:"tcp://127.0.0.1:7403" placeholder:"URL" help:"The MQTT broker, or up to three with commas between (default ${default})."`
	Name string   `xor:"units" placeholder:"NAME" help:"Serve the units that name this gateway in the plant file (default: those that name none)."`
	Unit []string `xor:"units" placeholder:"UNIT" help:"Serve only this unit, whatever the plant file says; may be repeated."`

	signals signal.Lists
}

func (p *program) Serve(ctx context.Context, env serve.Env) error {
	return Service(Config{MQTT: p.MQTT, Name: p.Name, Units: p.Unit, Signals: p.signals})(ctx, env)
}

// Main is the program takt-gateway, for units of the kinds whose I/O lists it is given, and of those from files.
func Main(signals signal.Lists) {
	serve.OneThread()
	serve.Main("takt-gateway", "Carry I/O between controllers on NATS and edge modules on MQTT.", &program{Flags: serve.Flags{LoadKinds: kindfolder.Loader(signals)}, signals: signals})
}
