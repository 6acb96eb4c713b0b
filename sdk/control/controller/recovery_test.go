package controller_test

import (
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
)

func TestAfterACrashThePartInWorkIsSuspectAndTheOrderGoesOn(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	r.startDrilling(2)
	r.until("the second part", func() bool { return r.log.GetGood() == 1 && r.turning() })
	r.restart()
	r.expect(packml.Aborted, alarm.CodeRestarted, alarm.CodeSuspectPart)
	r.expectParts(1, 1)
	if r.Epoch() != 3 {
		t.Errorf("got epoch %d, want 3: a standby may have 2", r.Epoch())
	}
	r.send(packml.Clear, packml.Reset, packml.Start)
	r.reach(packml.Completed)
	r.expectParts(2, 1)
	if parts := stored[*taktv1.PartFinished](r); parts[2].GetSerial() == parts[1].GetSerial() || parts[2].GetCounters()[0].GetTotal() != 2 {
		t.Errorf("the last part must have a new serial, and a count of 2 holes: %v", parts)
	}
}

func TestAfterAShutdownTheUnitStartsStopped(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	r.startDrilling(9)
	r.BeginShutdown(r.now)
	r.reach(packml.Stopped)
	if got := outcome(r.Command(r.now, anybody, packml.Reset)); got != notNow {
		t.Errorf("Reset during a shutdown: got %s", got)
	}
	r.RecordShutdown()
	r.scan()
	r.restart()
	r.expect(packml.Stopped)
	r.expectParts(1, 0)
}

func TestARestoredControllerGoesOnInExecute(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	r.startDrilling(3)
	r.PrepareSwitchover(true)
	r.until("the end of the cycle", r.ReadyForSwitchover)
	r.run(time.Second)
	r.expectParts(1, 0)
	values, err := r.SaveState()
	must.Do(t, err)
	if _, err := controller.Restore(r.cfg, proto.CloneOf(r.log), r.now, nil); err == nil {
		t.Error("Restore accepted an empty state")
	}
	r.live = proto.CloneOf(r.log)
	r.Controller, err = controller.Restore(r.cfg, r.live, r.now, values)
	must.Do(t, err)
	r.scan()
	r.expect(packml.Execute)
	r.until("the motor", r.turning)
	r.reach(packml.Completed)
	if r.expectParts(3, 0); r.Epoch() != 2 {
		t.Errorf("got epoch %d, want 2", r.Epoch())
	}
}
