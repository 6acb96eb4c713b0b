// Package simulation runs a plant file's cells in virtual time, and writes a made-up past for a whole plant.
package simulation

import (
	"fmt"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/sim"
)

// Check says why one of some machines cannot be worked in virtual time, or returns nil.
func Check(p *plant.Plant, machines ...*plant.Unit) error {
	for _, m := range machines {
		if m.Monitored() {
			return fmt.Errorf("%s is only monitored, so Takt has no logic of it to simulate: leave it out, or see its twin with takt up", m.Name)
		}
	}
	return p.CheckTwins(machines...)
}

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
	// There is nobody to inspect.
	cfg.Inspection.ConfirmChangeover, cfg.Inspection.ApproveFirstPiece = false, false
	return cfg
}
