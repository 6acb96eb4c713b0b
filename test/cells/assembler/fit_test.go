package assembler_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

type option = func(*sim.CellSpec)

// steel makes the machine's twin differ. The controller is not told.
func steel(name string, value float64, unit string) option {
	return func(spec *sim.CellSpec) {
		spec.MachineTwin = append(spec.MachineTwin, setting.Given{Name: name, Value: value, Unit: unit})
	}
}

func told(name string, value float64, unit string) option {
	return func(spec *sim.CellSpec) {
		spec.Machine.Fitting.Settings = append(spec.Machine.Fitting.Settings, setting.Given{Name: name, Value: value, Unit: unit})
	}
}

func late(input string, by time.Duration) option {
	return func(spec *sim.CellSpec) { spec.Machine.Fitting.Filters = []kind.Filter{{Input: input, For: by}} }
}

func TestAnAbortNamesTheSettingThatEndsIt(t *testing.T) {
	for _, c := range []struct {
		code    string
		machine option
		cure    setting.Given
	}{
		{"screw_stalled", steel("motor.turn.travel", 22, "s"), setting.Given{Name: "motor.turn.travel", Value: 22, Unit: "s"}},
		{"transducer_not_zero", steel("angle.zero", 5, "deg"), setting.Given{Name: "angle.zero_band", Value: 6, Unit: "deg"}},
		{"transducer_not_zero", steel("torque.zero", -40, "Nm"), setting.Given{Name: "torque.zero_band", Value: 15, Unit: "%"}},
		{"screw_nest_wrong", late("part_at_screw", 200*time.Millisecond), setting.Given{Name: "inputs.settle", Value: 0.25, Unit: "s"}},
	} {
		t.Run(c.cure.Name, func(t *testing.T) {
			r := simtest.NewRig(t, kinds, false, c.machine)
			r.Produce()
			r.Until("the abort", func() bool { return r.Machine.State() == packml.Aborted })
			if !strings.Contains(simtest.Alarm(r.Machine, c.code).GetDetail(), c.cure.Name) {
				r.Fail("the alarms are %v", r.Machine.Controller.Alarms())
			}
			r = simtest.NewRig(t, kinds, false, c.machine, told(c.cure.Name, c.cure.Value, c.cure.Unit))
			r.Produce()
			if r.Make(3); r.Aborts() > 0 {
				r.Fail("it still aborts")
			}
			r.Sound()
		})
	}
}

func TestATransducersOffsetDoesNotReachTheRecord(t *testing.T) {
	joint := func(options ...option) (measured []*taktv1.Measurement) {
		r := simtest.NewRig(t, kinds, false, options...)
		r.Machine.OnStored = func(event proto.Message) {
			if e, ok := event.(*taktv1.PartFinished); ok {
				measured = e.GetMeasurements()
			}
		}
		r.Produce()
		r.Make(1)
		r.Sound()
		return measured
	}
	want, got := joint(), joint(steel("torque.zero", 28, "Nm"), steel("angle.zero", -1.5, "deg"))
	same := func(a, b *taktv1.Measurement) bool { return math.Abs(a.GetValue()-b.GetValue()) < 1e-6 }
	if len(want) != 2 || !slices.EqualFunc(got, want, same) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTheScrewingSpeedIsTaughtAndSetsTheIdealCycle(t *testing.T) {
	r := simtest.NewRig(t, kinds, false, simtest.Rough, steel("motor.turn.travel", 4, "s"))
	r.Produce()
	r.Make(control.TaughtCycles)
	taught := control.Taught(r.Machine.Controller.Settings().GetSettings())
	i := slices.IndexFunc(taught, func(g setting.Given) bool { return g.Name == "motor.turn.travel" })
	if i < 0 || math.Abs(taught[i].Value-4) > 0.02 {
		t.Fatalf("a turn of 4 s is taught as %v", taught)
	}
	r.Machine.ChangeSettings(taught[i])
	if got := r.Machine.Recipes().CycleTimes()[0]; math.Abs(got-5.15) > 0.02 {
		t.Errorf("the ideal cycle is %.3f s", got)
	}
}

func TestTheRejectsThatHoldAreASetting(t *testing.T) {
	r := simtest.NewRig(t, kinds, false, told("rejects.in_a_row", 5, ""))
	r.Produce()
	r.Fault(r.Machine, "cross-thread", true)
	r.Until("the hold", func() bool { return r.Machine.State() == packml.Held })
	if got := r.Machine.Log.GetReject(); got != 5 {
		t.Errorf("it held after %d rejects", got)
	}
}
