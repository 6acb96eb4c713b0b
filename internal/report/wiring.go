package report

import (
	"cmp"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/sdk/signal"
)

type wire struct {
	plant.Link

	unit   string
	module plant.Module
}

// Wiring returns the table of some units' wires, module by module.
func Wiring(p *plant.Plant, units []plant.Unit, lists signal.Lists) Table {
	var wires []wire
	for _, u := range units {
		for _, m := range p.ModulesOf(&u) {
			for _, l := range u.Links(m.Name, lists[u.Kind]) {
				wires = append(wires, wire{l, u.Name, m})
			}
		}
	}
	text := func(key string, get func(wire) string) Column[wire] {
		return Column[wire]{key, func(w wire) Cell { return Text(get(w)) }}
	}
	// number has a value only where it means something.
	number := func(key string, applies func(wire) bool, get func(wire) float64) Column[wire] {
		return Column[wire]{key, func(w wire) Cell {
			if !applies(w) {
				return Cell{}
			}
			return Number(get(w))
		}}
	}
	hasSafe := func(w wire) bool { return w.Ref.Output && !w.Ref.Keep && w.Ref.Type != signal.Table }
	analog := func(w wire) bool { return w.Ref.Type == signal.Analog }
	t := Of("wires", "", wires,
		text("unit", func(w wire) string { return w.unit }),
		text("label", func(w wire) string { return w.Ref.Label }),
		text("signal", func(w wire) string { return w.Signal }),
		text("direction", wire.direction),
		text("type", func(w wire) string { return w.Ref.Type.String() }),
		text("module", func(w wire) string { return w.Module }),
		text("device", wire.device),
		text("channel", func(w wire) string { return w.Channel }),
		text("stored_as", wire.storedAs),
		Column[wire]{"invert", func(w wire) Cell { return Flag(w.Invert) }},
		number("debounce_s", func(w wire) bool { return w.Debounce > 0 }, func(w wire) float64 { return w.Debounce.Seconds() }),
		number("scale", analog, func(w wire) float64 { return cmp.Or(w.Scale, 1) }),
		number("offset", analog, func(w wire) float64 { return w.Offset }),
		text("measured_in", func(w wire) string { return w.Ref.Unit }),
		number("safe", hasSafe, func(w wire) float64 { return w.Ref.Safe }),
		number("raw_safe", hasSafe, func(w wire) float64 { return w.ToRaw(w.Ref.Type, w.Ref.Safe) }),
		Column[wire]{"keeps_value", func(w wire) Cell { return Flag(w.Ref.Keep) }},
		Column[wire]{"moves", func(w wire) Cell { return Flag(w.Ref.Moves()) }},
		text("meaning", func(w wire) string { return w.Ref.Meaning }),
	)
	t.Brief = []string{"unit", "label", "signal", "direction", "module", "channel", "safe", "meaning"}
	return t
}

func (w wire) direction() string {
	if w.Ref.Output {
		return "out"
	}
	return "in"
}

func (w wire) device() string {
	switch m := w.module; {
	case m.Modbus != nil:
		return m.Modbus.Address
	case m.JSON != nil:
		return m.JSON.Device
	}
	return w.Device
}

func (w wire) storedAs() string {
	switch {
	case w.module.Modbus == nil:
		return ""
	case w.Point.Span().Count == 1:
		return w.Point.Type.String()
	case w.Point.LowFirst:
		return w.Point.Type.String() + " low-first"
	}
	return w.Point.Type.String() + " high-first"
}
