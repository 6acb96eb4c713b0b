package printer_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

func seconds(name string, value float64) setting.Given {
	return setting.Given{Name: name, Value: value, Unit: setting.Seconds}
}

func untilStep(r *simtest.Rig, u *sim.Unit, step string) {
	r.Until(step, func() bool { return slices.Contains(simtest.Steps(u), step) })
}

// The frame takes 6.7 s, and its setting says 5.16 s.
func TestATrippedFrameIsNotTakenToBeAtALimitThatIsStuckOn(t *testing.T) {
	t.Parallel()
	for _, faults := range [][]string{{"frame-tripped", "frame_at_right-stuck-on"}, {"frame_at_right-stuck-on", "frame-tripped"}} {
		for _, after := range []time.Duration{time.Second, 5500 * time.Millisecond} {
			r := simtest.NewRig(t, kinds, true, simtest.Slowed(1.3))
			r.Produce()
			r.Make(6)
			untilStep(r, r.Machine, "print to the right")
			r.Run(after)
			for _, name := range faults {
				r.Fault(r.Machine, name, true)
				r.Run(200 * time.Millisecond)
			}
			for range 60 {
				r.Attend()
				r.Run(sim.LookEvery)
			}
			if r.Sound(); simtest.Alarm(r.Machine, "frame.early") == nil {
				r.Fail("%v after %s: the alarms are %v", faults, after, r.Machine.Log.GetAlarms())
			}
			r.Machine.Twin.ClearFaults()
			r.Recover()
		}
	}
}

func TestACleatSwitchThatFailsOffAtRestDoesNotSeemEarlyOnceMended(t *testing.T) {
	t.Parallel()
	r := simtest.NewRig(t, kinds, false)
	r.Produce()
	r.Make(2)
	untilStep(r, r.Feeder, "drop drum")
	r.Fault(r.Feeder, "at_cleat-stuck-off", true)
	r.Run(40 * time.Millisecond)
	r.Must(r.Feeder.Command(packml.Abort))
	r.Run(time.Second)
	r.Feeder.Twin.ClearFaults()
	r.Recover()
}

func TestATipThatDoesNotFitAfterADropCostsOnlyRate(t *testing.T) {
	t.Parallel()
	r := simtest.NewRig(t, kinds, false, func(spec *sim.CellSpec) {
		spec.FeederTwin = []setting.Given{seconds("belt.run.travel", 2.2), seconds("tipper.tip.travel", 1.9)}
	})
	r.Produce()
	if r.Make(12); r.Aborts() > 0 {
		r.Fail("the cell aborted")
	}
}

func TestALongDropTimeoutLetsNoSecondDrumFall(t *testing.T) {
	t.Parallel()
	r := simtest.NewRig(t, kinds, false, func(spec *sim.CellSpec) {
		spec.Feeder.Fitting.Settings = []setting.Given{seconds("belt.drop_timeout", 60), seconds("belt.leave_timeout", 60)}
	})
	r.Produce()
	r.Make(2)
	untilStep(r, r.Feeder, "drop drum")
	r.Fault(r.Feeder, "drum_at_end-stuck-on", true)
	r.Fault(r.Feeder, "end_beam-stuck-on", true)
	r.Until("the alarm", func() bool { return simtest.Alarm(r.Feeder, "drum_stayed") != nil })
	if r.Run(5 * time.Second); r.Feeder.Twin.Physical != 3 {
		r.Fail("%d drums have left the belt, want 3", r.Feeder.Twin.Physical)
	}
}

func TestTheWashAndItsTaskFollowTheSetting(t *testing.T) {
	t.Parallel()
	const name = "screen.prints_per_wash"
	r := simtest.NewRig(t, kinds, true, func(spec *sim.CellSpec) { spec.Machine.Fitting.Settings = []setting.Given{{Name: name, Value: 3}} })
	m := r.Machine
	var wash *taktv1.Task
	m.OnStored = func(event proto.Message) {
		if e, ok := event.(interface{ GetTasks() []*taktv1.Task }); ok {
			wash = e.GetTasks()[0]
		}
	}
	holdsAt := func(drums, every uint64) {
		r.Until("a hold", func() bool { return m.State() == packml.Held })
		if m.Log.GetGood() != drums || wash.GetEveryCount() != every || wash.GetAssumed() || !strings.Contains(simtest.Alarm(m, "wash_due").GetCause(), name) {
			r.Fail("it holds after %d drums, and the task is %v", m.Log.GetGood(), wash)
		}
	}
	m.SwitchOver()
	r.Produce()
	holdsAt(3, 3)
	m.ChangeSettings(setting.Given{Name: name, Value: 2})
	r.Bring(m, packml.Unhold)
	holdsAt(5, 2)
}
