package twin

import (
	"slices"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/signal"
)

// Fault is something that can go wrong with a unit. It lasts until it is cleared.
type Fault struct {
	Name        string
	Description phrase.Text
	Active      bool

	// A stuck sensor holds input at level.
	sensor bool
	input  int
	level  float64
}

// Fault declares a fault for the model to act on.
func (b *Body) Fault(name string, description phrase.Text) *Fault {
	f := &Fault{Name: name, Description: description}
	b.faults = append(b.faults, f)
	return f
}

// StuckFault returns the name of the fault that holds a digital input on or off.
func StuckFault(input string, on bool) string {
	if on {
		return input + "-stuck-on"
	}
	return input + "-stuck-off"
}

func (b *Body) stuckOn(input signal.DI) string { return StuckFault(b.signals.Inputs[input].Name, true) }

func (b *Body) declareSensorFaults() {
	for i, d := range b.signals.Inputs {
		if d.Type != signal.Digital || d.Absent {
			continue
		}
		for _, on := range []bool{true, false} {
			f := b.Fault(StuckFault(d.Name, on), phrase.Sprintf("%s reads %g whatever happens", d.Label, signal.Level(on)))
			f.sensor = true
			f.input = i
			f.level = signal.Level(on)
		}
	}
}

// Faults returns every fault that the unit has.
func (b *Body) Faults() []*Fault { return b.faults }

// SetFault injects or clears a fault, and reports whether the unit has it.
func (b *Body) SetFault(name string, active bool) bool {
	i := slices.IndexFunc(b.faults, func(f *Fault) bool { return f.Name == name })
	if i < 0 {
		return false
	}
	f := b.faults[i]
	f.Active = active
	b.stuck = slices.DeleteFunc(b.stuck, func(other *Fault) bool { return other == f })
	if active && f.sensor {
		b.stuck = append(b.stuck, f)
	}
	return true
}

// ClearFaults clears every fault.
func (b *Body) ClearFaults() {
	for _, f := range b.faults {
		f.Active = false
	}
	b.stuck = nil
}
