package coiler_test

import (
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim/simtest"
	"github.com/taktworks/takt/sdk/twin"
	wire "github.com/taktworks/takt/services/feeder/wire/signals"
)

func lastFinished(r *simtest.Rig) *taktv1.PartFinished {
	last := new(taktv1.PartFinished)
	r.Machine.OnStored = func(event proto.Message) {
		if finished, ok := event.(*taktv1.PartFinished); ok {
			last.Reset()
			proto.Merge(last, finished)
		}
	}
	return last
}

// An order cannot be withdrawn, so the machine's log is made to lose one.
func TestABlankCutForAnotherRecipeIsScrapped(t *testing.T) {
	r := simtest.NewRig(t, kinds, false)
	r.Produce()
	r.Until("a spring to be started", func() bool { return len(r.Machine.Log.GetInWork()) > 0 })
	r.Bring(r.Machine, packml.Stop)
	r.Run(10 * time.Second)
	if !r.Feeder.Twin.In.On(wire.WireInTrough) {
		r.Fail("no blank was cut ahead")
	}
	r.Machine.Log.Job = nil
	r.Machine.Restart()
	r.Must(r.Order("bph-03", 2))
	r.Recover()
	if log := r.Machine.Log; log.GetReject()+log.GetSuspect() != 0 || r.Feeder.Twin.Physical != log.GetGood() {
		r.Fail("the feeder handed over %d blanks for %v", r.Feeder.Twin.Physical, log)
	}
}

func TestABlankThatTheFeederDidNotCutIsRejected(t *testing.T) {
	r := simtest.NewRig(t, kinds, false)
	last := lastFinished(r)
	r.Feeder.Twin.Machine.Receive(twin.Item{Name: "3.45", LengthMM: 560})
	r.Produce()
	r.Until("a reject", func() bool { return r.Machine.Log.GetReject() == 1 })
	if !strings.Contains(last.GetReason(), "no record") || r.Machine.Log.GetGood() != 0 {
		r.Fail("the first record was %v", last)
	}
	r.Recover()
}

// A 45 kg coil at 0.067 kg/m is 1,199 blanks of 560 mm.
func TestTheCoilIsCountedDownAndChanged(t *testing.T) {
	if simtest.Sampling() {
		t.Skip("a coil lasts two hours")
	}
	r := simtest.NewRig(t, kinds, false)
	r.Produce()
	blanksAt := func(code string) uint64 {
		for simtest.Alarm(r.Feeder, code) == nil {
			if r.Now > 3*time.Hour {
				r.Fail("no %s", code)
			}
			r.Run(time.Second)
		}
		return r.Feeder.Twin.Physical
	}
	// The count outlives its controller.
	r.Run(time.Hour)
	r.Feeder.Restart()
	r.Recover()
	if low, empty := blanksAt("coil_low"), blanksAt("coil_empty"); empty < 1195 || empty > 1199 || empty-low < 45 || empty-low > 60 {
		t.Errorf("the warning came after %d blanks, and the end after %d", low, empty)
	}
	r.Run(2 * time.Minute)
	r.Sound()
	if r.Machine.State() != packml.Execute || len(r.Feeder.Log.GetAlarms()) > 0 {
		r.Fail("after the change the machine is %s, and the feeder has %v", r.Machine.State(), r.Feeder.Log.GetAlarms())
	}
}
