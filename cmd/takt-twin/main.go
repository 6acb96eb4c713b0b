// Command takt-twin simulates every unit of a plant, as edge modules on its MQTT broker.
package main

import (
	"context"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/runtime/simulation"
	"github.com/taktworks/takt/internal/runtime/twinhost"
)

type program struct {
	serve.Flags

	MQTT  string   `name:"mqtt" default:"tcp://127.0.0.1:7403" placeholder:"URL" help:"The MQTT broker, or up to three with commas between (default ${default})."`
	Wired []string `placeholder:"MACHINE" help:"Machines whose cells are real, and so have no twin."`
}

func (p *program) Serve(ctx context.Context, env serve.Env) error {
	if err := env.Plant.Check(simulation.Kinds(catalog.Kinds, env.Plant).Infos()); err != nil {
		return err
	}
	return twinhost.Service(twinhost.Config{Kinds: catalog.Kinds, MQTT: p.MQTT, Wired: p.Wired})(ctx, env)
}

func main() {
	serve.Main("takt-twin", "Simulate every unit of a plant, as edge modules on its MQTT broker.", &program{Flags: serve.Flags{LoadKinds: simulation.Loader(catalog.Kinds)}})
}
