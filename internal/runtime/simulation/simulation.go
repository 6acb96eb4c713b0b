// Package simulation runs a plant file's cells in virtual time, and writes a made-up past for a whole plant.
package simulation

import (
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/sdk/sim"
)

// Cell returns the cell of a plant's machine. The plant has been checked against the kinds.
func Cell(kinds sim.Catalog, p *plant.Plant, machine *plant.Unit) sim.CellSpec {
	spec := sim.CellSpec{
		Kinds: kinds, Machine: unit.ConfigFor(p, machine, kinds.Named(machine.Kind).Control),
		MachineTwin: machine.Twin,
		Describe:    func(e proto.Message) string { return event.TypeOf(e) + "  " + event.Summary(e) },
	}
	if feeder := p.Unit(machine.Feeder); feeder != nil {
		spec.FeederTwin = feeder.Twin
		spec.Feeder = unit.ConfigFor(p, feeder, kinds.Named(feeder.Kind).Control)
	}
	return spec
}
