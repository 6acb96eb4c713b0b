package controller_test

import (
	"errors"
	"slices"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
)

const inputTimeout = 500 * time.Millisecond

var (
	signals = new(signal.List)
	hot     = signals.DigitalIn(signal.Def{Name: "hot"})
	clamped = signals.DigitalIn(signal.Def{Name: "clamped"})
	motor   = signals.DigitalOut(signal.Def{Name: "motor"})
	anybody = controller.Caller{Sender: "ann"}
)

// hole is a recipe. The drill cannot make one that is deeper than 10 mm.
type hole struct {
	name    string
	depthMM float64
}

func (h hole) Name() string { return h.name }

func (h hole) Figures() []recipe.Figure {
	return []recipe.Figure{{Name: "depth", Value: h.depthMM, Unit: "mm", Max: &recipe.Limit{Value: 10, Why: "the bit"}}}
}

// drill runs its motor for 100 ms for each part. While hot is on, it has one alarm for each of the reactions.
func drill(reactions ...alarm.Reaction) *control.Kind {
	build := func(u *control.Unit) control.Program {
		var part control.Part
		holes := u.Counter("holes")
		spindle := device.NewDrive(u.Rack, device.DriveSpec{Name: "spindle", Forward: device.Way("run", motor)})
		u.Interlock(device.Interlock{Name: "clamp", Outputs: []signal.DO{motor}, Permit: u.On(clamped)})
		for i, r := range reactions {
			u.Watch(alarm.Monitor{Alarm: &alarm.Def{Code: []string{"hot", "hot_too"}[i], Reaction: r}, When: u.On(hot)})
		}
		return control.Program{
			Home:  sequence.Step{Name: "home"},
			Ready: logic.Always,
			Cycle: sequence.Series{
				u.Record("start", u.Start(&part)),
				sequence.Step{Name: "drill", Enter: spindle.Run(), Dwell: 100 * time.Millisecond, Exit: spindle.Stop()},
				u.Record("finish", holes.Count(), u.Good(&part)),
			},
			Empty:  logic.Always,
			Retain: func(retain.Bundle) {},
		}
	}
	return &control.Kind{
		Info: kind.Info{Name: "drill", Signals: signals}, Build: build,
		Recipes: []recipe.Recipe{hole{"shallow", 2}, hole{"deep", 8}, hole{"too-deep", 11}},
	}
}

// rig plays a controller's I/O module and its event log, in virtual time.
type rig struct {
	*controller.Controller

	t   *testing.T
	cfg controller.Config
	now time.Duration
	// live is the controller's own memory, and log is what Remember makes of the stored events.
	live, log *taktv1.UnitMemory
	stored    []proto.Message
	unstored  []timedEvent

	in                               signal.Inputs
	out                              *signal.Outputs
	badInput                         string
	armed, neverArms, silent, noDisk bool
}

type timedEvent struct {
	at   time.Time
	data proto.Message
}

// newRig returns a stopped drill. Every test also checks, at its end, that the log gives the controller's memory.
func newRig(t *testing.T, reactions ...alarm.Reaction) *rig {
	t.Helper()
	r := &rig{t: t, log: new(taktv1.UnitMemory), in: signals.NewInputs(), out: signals.NewOutputs()}
	r.cfg = controller.Config{Name: "drill-1", Kind: drill(reactions...), InputTimeout: inputTimeout, Started: time.Unix(1e9, 0)}
	r.in[clamped] = 1
	r.restart()
	t.Cleanup(func() {
		if r.store(); !proto.Equal(r.live, r.log) {
			t.Errorf("the controller remembers %v, and its log gives %v", r.live, r.log)
		}
	})
	return r
}

// restart replaces the controller without warning.
func (r *rig) restart() {
	r.live, r.unstored, r.now = proto.CloneOf(r.log), nil, 0
	r.Controller = controller.New(r.cfg, r.live)
	r.run(control.Tick)
}

