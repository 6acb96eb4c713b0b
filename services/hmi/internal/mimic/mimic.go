// Package mimic draws each kind of machine with its feeder, from their signals and settings.
// A cylinder has only end switches, so its place between them is an estimate from its valve and its travel time.
package mimic

import (
	"math"
	"time"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"github.com/taktworks/takt/internal/report/lang"
	"github.com/taktworks/takt/services/hmi/internal/svg"
)

const width, height = 640, 360

// Signals gives the value of a unit's input or output, or NaN if that is not known, and the tag on its wire.
type Signals func(name string) (value float64, label string)

func (s Signals) on(name string) bool { return s.value(name) == 1 }

// value is 0 for a signal that is not known.
func (s Signals) value(name string) float64 {
	if v, _ := s(name); !math.IsNaN(v) {
		return v
	}
	return 0
}

// has reports whether a signal's value is known.
func (s Signals) has(name string) bool {
	v, _ := s(name)
	return !math.IsNaN(v)
}

// Travel gives the seconds that one of a unit's motions takes, such as pusher.extend, or 0 if that is not known.
type Travel func(motion string) float64

// unknownTravelS keeps a drawing moving while its unit gives no settings.
const unknownTravelS = 1

// Scene is a cell at one moment.
type Scene struct {
	At time.Time
	// Feeder is nil if the machine is loaded by hand.
	Machine, Feeder             Signals
	MachineTravel, FeederTravel Travel
	// Recipe gives a number of the current recipe by its key, such as length_mm, or 0.
	Recipe   func(key string) float64
	Language *lang.Language
}

// figure is one unit's part of a drawing.
type figure interface{ draw(*drawing) }

// Drawing follows one cell. It remembers what it has seen, so it is not safe for concurrent use.
type Drawing struct {
	machine, feeder figure
	last            time.Time
}

// For returns a new drawing of a kind of machine, or nil if none is made by hand: see Schematic.
func For(kind string) *Drawing {
	switch kind {
	case "punch":
		return &Drawing{machine: new(punch), feeder: new(chute)}
	case "coiler":
		return &Drawing{machine: new(coiler), feeder: new(wire)}
	case "assembler":
		return &Drawing{machine: new(assembler), feeder: new(bowls)}
	case "flanger":
		return &Drawing{machine: new(flanger)}
	case "printer":
		return &Drawing{machine: new(printer), feeder: new(belt)}
	}
	return nil
}

// Draw returns an svg element. Scenes come in order, about 50 ms apart.
func (d *Drawing) Draw(s Scene) g.Node {
	// Every unit that is drawn by hand has this contact.
	const witness = "estop_ok"
	elapsedS := elapsed(&d.last, s.At)
	unit := func(f figure, signals Signals, travel Travel) g.Node {
		if f == nil || signals == nil {
			return nil
		}
		part := &drawing{Signals: signals, travel: travel, scene: s, elapsedS: elapsedS, unknown: !signals.has(witness)}
		f.draw(part)
		return part.result()
	}
	return picture("mimic", height, s.Language, !s.Machine.has(witness), unit(d.feeder, s.Feeder, s.FeederTravel), unit(d.machine, s.Machine, s.MachineTravel))
}

// elapsed returns the seconds since the last scene, and notes this one's time.
func elapsed(last *time.Time, now time.Time) float64 {
	seconds := min(now.Sub(*last).Seconds(), 0.5)
	*last = now
	return seconds
}

func picture(class string, height float64, l *lang.Language, unknown bool, units ...g.Node) g.Node {
	return svg.El("svg", class, svg.ViewBox(0, 0, width, height), h.Role("img"), h.Aria("label", l.Text("Drawing of the machine")), g.Group(units),
		g.If(unknown, svg.El("text", "middle notice", svg.At("x", width/2), svg.At("y", min(height, scrollHeight)/2), g.Text(l.Text("No signals")))))
}
