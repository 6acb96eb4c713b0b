// Package cells tests the control core in virtual time. Each folder below tests one cell.
package cells

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

// These tests are of the control core. The punch is only what it needs to control.
func punchRig(t *testing.T) *simtest.Rig {
	return simtest.NewRig(t, catalog.Kinds.Cell("punch"), false)
}

// reach puts a machine in a state, by the commands that lead there from Execute.
func reach(t *testing.T, state packml.State) *simtest.Rig {
	for _, way := range [][]packml.Command{
		{packml.Abort, packml.Clear},
		{packml.Stop, packml.Reset, packml.Start},
		{packml.Hold, packml.Unhold},
		{packml.Suspend, packml.Unsuspend},
		{packml.Complete},
	} {
		r := punchRig(t)
		r.Produce()
		for _, cmd := range way {
			r.Must(r.Machine.Command(cmd))
			r.Until("the command's end", func() bool { return r.Machine.State() == state || r.Machine.State() == cmd.Goal() })
			if r.Machine.State() == state {
				return r
			}
		}
	}
	t.Fatalf("no way to %s", state)
	return nil
}

func TestAControllerFollowsPackMLInEveryState(t *testing.T) {
	for state := packml.Clearing; state <= packml.Completed; state++ {
		for cmd := packml.Reset; cmd <= packml.Complete; cmd++ {
			r := reach(t, state)
			var recorded *taktv1.CommandReceived
			r.Machine.OnStored = func(event proto.Message) {
				if c, ok := event.(*taktv1.CommandReceived); ok {
					recorded = c
				}
			}
			want, refusal := state.After(cmd)
			err := r.Machine.Command(cmd)
			if got := r.Machine.State(); got != want || fmt.Sprint(err) != fmt.Sprint(refusal) {
				t.Errorf("%s in %s gives %s, %v; want %s, %v", cmd, state, got, err, want, refusal)
			}
			r.Run(2 * control.Tick)
			if recorded.GetCommand() != cmd.String() || recorded.GetAccepted() != (refusal == nil) || recorded.GetSender() != sim.Operator.Sender {
				t.Errorf("%s in %s is recorded as %v", cmd, state, recorded)
			}
		}
	}
}

func TestARepeatedRequestDoesNothingMoreEvenAfterARestart(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	send := func(id string, cmd packml.Command) error {
		return m.Controller.Command(m.Now(), controller.Caller{RequestID: id}, cmd)
	}
	early := send("start", packml.Start)
	r.Must(send("reset", packml.Reset))
	r.Until("Idle", func() bool { return m.State() == packml.Idle })
	if err := send("start", packml.Start); early == nil || fmt.Sprint(err) != early.Error() || m.State() != packml.Idle {
		t.Errorf("a refused Start, sent again, gives %v in %s; want %v in Idle", err, m.State(), early)
	}
	r.Run(time.Second)
	m.Restart()
	r.Bring(m, packml.Clear)
	if err := send("reset", packml.Reset); err != nil || m.State() != packml.Stopped {
		t.Errorf("an accepted Reset, sent again, gives %v in %s; want success and no motion", err, m.State())
	}
	if refusal, ok := errors.AsType[*controller.RefusalError](send("reset", packml.Abort)); !ok || !refusal.Invalid {
		t.Errorf("an id used for another command gives %v; want it refused as invalid", refusal)
	}
}

func TestAnOrderIsNeverAssignedTwice(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	assign := func(id string, number uint64) error {
		return m.Controller.Dispatch(m.Now(), m.Recipes().Prepare(&taktv1.OrderAssigned{OrderId: id, Recipe: "rim-15", Quantity: 1}), number)
	}
	r.Must(assign("a", 1))
	r.Bring(m, packml.Reset)
	r.Bring(m, packml.Start)
	r.Until("order a", func() bool { return m.Log.GetGood() == 1 })
	if err := assign("a", 1); err != nil || m.Controller.Status().GetJob() != nil {
		t.Fatalf("a repeat of a completed order gives %v and job %v; want success and no job", err, m.Controller.Status().GetJob())
	}
	r.Must(assign("b", 2))
	r.Until("order b", func() bool { return m.Log.GetGood() == 2 })
	if err := assign("a", 1); err == nil || !strings.Contains(err.Error(), "has had 2 assignments") {
		t.Errorf("a dispatcher that is behind gets %v; want a refusal", err)
	}
}

