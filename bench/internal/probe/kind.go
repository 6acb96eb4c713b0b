// Package probe times the way from an input to an output. It has a kind of unit that copies the one
// to the other, rivals that do the same job, and the edge module that times them all.
package probe

import (
	"bytes"
	"cmp"
	"fmt"
	"strings"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
)

// Name is that of the unit, its kind and its module.
const Name = "probe"

// channels is how many inputs it has, and how many outputs: a common size of module.
// The first is analog and carries a sample's number, so that an answer says which input it is to.
const channels = 16

var signals = declare()

func declare() *signal.List {
	l := new(signal.List)
	l.AnalogIn(signal.Def{Name: input(0)})
	l.AnalogOut(signal.Def{Name: output(0)})
	for i := 1; i < channels; i++ {
		l.DigitalIn(signal.Def{Name: input(i)})
		l.DigitalOut(signal.Def{Name: output(i)})
	}
	return l
}

func input(i int) string  { return fmt.Sprintf("input_%02d", i) }
func output(i int) string { return fmt.Sprintf("output_%02d", i) }

// Kind follows its inputs from Reset on.
var Kind = &control.Kind{
	Info:    kind.Info{Name: Name, Signals: signals},
	Recipes: []recipe.Recipe{nothing{}},
	Build: func(u *control.Unit) control.Program {
		u.Devices = append(u.Devices, follower{u.Rack})
		return control.Program{Home: sequence.Series{}, Ready: logic.Never, Cycle: sequence.Series{}, Empty: logic.Always}
	},
}

type nothing struct{}

func (nothing) Name() string             { return "nothing" }
func (nothing) Figures() []recipe.Figure { return nil }

type follower struct{ *device.Rack }

func (f follower) Drive()             { copy(f.Out.Values, f.In) }
func (follower) Sense()               {}
func (follower) Halt()                {}
func (follower) Retain(retain.Bundle) {}

// Join adds the probe to a plant file whose last key is units. With no file, it is alone in its site.
func Join(site string, file []byte) []byte {
	text := cmp.Or(string(file), "version: 1\nsite: "+site+"\nmodules:\nunits:\n")
	with := bytes.NewBufferString(strings.Replace(text, "\nmodules:\n", "\nmodules:\n  - name: "+Name+"\n", 1))
	fmt.Fprintf(with, "  - name: %s\n    kind: %[1]s\n    module: %[1]s\n    wiring:\n", Name)
	for i := range channels {
		fmt.Fprintf(with, "      %s: %[1]s\n      %s: %[2]s\n", input(i), output(i))
	}
	return with.Bytes()
}