func (r *rig) scan() {
	effects := r.Scan(r.now)
	if effects.Outputs != nil {
		r.out.CopyFrom(effects.Outputs)
		r.armed = r.armed || effects.Arm && !r.neverArms
	}
	for _, e := range effects.Events {
		r.unstored = append(r.unstored, timedEvent{r.cfg.Started.Add(r.now), proto.Clone(e)})
	}
	if !r.noDisk {
		r.store()
	}
}

func (r *rig) store() {
	for _, e := range r.unstored {
		controller.Remember(r.log, e.at, e.data)
		r.stored = append(r.stored, e.data)
	}
	r.unstored = nil
	r.Stored(r.now, r.log.GetSequence())
}

func (r *rig) run(d time.Duration) {
	for end := r.now + d; r.now < end; r.scan() {
		if r.now += control.Tick; !r.silent {
			r.Sense(r.now, r.in, r.badInput, r.armed)
			r.ReadBack(r.now, r.out.Values)
		}
	}
}

func (r *rig) until(what string, done func() bool) {
	r.t.Helper()
	for end := r.now + 10*time.Second; !done(); r.run(control.Tick) {
		if r.now > end {
			r.t.Fatalf("gave up waiting for %s in %s, with the alarms %v", what, r.State(), r.alarms())
		}
	}
}

func (r *rig) reach(s packml.State) {
	r.t.Helper()
	r.until(s.String(), func() bool { return r.State() == s })
}

// send gives each command, and waits for the state that it begins to end.
func (r *rig) send(commands ...packml.Command) {
	r.t.Helper()
	for _, cmd := range commands {
		must.Do(r.t, r.Command(r.now, anybody, cmd))
		r.scan()
		r.until(cmd.String()+" to end", func() bool { return !r.State().Acting() })
	}
}

func (r *rig) dispatch(order *taktv1.OrderAssigned, assignment uint64) error {
	defer r.scan()
	return r.Dispatch(r.now, r.cfg.Recipes().Prepare(order), assignment)
}

// startDrilling starts order "a", and returns with the motor on for its first part.
func (r *rig) startDrilling(quantity uint32) {
	r.t.Helper()
	must.Do(r.t, r.dispatch(&taktv1.OrderAssigned{OrderId: "a", Recipe: "shallow", Quantity: quantity}, 1))
	r.send(packml.Reset, packml.Start)
	r.until("the motor", r.turning)
}

func (r *rig) turning() bool { return r.out.On(motor) }

func (r *rig) alarms() (codes []string) {
	for _, a := range r.Status().GetAlarms() {
		codes = append(codes, a.GetCode())
	}
	return codes
}

// expect checks the state, and the active alarms in the order in which they came.
func (r *rig) expect(state packml.State, alarms ...string) {
	r.t.Helper()
	if r.State() != state || !slices.Equal(r.alarms(), alarms) {
		r.t.Fatalf("got %s with the alarms %v, want %s with %v", r.State(), r.alarms(), state, alarms)
	}
}

func (r *rig) expectParts(good, suspect uint64) {
	r.t.Helper()
	if m := r.log; m.GetGood() != good || m.GetSuspect() != suspect || len(m.GetInWork()) > 0 {
		r.t.Fatalf("got %d good, %d suspect and %d in work, want %d, %d and 0", m.GetGood(), m.GetSuspect(), len(m.GetInWork()), good, suspect)
	}
}

func stored[E proto.Message](r *rig) (events []E) {
	for _, data := range r.stored {
		if e, ok := data.(E); ok {
			events = append(events, e)
		}
	}
	return events
}

const accepted, invalid, notNow = "accepted", "invalid", "not now"

func outcome(err error) string {
	switch refusal, ok := errors.AsType[*controller.RefusalError](err); {
	case err == nil:
		return accepted
	case !ok:
		return err.Error()
	case refusal.Invalid:
		return invalid
	}
	return notNow
}
