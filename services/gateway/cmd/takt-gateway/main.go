// Command takt-gateway carries I/O between controllers on NATS and edge modules on MQTT.
// It keeps nothing on disk.
package main

import (
	"context"

	"github.com/taktworks/takt/internal/serve"
	"github.com/taktworks/takt/services/gateway"
)

type program struct {
	serve.Flags

	MQTT string   `name:"mqtt" default:"tcp://127.0.0.1:7403" placeholder:"URL" help:"The MQTT broker (default ${default})."`
	Unit []string `placeholder:"UNIT" help:"Serve only this unit; may be repeated (default: every unit)."`
}

func (p *program) Serve(ctx context.Context, env serve.Env) error {
	return gateway.Service(gateway.Config{MQTT: p.MQTT, Units: p.Unit})(ctx, env)
}

func main() {
	serve.Main("takt-gateway", "Carry I/O between controllers on NATS and edge modules on MQTT.", new(program))
}
