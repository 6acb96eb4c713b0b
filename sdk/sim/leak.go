package sim

import (
	"fmt"
	"slices"
	"strings"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/twin"
)

// Cylinder is one of a cell's cylinders, by its controller's name for it.
type Cylinder struct {
	Unit *Unit
	Name string
}

// Cylinders returns every cylinder of the cell.
func (c *Cell) Cylinders() []Cylinder {
	var all []Cylinder
	for _, u := range c.Units {
		for _, s := range u.Controller.Status().GetStrokes() {
			name, _, _ := strings.Cut(s.GetMotion(), ".")
			all = append(all, Cylinder{u, name})
		}
	}
	return slices.Compact(all)
}

// Cylinder returns the named cylinder, or an error that lists them.
func (c *Cell) Cylinder(name string) (Cylinder, error) {
	var names []string
	for _, y := range c.Cylinders() {
		if y.fault() == (Cylinder{Name: name}).fault() {
			return y, nil
		}
		names = append(names, y.Name)
	}
	return Cylinder{}, fmt.Errorf("the cell of %s has no cylinder %q: use one of %s", c.Machine.Name, name, strings.Join(names, ", "))
}

func (y Cylinder) fault() string { return twin.LeakFault(strings.ReplaceAll(y.Name, "_", "-")) }

// Leak starts or mends a leak, and reports whether the twin has the cylinder.
func (y Cylinder) Leak(active bool) bool { return y.Unit.Twin.SetFault(y.fault(), active) }

// Learnt reports whether a normal time is stored for either of its motions.
func (y Cylinder) Learnt() bool {
	return slices.ContainsFunc(y.Unit.Log.GetStrokes(), func(s *taktv1.StrokeLearnt) bool { return strings.HasPrefix(s.GetMotion(), y.Name+".") })
}

// Warning returns the stored alarm that says that it is slow, or nil.
func (y Cylinder) Warning() *taktv1.Alarm {
	for _, a := range y.Unit.Log.GetAlarms() {
		if name, slow := strings.CutSuffix(a.GetCode(), alarm.SlowSuffix); slow && name == y.Name {
			return a
		}
	}
	return nil
}

// Leak is the course of a leak that nobody mends. A stage that was not reached is nil.
type Leak struct{ Began, Warned, Aborted *Stage }

// Stage is a moment in the course of a leak.
type Stage struct {
	At time.Duration
	// Good is how many good parts had been made.
	Good uint64
	// Alarm is nil when the leak begins.
	Alarm *taktv1.Alarm
}

// followLeak starts the leak once the cylinder's normal time is known, and notes what comes of it.
func (s *Attendant) followLeak() {
	stage := func(a *taktv1.Alarm) *Stage { return &Stage{At: s.Now, Good: s.Machine.Log.GetGood(), Alarm: a} }
	if s.leak.Began == nil {
		if !s.leaky.Learnt() {
			return
		}
		began := s.leaky.Leak(true)
		if began {
			s.leak.Began = stage(nil)
		}
		return
	}
	if a := s.leaky.Warning(); a != nil && s.leak.Warned == nil {
		s.leak.Warned = stage(a)
	}
	if a := s.Abort(); a != nil {
		s.leak.Aborted = stage(a)
	}
}

// Abort returns a stored alarm that has aborted one of the cell's units, or nil.
func (c *Cell) Abort() *taktv1.Alarm {
	for _, u := range c.Units {
		for _, a := range u.Log.GetAlarms() {
			if alarm.Reaction(a.GetReaction()) == alarm.Abort {
				return a
			}
		}
	}
	return nil
}