func TestACrashBetweenTheLastPartAndTheOrdersEndMakesNoMore(t *testing.T) {
	memory := new(taktv1.UnitMemory)
	for _, event := range []proto.Message{
		&taktv1.ControllerAcquired{Epoch: 1},
		&taktv1.OrderAssigned{OrderId: "a", Recipe: "rim-15", Quantity: 1},
		&taktv1.PartStarted{Serial: "s", OrderId: "a"},
		&taktv1.PartFinished{Serial: "s", OrderId: "a", Result: taktv1.Result_RESULT_GOOD},
	} {
		controller.Remember(memory, time.Time{}, event)
	}
	events := controller.New(controller.Config{Name: "p", Kind: punchRig(t).Machine.Kind}, memory).Scan(0).Events
	if last, want := events[len(events)-1], (&taktv1.OrderCompleted{OrderId: "a", Good: 1}); !proto.Equal(last, want) {
		t.Errorf("the new controller's events are %v; want them to end with %v", events, want)
	}
}

func TestABadInputAbortsAndIsNotReadAsOff(t *testing.T) {
	r := punchRig(t)
	r.Produce()
	m := r.Machine
	m.Controller.Sense(m.Now(), m.Kind.Signals.NewInputs(), "rim_seated", true)
	m.Controller.Scan(m.Now())
	// An image of zeros would have raised the e-stop's alarm.
	if alarms := m.Controller.Status().GetAlarms(); len(alarms) != 1 || alarms[0].GetCode() != "inputs_lost" || alarms[0].GetDetail() != "rim_seated" {
		t.Errorf("the alarms are %v; want only inputs_lost, naming the input", alarms)
	}
	if m.State() != packml.Aborted {
		t.Errorf("the state is %s", m.State())
	}
}

func TestTheBacklogIsBoundedAndStopStillWorks(t *testing.T) {
	r := punchRig(t)
	r.Produce()
	m := r.Machine
	m.LogDown = true
	for range 3 * controller.MaxUnstored {
		_ = m.Command(packml.Reset)
		r.Tick()
	}
	if err := m.Command(packml.Hold); err == nil || !strings.Contains(err.Error(), "waiting to be stored") {
		t.Errorf("Hold gives %v; want a refusal for the backlog", err)
	}
	r.Bring(m, packml.Stop)
	if n := m.Controller.Unstored(); n >= controller.MaxUnstored {
		t.Errorf("%d events are waiting", n)
	}
	m.LogDown = false
	r.Recover()
}

func TestAJogThatIsNotRepeatedEnds(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	r.Must(m.Controller.SetMode(m.Now(), sim.Operator, packml.Manual))
	r.Bring(m, packml.Reset)
	r.Must(r.Jog(m, "cradle.tilt", 2*time.Second))
	r.Must(m.Controller.Jog(m.Now(), sim.Operator, "pusher.extend"))
	r.Run(controller.JogTime - control.Tick)
	moving := m.Twin.Moving()
	r.Run(3 * control.Tick)
	if !moving || m.Twin.Moving() {
		t.Errorf("the pusher is moving: %t before the jog's time is up, %t after", moving, m.Twin.Moving())
	}
}

func TestASteadyScanAllocatesNothing(t *testing.T) {
	must.NotAllocate(t, "a second of scans", func() float64 {
		r := punchRig(t)
		r.Produce()
		r.Until("a rim to be started", func() bool { return len(r.Machine.Log.GetInWork()) > 0 })
		return testing.AllocsPerRun(1, func() { r.Run(time.Second) })
	})
}
