// Package simulation runs a plant file's cells in virtual time, and writes a made-up past for a whole plant.
package simulation

import (
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/sim"
)

// Cell returns the cell of a plant's machine. The plant has been checked against the kinds.
func Cell(kinds sim.Catalog, p *plant.Plant, machine *plant.Unit) sim.CellSpec {
	spec := sim.CellSpec{
		Kinds: kinds, Machine: configFor(kinds, p, machine),
		MachineTwin: machine.Twin,
		Describe:    Describe,
	}
	if feeder := p.Unit(machine.Feeder); feeder != nil {
		spec.FeederTwin = feeder.Twin
		spec.Feeder = configFor(kinds, p, feeder)
	}
	return spec
}

// Describe puts an event into words, for the history of a run.
func Describe(e proto.Message) string { return event.TypeOf(e) + "  " + event.Summary(e) }

// configFor has the controller debounce every input, since there is no takt-edge in virtual time.
func configFor(kinds sim.Catalog, p *plant.Plant, u *plant.Unit) controller.Config {
	cfg := unit.ConfigFor(p, u, kinds.Named(u.Kind).Control)
	cfg.Fitting.Filters = plant.Filters(u.Wiring)
	return cfg
}
