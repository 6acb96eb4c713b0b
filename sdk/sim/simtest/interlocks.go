package simtest

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/twin"
)

// Breach shows that an interlock refuses something, and that the twin records it if it is done anyway.
type Breach struct {
	// Interlock is empty for a harm that no output image can ask for.
	Interlock string
	// Before drives the twin, with no violation, to where Break can be done.
	Before, Break func(b *Bench)
	// Violation is in the words of what the twin must record.
	Violation string
}

// Bench drives one twin of a cell directly, with no controller.
type Bench struct {
	*twin.Body

	// Partner is the cell's other twin, or nil.
	Partner *twin.Body

	// shadow is a controller's devices and interlocks. They watch the bench, and drive nothing.
	shadow controller.Declaration
	// objections names the interlocks that would have refused what the bench drove.
	objections []string
}

// Drive switches outputs on, and leaves them on.
func (b *Bench) Drive(outputs ...signal.DO) {
	for _, o := range outputs {
		b.Out.Set(o, true)
	}
}

// Pulse holds outputs on for d.
func (b *Bench) Pulse(d time.Duration, outputs ...signal.DO) {
	b.Drive(outputs...)
	b.Wait(d)
	for _, o := range outputs {
		b.Out.Set(o, false)
	}
}

// Pulse returns a Before or a Break that holds outputs on for d.
func Pulse(d time.Duration, outputs ...signal.DO) func(*Bench) {
	return func(b *Bench) { b.Pulse(d, outputs...) }
}

// Wait lets the twins move for d.
func (b *Bench) Wait(d time.Duration) {
	for range d / control.Tick {
		b.watch()
		b.Step(control.Tick)
		if b.Partner != nil {
			b.Partner.Step(control.Tick)
		}
	}
}

// watch scans the shadow as a controller would be, and lets it believe that the outputs were its own.
func (b *Bench) watch() {
	rack := b.shadow.Unit.Rack
	rack.Now = b.Now
	copy(rack.In, b.In)
	for _, d := range rack.Devices {
		d.Sense()
	}
	rack.Update(b.Now)
	b.shadow.Program.Track.Run()
	rack.Out.CopyFrom(b.Out)
	for _, lock := range rack.Interlocks {
		if slices.ContainsFunc(lock.Outputs, b.Out.On) && !lock.Permit.Holds() && !slices.Contains(b.objections, lock.Name) {
			b.objections = append(b.objections, lock.Name)
		}
	}
}

func (b *Bench) violations() string {
	all := b.RecentViolations()
	if b.Partner != nil {
		all = append(all, b.Partner.RecentViolations()...)
	}
	return strings.Join(all, "\n")
}

func (s Spec) interlocks(t *testing.T) {
	// The machine's breaches are tried with a person loading, so that its lamps matter too.
	s.breaches(t, s.rig(t).Machine.Kind, s.Breaches, func() *Bench {
		return &Bench{Body: NewRig(t, s.Kinds, true).Machine.Twin}
	})
	if feeder := s.rig(t).Feeder; feeder != nil {
		s.breaches(t, feeder.Kind, s.FeederBreaches, func() *Bench {
			r := s.rig(t)
			return &Bench{Body: r.Feeder.Twin, Partner: r.Machine.Twin}
		})
	}
}

func (Spec) breaches(t *testing.T, kind *control.Kind, breaches []Breach, bench func() *Bench) {
	for _, lock := range controller.Declare(kind).Unit.Interlocks {
		if !slices.ContainsFunc(breaches, func(b Breach) bool { return b.Interlock == lock.Name }) {
			t.Errorf("%s: interlock %s has no breach", kind.Name, lock.Name)
		}
	}
	for _, breach := range breaches {
		t.Run(kind.Name+" "+breach.Interlock, func(t *testing.T) {
			b := bench()
			b.shadow = controller.Declare(kind)
			if breach.Before != nil {
				breach.Before(b)
			}
			if got := b.violations(); got != "" {
				t.Fatalf("a violation before the interlock was broken:\n%s", got)
			}
			b.objections = nil
			breach.Break(b)
			if breach.Interlock != "" && !slices.Contains(b.objections, breach.Interlock) {
				t.Errorf("the interlock would have allowed it; only these objected: %q", b.objections)
			}
			if got := b.violations(); breach.Violation == "" || !strings.Contains(got, breach.Violation) {
				t.Errorf("want a violation with %q; got:\n%s", breach.Violation, got)
			}
		})
	}
}
