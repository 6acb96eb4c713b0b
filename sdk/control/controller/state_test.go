package controller_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
)

func TestAnOrderTakesTheUnitFromStoppedToCompleted(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	r.startDrilling(3)
	r.reach(packml.Completed)
	r.expectParts(3, 0)
	var states []packml.State
	for _, e := range stored[*taktv1.StateChanged](r) {
		states = append(states, packml.State(e.GetState()))
	}
	if want := "[Stopped Resetting Idle Starting Execute Completing Completed]"; fmt.Sprint(states) != want {
		t.Errorf("got %v, want %s", states, want)
	}
}

func TestOnlyAbortInterruptsACycle(t *testing.T) {
	t.Parallel()
	for cmd, suspect := range map[packml.Command]uint64{packml.Stop: 0, packml.Hold: 0, packml.Suspend: 0, packml.Complete: 0, packml.Abort: 1} {
		t.Run(cmd.String(), func(t *testing.T) {
			r := newRig(t)
			r.startDrilling(9)
			r.send(cmd)
			if r.run(time.Second); r.State() != cmd.Goal() || r.turning() {
				t.Errorf("got %s, motor on: %t", r.State(), r.turning())
			}
			r.expectParts(1-suspect, suspect)
		})
	}
}

func TestNothingMovesUntilThePartsRecordIsStored(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	must.Do(t, r.dispatch(&taktv1.OrderAssigned{OrderId: "a", Recipe: "shallow", Quantity: 1}, 1))
	r.noDisk = true
	r.send(packml.Reset, packml.Start)
	for end := r.now + 2*controller.StallTime; r.now < end; r.run(control.Tick) {
		if r.turning() {
			t.Fatal("the motor runs with no record of the part")
		}
	}
	r.expect(packml.Suspended, alarm.CodeLogDown)
	r.noDisk = false
	r.reach(packml.Completed)
	r.expectParts(1, 0)
}

func TestResetAbortsIfTheModuleCannotBeArmed(t *testing.T) {
	t.Parallel()
	for code, fault := range map[string]func(*rig){
		alarm.CodeTripped:    func(r *rig) { r.neverArms = true },
		alarm.CodeInputsLost: func(r *rig) { r.silent = true },
	} {
		t.Run(code, func(t *testing.T) {
			r := newRig(t)
			fault(r)
			r.send(packml.Reset)
			r.expect(packml.Aborted, code)
		})
	}
}

func TestAFaultInMidCycleMakesTheOutputsSafe(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		fault  func(*rig)
		within time.Duration
		code   string
	}{
		"stale inputs":     {func(r *rig) { r.silent = true }, inputTimeout, alarm.CodeInputsLost},
		"an unknown input": {func(r *rig) { r.badInput = "hot" }, control.Tick, alarm.CodeInputsLost},
		"a tripped module": {func(r *rig) { r.armed = false }, control.Tick, alarm.CodeTripped},
		"an interlock":     {func(r *rig) { r.in[clamped] = 0 }, control.Tick, "interlock.clamp"},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			r.startDrilling(9)
			c.fault(r)
			if r.run(c.within); r.turning() {
				t.Error("the motor is still on")
			}
			r.run(time.Second)
			r.expect(packml.Aborted, c.code, alarm.CodeSuspectPart)
			r.expectParts(0, 1)
		})
	}
}

func TestAnAlarmActsByItsReaction(t *testing.T) {
	t.Parallel()
	for reaction, c := range map[alarm.Reaction]struct {
		during packml.State
		answer []packml.Command
	}{
		alarm.Warn:    {packml.Execute, nil},
		alarm.Suspend: {packml.Suspended, nil},
		alarm.Hold:    {packml.Held, []packml.Command{packml.Unhold}},
		alarm.Abort:   {packml.Aborted, []packml.Command{packml.Clear, packml.Reset, packml.Start}},
	} {
		t.Run(reaction.String(), func(t *testing.T) {
			r := newRig(t, reaction)
			r.startDrilling(99)
			want := []string{"hot"}
			if reaction == alarm.Abort {
				want = append(want, alarm.CodeSuspectPart)
			}
			r.in[hot] = 1
			r.run(time.Second)
			r.expect(c.during, want...)
			r.in[hot] = 0
			if r.run(time.Second); c.answer != nil {
				r.expect(c.during, want...)
			}
			r.send(c.answer...)
			r.expect(packml.Execute)
		})
	}
}

func TestOneAlarmIsFirstOutAndClearFailsWhileItsCauseLasts(t *testing.T) {
	t.Parallel()
	r := newRig(t, alarm.Abort, alarm.Abort)
	r.in[hot] = 1
	r.reach(packml.Aborted)
	r.send(packml.Clear)
	r.expect(packml.Aborted, "hot", "hot_too")
	if a := r.Status().GetAlarms(); !a[0].GetFirstOut() || a[1].GetFirstOut() {
		t.Errorf("only the first must be first-out: %v", a)
	}
}
