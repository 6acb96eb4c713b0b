package acceptance

import (
	"fmt"
	"slices"
	"strings"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/watchdog"
)

// WaitLimit is the virtual time after which a wait fails.
const WaitLimit = 5 * time.Minute

// T is told when a rig fails, and its Fatalf does not return. A *testing.T is one.
type T interface {
	Helper()
	Fatalf(format string, args ...any)
}

// Rig is a cell under test.
type Rig struct {
	*sim.Cell

	T T
}

// CellSpec describes a cell of the first of the kinds, which is a machine, with or without its feeder.
// Its units are called "machine" and "feeder". Each option changes it in turn.
func CellSpec(kinds sim.Catalog, byHand bool, options ...func(*sim.CellSpec)) sim.CellSpec {
	config := func(name string, k sim.Kind) controller.Config {
		return controller.Config{Name: name, Kind: k.Control, Files: k.Files, InputTimeout: watchdog.DefaultTimeout}
	}
	spec := sim.CellSpec{Kinds: kinds, Machine: config("machine", kinds[0])}
	if feeder := kinds[0].Control.FedBy; feeder != "" && !byHand {
		spec.Machine.Feeder = "feeder"
		spec.Feeder = config("feeder", kinds.Named(feeder))
	}
	for _, option := range options {
		option(&spec)
	}
	spec.Machine.CycleS = spec.Machine.Recipes().CycleTimes()
	return spec
}

// Configs returns the controllers of a cell in the order of Cell.Units.
func Configs(spec *sim.CellSpec) []*controller.Config {
	if spec.Feeder.Kind == nil {
		return []*controller.Config{&spec.Machine}
	}
	return []*controller.Config{&spec.Feeder, &spec.Machine}
}

// Fail ends the test. The first line of its message is the problem, and the rest are the last things that happened.
func (r *Rig) Fail(format string, args ...any) {
	r.T.Helper()
	r.T.Fatalf("%s\n%s", fmt.Sprintf(format, args...), strings.Join(r.History(), "\n"))
}

// Must fails on an error.
func (r *Rig) Must(err error) {
	r.T.Helper()
	if err != nil {
		r.Fail("%v", err)
	}
}

// Until runs the cell until done holds, with nothing going wrong on the way.
func (r *Rig) Until(what string, done func() bool) {
	r.T.Helper()
	ok := r.RunUntil(WaitLimit, done)
	r.Sound()
	if !ok {
		r.Fail("gave up waiting for %s", what)
	}
}

// Sound fails if the twins or the audit have found anything wrong.
func (r *Rig) Sound() {
	r.T.Helper()
	if problems := r.Problems(); problems != nil {
		r.Fail("%s", strings.Join(problems, "; "))
	}
}

// Bring sends a command, and waits for the state that it leads to.
func (r *Rig) Bring(u *sim.Unit, cmd packml.Command) {
	r.T.Helper()
	r.Must(u.Command(cmd))
	r.Until(cmd.Goal().String(), func() bool { return u.State() == cmd.Goal() })
}

// Produce gives the machine a long order of its first recipe, and starts it.
func (r *Rig) Produce() {
	r.T.Helper()
	r.Must(r.Order(r.Machine.Kind.Recipes[0].Name(), 1_000_000))
	r.Bring(r.Machine, packml.Reset)
	r.Bring(r.Machine, packml.Start)
}

// Recover attends to the cell as an operator would, until it has made two more good parts.
// The first might have been under way already.
func (r *Rig) Recover() {
	r.T.Helper()
	want := r.Machine.Log.GetGood() + 2
	r.Until("production to resume", func() bool {
		if r.Now%(500*time.Millisecond) == 0 {
			r.Attend()
		}
		return r.Machine.Log.GetGood() >= want
	})
}

// Fault injects or clears a twin's fault.
func (r *Rig) Fault(u *sim.Unit, name string, active bool) {
	r.T.Helper()
	if !u.Twin.SetFault(name, active) {
		var names []string
		for _, f := range u.Twin.Faults() {
			names = append(names, f.Name)
		}
		r.Fail("the %s has no fault %q: use one of %s", u.Name, name, strings.Join(names, ", "))
	}
}

// Alarm returns a unit's active alarm, or nil.
func Alarm(u *sim.Unit, code string) *taktv1.Alarm {
	alarms := u.Controller.Alarms()
	if i := slices.IndexFunc(alarms, func(a *taktv1.Alarm) bool { return a.GetCode() == code }); i >= 0 {
		return alarms[i]
	}
	return nil
}

// Jog holds a motion for d, and returns the refusal that ended it early, if any.
func (r *Rig) Jog(u *sim.Unit, motion string, d time.Duration) error {
	for end := r.Now + d; r.Now < end; r.Run(min(controller.JogTime/3, end-r.Now)) {
		if err := u.Controller.Jog(u.Now(), sim.Operator, motion); err != nil {
			return err
		}
	}
	return u.Controller.Jog(u.Now(), sim.Operator, "")
}

// Still fails if any input or output of a unit changes during d.
func (r *Rig) Still(u *sim.Unit, d time.Duration) {
	r.T.Helper()
	in, out := slices.Clone(u.Twin.In), slices.Clone(u.Twin.Out.Values)
	if r.RunUntil(d, func() bool { return !slices.Equal(in, u.Twin.In) || !slices.Equal(out, u.Twin.Out.Values) }) {
		r.Fail("%s moved: inputs %v to %v, outputs %v to %v", u.Name, in, u.Twin.In, out, u.Twin.Out.Values)
	}
}

// AttendTo runs the cell up to a time, with an operator who answers at once.
func (r *Rig) AttendTo(at time.Duration) {
	for r.Now < at {
		r.Attend()
		r.Tick()
	}
}

// Make attends to the cell until it has made some more good parts, and returns the mean time between them in seconds.
func (r *Rig) Make(parts int) float64 {
	r.T.Helper()
	var first time.Duration
	for n := range parts {
		before := r.Machine.Log.GetGood()
		r.Until("a good part", func() bool {
			if r.Now%sim.LookEvery == 0 {
				r.Attend()
			}
			return r.Machine.Log.GetGood() > before
		})
		if n == 0 {
			first = r.Now
		}
	}
	return (r.Now - first).Seconds() / float64(max(parts-1, 1))
}
