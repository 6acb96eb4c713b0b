package kind

import (
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

// Fitting is how one unit differs from its kind. The zero value is the kind as it ships.
type Fitting struct {
	Settings []setting.Given
	// Absent lists the end sensors that the unit does not have.
	Absent []Absence
	// Filters lists the inputs that have a debounce time of their own.
	Filters []Filter
	Outputs []Output
}

// Absence is an input with no sensor.
type Absence struct {
	Input string
	Line  int
}

// Filter makes a digital input keep a new level for a time before it counts.
type Filter struct {
	Input string
	For   time.Duration
}

// Output is an extra output, with no part in the sequence. It has either During, or EveryParts and Pulse.
type Output struct {
	Name string
	// During names a motion or a step.
	During     string
	EveryParts uint64
	Pulse      time.Duration
	Line       int
}

// Signals returns the unit's own I/O list. The kind's signals keep their places, so its handles stay valid.
// An extra output that has a signal's name is left out.
func (f Fitting) Signals(kind *signal.List) *signal.List {
	if kind == nil || f.Absent == nil && f.Outputs == nil {
		return kind
	}
	own := &signal.List{Inputs: slices.Clone(kind.Inputs), Outputs: slices.Clone(kind.Outputs)}
	for _, a := range f.Absent {
		if i := signal.Index(own.Inputs, a.Input); i >= 0 {
			own.Inputs[i].Absent = true
		}
	}
	for _, o := range f.Outputs {
		if _, taken := own.Find(o.Name); !taken {
			own.DigitalOut(signal.Def{Name: o.Name, Meaning: "an extra output of the plant file", Added: true, Extra: true})
		}
	}
	return own
}

// Trial is what a kind's program makes of a Fitting.
type Trial struct {
	Settings *setting.Sheet
	// Dispensable lists the sensors that may be absent.
	Dispensable []Dispensable
	// Cues names the motions and steps during which an extra output can be on.
	Cues []string
}

// Dispensable is a sensor that a unit can do without.
type Dispensable struct {
	Input string
	// Cost says what protection is lost without it.
	Cost phrase.Text
}
