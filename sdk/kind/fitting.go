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
	// Wired names the signals that have a channel. If it is nil, they all have one.
	Wired []string
	// FaultCodes puts the codes of a monitored machine's PLC into the plant's own words.
	FaultCodes map[int64]string
}

// LeavesOut reports whether an input of the kind is not wired, and need not be.
func (f Fitting) LeavesOut(kind *signal.List, d signal.Def) bool {
	replaces := func(other signal.Def) bool { return other.Replaces == d.Name && slices.Contains(f.Wired, other.Name) }
	return f.Wired != nil && !slices.Contains(f.Wired, d.Name) && (d.Optional || slices.ContainsFunc(kind.Inputs, replaces))
}

// Absence is an input with no sensor.
type Absence struct {
	Input string
	Line  int
}

// Filter makes a digital input keep a new level for a time before it counts. An analog input's has a Deadband, which the
// module applies.
type Filter struct {
	Input    string
	For      time.Duration
	Deadband float64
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
	leftOut := func(d signal.Def) bool { return f.LeavesOut(kind, d) }
	if kind == nil || f.Absent == nil && f.Outputs == nil && !slices.ContainsFunc(kind.Inputs, leftOut) {
		return kind
	}
	own := &signal.List{Inputs: slices.Clone(kind.Inputs), Outputs: slices.Clone(kind.Outputs)}
	for i, d := range own.Inputs {
		own.Inputs[i].Absent = leftOut(d)
	}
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
