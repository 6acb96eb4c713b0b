package report

import (
	"cmp"
	"fmt"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/sdk/signal"
)

type wire struct {
	plant.Link

	unit   string
	module plant.Module
}

// Wiring returns the table of some units' wires, module by module, each unit's followed by its absent sensors.
func Wiring(p *plant.Plant, units []plant.Unit, lists signal.Lists) Table {
	var wires []wire
	for i := range units {
		wires = append(wires, wiresOf(p, &units[i], units[i].Signals(lists))...)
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

func wiresOf(p *plant.Plant, u *plant.Unit, signals *signal.List) (wires []wire) {
	for _, m := range p.ModulesOf(u) {
		for _, l := range u.Links(m.Name, signals) {
			l.Ref.Meaning = meaningOf(u, l)
			wires = append(wires, wire{l, u.Name, m})
		}
	}
	for _, a := range u.Fitting.Absent {
		ref, _ := signals.Find(a.Input)
		ref.Meaning = "no sensor: " + ref.Meaning
		wires = append(wires, wire{Link: plant.Link{Wire: plant.Wire{Signal: a.Input, Channel: plant.NoSensor}, Ref: ref}, unit: u.Name})
	}
	return wires
}

// meaningOf says of an extra output when it is on.
func meaningOf(u *plant.Unit, l plant.Link) string {
	for _, o := range u.Fitting.Outputs {
		switch {
		case o.Name != l.Signal:
		case o.During != "":
			return "on during " + o.During
		case o.EveryParts == 1:
			return fmt.Sprintf("on for %v after each part", o.Pulse)
		default:
			return fmt.Sprintf("on for %v every %d parts", o.Pulse, o.EveryParts)
		}
	}
	return l.Ref.Meaning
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
