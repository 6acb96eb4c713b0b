package motion

import "github.com/taktworks/takt/sdk/signal"

// State is what the edge says of the last job that it took.
type State uint8

// The states. A job stays Running until every axis is at rest, however it ends.
const (
	// Idle means that the edge has taken no job since it started.
	Idle State = iota
	Running
	Done
	// Stopped means that the job was withdrawn, or that the enable or the supply dropped.
	Stopped
	// Lagged means that an axis passed its column's MaxError.
	Lagged
	// Refused means that the table is malformed, passes a limit or starts where the axes are not.
	Refused
	// NoSwitch means that homing did not find its switch twice at one place.
	NoSwitch
)

// MaxJobStep is how far a job's number can be above the last one taken. No controller sends a higher one,
// so the edge ignores it: numbers only rise, and taking it would block every later job.
const MaxJobStep = 1 << 20

// Axis names an axis and its unit of position.
type Axis struct{ Name, Unit string }

// AxisSignals are the inputs of one axis.
type AxisSignals struct {
	Axis

	// Error is the largest following error since the job began.
	Position, Error signal.AI
}

// Signals are those of a group of axes that move together.
type Signals struct {
	Name string
	// Enable lets the axes move. It is on only during a job, and is the output for interlocks.
	Enable signal.DO
	Table  signal.TO
	// Job is a number that has never been used, and Checksum says which table it is to run.
	Job, Checksum signal.AO
	// Loaded and Taken echo Checksum and Job. State and Elapsed are those of the job taken.
	Loaded, Taken, State, Elapsed signal.AI
	Axes                          []AxisSignals
}

// Declare adds a group's signals to a list, all wired at label. A machine declares its home
// switches itself.
func Declare(l *signal.List, name, label string, axes ...Axis) *Signals {
	def := func(owner, what, unit, meaning string) signal.Def {
		return signal.Def{Name: owner + "_" + what, Label: label, Unit: unit, Meaning: meaning, Added: true, Group: name}
	}
	exact := func(what, meaning string) signal.Def {
		d := def(name, what, "", meaning)
		d.Exact = true
		return d
	}
	s := &Signals{
		Name:     name,
		Enable:   l.DigitalOut(def(name, "enable", "", "let the axes move")),
		Table:    l.TableOut(def(name, "table", "", "the motion table")),
		Job:      l.AnalogOut(exact("job", "the number of the job to run")),
		Checksum: l.AnalogOut(exact("checksum", "the checksum of the job's table")),
		Loaded:   l.AnalogIn(exact("loaded", "the checksum of the table that the edge holds")),
		Taken:    l.AnalogIn(exact("taken", "the number of the last job that the edge took")),
		State:    l.AnalogIn(def(name, "state", "", "the state of that job")),
		Elapsed:  l.AnalogIn(def(name, "elapsed", "s", "how far that job has run")),
	}
	for _, a := range axes {
		s.Axes = append(s.Axes, AxisSignals{
			Axis:     a,
			Position: l.AnalogIn(def(a.Name, "position", a.Unit, "where the "+a.Name+" is")),
			Error:    l.AnalogIn(def(a.Name, "error", a.Unit, "the "+a.Name+"'s largest following error in that job")),
		})
	}
	return s
}
