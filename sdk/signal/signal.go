// Package signal owns a kind of unit's I/O list and the images that hold its values.
// Signals are declared once and used through typed handles, so a scan looks nothing up by name.
package signal

import "fmt"

// Type says what a signal carries.
type Type uint8

// The types of signal.
const (
	Digital Type = iota + 1
	Analog
	// Table is a block of bytes for the edge to execute, such as a motion profile.
	Table
)

func (t Type) String() string {
	return [...]string{"unknown", "digital", "analog", "table"}[t]
}

// Def declares one signal.
type Def struct {
	// Name is the signal's key in the plant file and in I/O frames.
	Name string
	// Label is the tag on the wire, such as B5.
	Label string
	// Meaning says what 1 means, or what is measured.
	Meaning string
	// Unit is an analog signal's engineering unit.
	Unit string
	// Added marks a signal that the machine's source design does not have.
	Added bool
	// Safe is the value that an output takes when nothing is in control of it.
	Safe float64
	// Keep makes an output's safe value whatever it was last: a gripper keeps its grip.
	Keep bool
	// Lamp marks an output that moves nothing, so a module with no watchdog may drive it.
	Lamp bool
	// Warning marks a lamp that has to be on for a time before something moves.
	Warning bool
	// Safety marks the monitoring contact of an e-stop, a guard or a light curtain. Nothing may delay its going off.
	Safety bool
	// Absent marks an input that one unit has no sensor for, and Extra an output that its plant file adds.
	Absent, Extra bool
	// Optional marks an input that a plant file may leave out of its wiring.
	Optional bool
	// Replaces names the input that this one may be wired in place of. A unit never has both.
	Replaces string
	// Group names a group of axes, whose signals have to travel together.
	Group string
	// Exact marks a whole number of up to 32 bits that means nothing once it is rounded, such as a checksum.
	Exact bool
	// Deadband is the one that a new plant file gives an analog input. It suits one whose small steps nothing waits for.
	Deadband float64
	// Type is set by the List method that declares the signal.
	Type Type
}

// Tag names the signal as both the wiring and the plant file do: "B5 (rim_seated)".
func (d *Def) Tag() string { return d.Label + " (" + d.Name + ")" }

// Handles index the images of the List that made them.
type (
	// DI is a digital input.
	DI int
	// AI is an analog input.
	AI int
	// DO is a digital output.
	DO int
	// AO is an analog output.
	AO int
	// TO is a table output.
	TO int
)

// List is the I/O list of one kind of unit. It is filled while the program starts and
// only read afterwards.
type List struct {
	Inputs, Outputs []Def
}

// DigitalIn declares a digital input.
func (l *List) DigitalIn(d Def) DI { return DI(l.declare(&l.Inputs, d, Digital)) }

// AnalogIn declares an analog input.
func (l *List) AnalogIn(d Def) AI { return AI(l.declare(&l.Inputs, d, Analog)) }

// DigitalOut declares a digital output.
func (l *List) DigitalOut(d Def) DO { return DO(l.declare(&l.Outputs, d, Digital)) }

// AnalogOut declares an analog output.
func (l *List) AnalogOut(d Def) AO { return AO(l.declare(&l.Outputs, d, Analog)) }

// TableOut declares a table output.
func (l *List) TableOut(d Def) TO { return TO(l.declare(&l.Outputs, d, Table)) }

func (l *List) declare(side *[]Def, d Def, t Type) int {
	if Index(l.Inputs, d.Name) >= 0 || Index(l.Outputs, d.Name) >= 0 {
		panic(fmt.Sprintf("signal %q is declared twice", d.Name))
	}
	d.Type = t
	*side = append(*side, d)
	return len(*side) - 1
}

// Index returns the place of the named signal in defs, or -1.
func Index(defs []Def, name string) int {
	for i := range defs {
		if defs[i].Name == name {
			return i
		}
	}
	return -1
}

// Lists are I/O lists by the names of their kinds.
type Lists map[string]*List

// With returns a copy that also has one more kind's list.
func (l Lists) With(kind string, list *List) Lists {
	all := Lists{kind: list}
	for name, other := range l {
		if name != kind {
			all[name] = other
		}
	}
	return all
}

// Ref is a signal with its place in an image.
type Ref struct {
	Def

	Output bool
	Index  int
}

// Find returns the named signal, and whether there is one. The list may be nil.
func (l *List) Find(name string) (Ref, bool) {
	if l == nil {
		return Ref{}, false
	}
	if i := Index(l.Inputs, name); i >= 0 {
		return Ref{Def: l.Inputs[i], Index: i}, true
	}
	if i := Index(l.Outputs, name); i >= 0 {
		return Ref{Def: l.Outputs[i], Output: true, Index: i}, true
	}
	return Ref{}, false
}

// Moves reports whether the signal is an output that can move something.
func (r Ref) Moves() bool { return r.Output && !r.Lamp }
