// Command takt-gateway relays I/O between controllers on NATS and edge modules on MQTT. It keeps nothing on disk.
package main

import (
	"context"

	"github.com/taktworks/takt/catalog/iolist"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/services/gateway"
)

type program struct {
	serve.Flags

	MQTT string   `name:"mqtt" default:"tcp://127.0.0.1:7403" placeholder:"URL" help:"The MQTT broker (default ${default})."`
	Name string   `xor:"units" placeholder:"NAME" help:"Serve the units that name this gateway in the plant file (default: those that name none)."`
	Unit []string `xor:"units" placeholder:"UNIT" help:"Serve only this unit, whatever the plant file says; may be repeated."`
}

func (p *program) Serve(ctx context.Context, env serve.Env) error {
	return gateway.Service(gateway.Config{MQTT: p.MQTT, Name: p.Name, Units: p.Unit, Signals: iolist.Kinds})(ctx, env)
}

func main() {
	serve.OneThread()
	serve.Main("takt-gateway", "Carry I/O between controllers on NATS and edge modules on MQTT.", new(program))
}
