// Package device owns the things that a sequence commands, such as cylinders, and the interlocks
// that filter their outputs. Each device brings its own steps, alarms and jogs.
package device

import (
	"fmt"
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

// Device turns a sequence's demands into outputs, and inputs into what the sequence may believe.
type Device interface {
	// Sense runs before the sequence. Out still holds what the last scan sent.
	Sense()
	// Drive runs after the sequence, and writes the device's outputs.
	Drive()
	// Halt drops every demand: the outputs have gone to their safe values.
	Halt()
	// Retain names the device's state, under its own name, for a switchover between cycles.
	Retain(retain.Bundle)
}

// Jog is a motion that a person can hold in Manual mode.
type Jog struct {
	Name string
	// Output is the one whose interlocks decide whether the motion is allowed.
	Output         signal.DO
	Press, Release func()
}

// Cue is a motion during which an extra output can be on.
type Cue struct {
	Name string
	On   func() bool
}

// Rack is a unit's I/O during a scan, and everything that is declared on it.
type Rack struct {
	Signals *signal.List
	In      signal.Inputs
	Out     *signal.Outputs
	// Now is the time of this scan. Only differences between two of them mean anything.
	Now time.Duration
	// Terminals says when Out's changes took effect.
	Terminals Terminals

	// Settings gives the numbers that can differ between two units. Read them while the program is built.
	Settings *setting.Sheet
	// Settle is how long two inputs that change together may disagree. A monitor that compares inputs waits that long.
	Settle time.Duration
	// Load is set by the controller before each scan.
	Load Load

	Devices []Device
	Motions []*Motion
	// Monitors are tried in this order, so the first declared wins first-out.
	Monitors   []alarm.Monitor
	Interlocks []Interlock
	Jogs       []Jog
	Cues       []Cue
	// Dispensable lists the sensors that a plant file may leave out.
	Dispensable []kind.Dispensable

	// delayed holds, for each input, how long Contacts held its last change back.
	delayed []time.Duration
	// safety holds the safety inputs.
	safety []signal.DI
}

// NewRack returns a rack with nothing declared on it.
func NewRack(signals *signal.List, given ...setting.Given) *Rack {
	r := &Rack{Signals: signals, In: signals.NewInputs(), Out: signals.NewOutputs(), Terminals: newTerminals(signals), Settings: setting.NewSheet(given...)}
	r.delayed = make([]time.Duration, len(r.In))
	r.Settle = r.Settings.Time(setting.Settle, 60*time.Millisecond, 0, time.Second, "how long two inputs that change together may disagree")
	return r
}

// Watch declares monitors.
func (r *Rack) Watch(monitors ...alarm.Monitor) { r.Monitors = append(r.Monitors, monitors...) }

// Require raises an alarm whenever an input is off.
func (r *Rack) Require(input signal.DI, def *alarm.Def) {
	r.Watch(alarm.Monitor{Alarm: def, When: func() bool { return !r.In.On(input) }})
}

// Tag names an input as both the wiring and the plant file do: "B5 (rim_seated)".
func (r *Rack) Tag(input signal.DI) string {
	d := r.Signals.Inputs[input]
	return fmt.Sprintf("%s (%s)", d.Label, d.Name)
}

// Tags lists the tags of inputs, with a word such as " or " between them.
func (r *Rack) Tags(separator phrase.Text, inputs ...signal.DI) phrase.Text {
	tags := make([]phrase.Text, len(inputs))
	for i, input := range inputs {
		tags[i] = phrase.Literal(r.Tag(input))
	}
	return phrase.Join(tags, separator)
}

// InputOn returns the condition that an input is on.
func (r *Rack) InputOn(input signal.DI) sequence.Condition {
	return sequence.Condition{Text: phrase.Literal(r.Tag(input)), Holds: func() bool { return r.In.On(input) }}
}

// InputOff returns the condition that an input is off.
func (r *Rack) InputOff(input signal.DI) sequence.Condition {
	return sequence.Condition{Text: phrase.Sprintf("%s to be off", r.Tag(input)), Holds: func() bool { return !r.In.On(input) }}
}
