package punch_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

// steel makes one motion of the twin take another time. The controller is not told.
func steel(motion string, seconds float64) func(*sim.CellSpec) {
	return func(spec *sim.CellSpec) {
		spec.MachineTwin = []setting.Given{{Name: motion + setting.Travel, Value: seconds, Unit: setting.Seconds}}
	}
}

func lastMeasurements(t *testing.T, option func(*sim.CellSpec)) (measured []*taktv1.Measurement) {
	r := simtest.NewRig(t, kinds, false, option)
	r.Machine.OnStored = func(event proto.Message) {
		if e, ok := event.(*taktv1.PartFinished); ok {
			measured = e.GetMeasurements()
		}
	}
	r.Produce()
	r.Make(2)
	return measured
}

func TestTheRecordHoldsTheStrokeThatWasMeasuredOrNone(t *testing.T) {
	// The sensors are 96% of a stroke apart.
	if got := lastMeasurements(t, steel("punch.lower", 0.35)); len(got) != 1 || math.Abs(got[0].GetValue()-0.34) > 0.011 {
		t.Errorf("a ram that takes 0.35 s is recorded as %v", got)
	}
	if got := lastMeasurements(t, func(spec *sim.CellSpec) { spec.Machine.Fitting.Absent = []kind.Absence{{Input: "punch_down"}} }); got != nil {
		t.Errorf("a ram with no sensor is recorded as %v", got)
	}
}

func TestAPusherThatIsHalfAsSlowAgainIsLearntAsNormal(t *testing.T) {
	r := simtest.NewRig(t, kinds, false, steel("pusher.retract", 0.62))
	r.Produce()
	r.Make(20)
	m := r.Machine
	i := slices.IndexFunc(m.Log.GetStrokes(), func(s *taktv1.StrokeLearnt) bool { return s.GetMotion() == "pusher.retract" })
	if i < 0 || math.Abs(m.Log.GetStrokes()[i].GetNormalS()-0.62) > 0.05 || len(m.Controller.Alarms()) > 0 {
		r.Fail("the normal times are %v, and the alarms %v", m.Log.GetStrokes(), m.Controller.Alarms())
	}
}

func TestASeatSensorThatSticksInMidPushOfASlowPusherBringsNoStroke(t *testing.T) {
	r := simtest.NewRig(t, kinds, false, steel("pusher.extend", 1.5))
	r.Produce()
	r.Make(3)
	m := r.Machine
	r.Until("the push", func() bool { return slices.Contains(simtest.Steps(m), "push rim") })
	r.Run(1200 * time.Millisecond)
	r.Fault(m, "rim_seated-stuck-on", true)
	r.Until("the abort", func() bool { return m.State() == packml.Aborted })
	if !simtest.Alarm(m, "pusher.extend_early").GetFirstOut() || m.Twin.Physical != 3 {
		r.Fail("%d rims were punched, and the alarms are %v", m.Twin.Physical, m.Controller.Alarms())
	}
	r.Fault(m, "rim_seated-stuck-on", false)
	r.Recover()
}

func TestAStrokeThatOutlastsItsTimeoutNamesTheSetting(t *testing.T) {
	r := simtest.NewRig(t, kinds, false, steel("cradle.tilt", 4))
	r.Produce()
	r.Until("the abort", func() bool { return r.Machine.State() == packml.Aborted })
	want := "in step tilt cradle; the settings are cradle.tilt.travel: 1.2s, cradle.tilt.timeout: 2.8s"
	if got := simtest.Alarm(r.Machine, "cradle.tilt_timeout").GetDetail(); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
