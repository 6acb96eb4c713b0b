// Package device owns the things that a sequence commands, such as cylinders, and the interlocks
// that filter their outputs. Each device brings its own steps, alarms and jogs.
package device

import (
	"fmt"
	"strings"
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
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
	// Terminals says when Out's changes took effect.
	Terminals Terminals

	// Settings gives the numbers that can differ between two units. Read them while the program is built.
	Settings *setting.Sheet
	// Settle is how long two inputs that change together may disagree. A monitor that compares inputs waits that long.
	Settle time.Duration
	// Load is set by the controller before each scan.
	Load Load

	// History has the on-delays and the edges.
	logic.History
	// Mistakes says what is wrong with the declarations.
	Mistakes []string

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
	// drivers names, for each output, the device that drives it.
	drivers []string
}

// NewRack returns a rack with nothing declared on it.
func NewRack(signals *signal.List, given ...setting.Given) *Rack {
	r := &Rack{Signals: signals, In: signals.NewInputs(), Out: signals.NewOutputs(), Terminals: newTerminals(signals), Settings: setting.NewSheet(given...)}
	r.delayed, r.drivers = make([]time.Duration, len(r.In)), make([]string, len(signals.Outputs))
	r.Settle = r.Settings.Time(setting.Settle, 60*time.Millisecond, 0, time.Second, "how long two inputs that change together may disagree")
	return r
}

// Watch declares monitors.
func (r *Rack) Watch(monitors ...alarm.Monitor) { r.Monitors = append(r.Monitors, monitors...) }

// Require raises an alarm whenever an input is off.
func (r *Rack) Require(input signal.DI, def *alarm.Def) {
	r.Watch(alarm.Monitor{Alarm: def, When: r.Off(input)})
}

// Tag names an input as both the wiring and the plant file do: "B5 (rim_seated)".
func (r *Rack) Tag(input signal.DI) string { return r.Signals.Inputs[input].Tag() }

// Tags lists the tags of inputs, with a word such as " or " between them.
func (r *Rack) Tags(separator phrase.Text, inputs ...signal.DI) phrase.Text {
	tags := make([]phrase.Text, len(inputs))
	for i, input := range inputs {
		tags[i] = phrase.Literal(r.Tag(input))
	}
	return phrase.Join(tags, separator)
}

// On returns the condition that an input is on.
func (r *Rack) On(input signal.DI) logic.Condition {
	return logic.On(r.Tag(input), &r.In[input]).GoingBy(r.Tag(input))
}

// Off returns the condition that an input is off.
func (r *Rack) Off(input signal.DI) logic.Condition { return logic.Not(r.On(input)) }

// Driving returns the condition that an output is on. Until the devices have run, that is as the last scan sent it.
func (r *Rack) Driving(output signal.DO) logic.Condition {
	return logic.On(r.Signals.Outputs[output].Tag(), &r.Out.Values[output])
}

// Reading returns the value of an analog input.
func (r *Rack) Reading(input signal.AI) logic.Number {
	return logic.Reading(r.Signals.Inputs[input].Tag(), &r.In[input])
}

// Timer returns a timer on the scan's clock. name is a noun: "the time since the press".
func (r *Rack) Timer(name phrase.Text) *logic.Timer { return logic.NewTimer(&r.Clock, name) }

// claim notes that a device drives the output in one place of the image.
func (r *Rack) claim(device string, place int) {
	if other := r.drivers[place]; other != "" {
		r.Mistakes = append(r.Mistakes, fmt.Sprintf("%s is driven by both %s and %s: give each its own output", r.Signals.Outputs[place].Tag(), other, device))
	}
	r.drivers[place] = device
}

// switching returns an action that charts show as switching outputs on or off.
func (r *Rack) switching(on bool, run func(), outputs ...signal.DO) logic.Action {
	if on {
		return logic.Do(phrase.Sprintf("switch %s on", r.outputTags(outputs)), run)
	}
	return logic.Do(phrase.Sprintf("switch %s off", r.outputTags(outputs)), run)
}

func (r *Rack) outputTags(outputs []signal.DO) string {
	tags := make([]string, len(outputs))
	for i, output := range outputs {
		tags[i] = r.Signals.Outputs[output].Tag()
	}
	return strings.Join(tags, ", ")
}
