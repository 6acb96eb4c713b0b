package flanger_test

import (
	"math"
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
	sig "github.com/taktworks/takt/services/flanger/signals"
	"github.com/taktworks/takt/services/flanger/twin"
)

// values are settings, or twin values, in the units that they are declared in.
type values map[string]float64

func (v values) given() (all []setting.Given) {
	for name, value := range v {
		g := setting.Given{Name: name, Value: value}
		if strings.HasSuffix(name, ".lag") || strings.HasSuffix(name, "_time") {
			g.Unit = setting.Seconds
		}
		all = append(all, g)
	}
	return all
}

// fitted returns a cell whose controller is told some values, and whose steel has others.
func fitted(t *testing.T, told, steel values) *simtest.Rig {
	return simtest.NewRig(t, kinds, true, func(spec *sim.CellSpec) {
		spec.Machine.Fitting.Settings, spec.MachineTwin = told.given(), steel.given()
	})
}

// nextTray runs the cell, with nobody attending, until a tray is finished.
func nextTray(r *simtest.Rig) (tray *taktv1.PartFinished) {
	r.Machine.OnStored = func(event proto.Message) {
		if finished, ok := event.(*taktv1.PartFinished); ok {
			tray = finished
		}
	}
	r.Until("a tray", func() bool { return tray != nil })
	return tray
}

func firstTray(t *testing.T, told, steel values) *taktv1.PartFinished {
	r := fitted(t, told, steel)
	r.Produce()
	return nextTray(r)
}

func good(tray *taktv1.PartFinished) bool { return tray.GetResult() == taktv1.Result_RESULT_GOOD }

func measured(tray *taktv1.PartFinished, name string) float64 {
	all := tray.GetMeasurements()
	return all[slices.IndexFunc(all, func(m *taktv1.Measurement) bool { return m.GetName() == name })].GetValue()
}

func usual(name string) float64 {
	s, _ := twin.Kind.Try(nil).Find(name)
	return s.Value
}

func TestAnAxisThatIsALittleWorseStillMakesTrays(t *testing.T) {
	for _, axis := range sig.Axes.Axes {
		speed, accel, lag := axis.Name+".speed", axis.Name+".accel", axis.Name+".lag"
		if usual(lag) < 0.003 {
			t.Errorf("%s is only %g s", lag, usual(lag))
		}
		for _, steel := range []values{
			{speed: 0.99 * usual(speed)}, {speed: 0.91 * usual(speed), accel: 0.91 * usual(accel)}, {lag: usual(lag) + 0.001}, {lag: usual(lag) - 0.001},
		} {
			if tray := firstTray(t, nil, steel); !good(tray) {
				t.Errorf("%v: %v", steel, tray)
			}
		}
	}
}

func TestATraysRecordGivesTheLagsThatMendIt(t *testing.T) {
	steel := values{"tray.lag": 0.008, "carriage.lag": 0.002, "swivel.lag": 0.012}
	tray, told := firstTray(t, nil, steel), values{}
	for _, axis := range sig.Axes.Axes {
		name := axis.Name + ".lag"
		if told[name] = measured(tray, axis.Name+"_lag"); math.Abs(told[name]-steel[name]) > 0.0001 {
			t.Errorf("%s is measured as %g s, and is %g s", name, told[name], steel[name])
		}
	}
	if mended := firstTray(t, told, steel); tray.GetResult() != taktv1.Result_RESULT_REJECT || !good(mended) {
		t.Errorf("got %v, and then %v", tray, mended)
	}
}

func TestThePathTimeIsMeasured(t *testing.T) {
	told := values{"tray.following_error": 1.4, "carriage.following_error": 4, "swivel.following_error": 9}
	late := values{"tray.lag": 0.025, "carriage.lag": 0.024, "swivel.lag": 0.023}
	slow, quick := firstTray(t, told, late), firstTray(t, told, nil)
	if longer := measured(slow, "path_time") - measured(quick, "path_time"); !good(slow) || math.Abs(longer-0.02) > 0.001 {
		t.Errorf("axes that lag 20 ms more took %g s longer: %v", longer, slow)
	}
}

func TestAStallBetweenTwoMessagesIsNoGoodTray(t *testing.T) {
	r := fitted(t, nil, nil)
	r.Produce()
	untilTurning(r)
	r.Run(600 * time.Millisecond)
	r.Machine.Inputs.Loss = 1
	r.Fault(r.Machine, "carriage-stalled", true)
	r.Run(10 * time.Millisecond)
	r.Fault(r.Machine, "carriage-stalled", false)
	r.Run(400 * time.Millisecond)
	r.Machine.Inputs.Loss = 0
	if tray := nextTray(r); tray.GetResult() != taktv1.Result_RESULT_REJECT {
		t.Errorf("got %v", tray)
	}
}

func TestAMachineWithItsSwitchesElsewhereMakesTraysOnceItIsTold(t *testing.T) {
	steel := values{"tray.home_offset": -0.4, "carriage.home_offset": 171.5, "carriage.outer_limit": 400, "swivel.home_offset": -70, "swivel.right_limit": 75}
	if tray := firstTray(t, steel, steel); !good(tray) {
		t.Errorf("got %v", tray)
	}
	if err := fitted(t, values{"carriage.outer_limit": 360}, nil).Order("tray-650x450", 1); err == nil || !strings.Contains(err.Error(), "the most of 350 mm") {
		t.Errorf("a tray that is too long for the rails: %v", err)
	}
}

func TestANewHomeOffsetNeedsHoming(t *testing.T) {
	r := fitted(t, nil, values{"carriage.home_offset": 150.05})
	r.Produce()
	nextTray(r)
	r.Machine.ChangeSettings(values{"carriage.home_offset": 150.05}.given()...)
	r.Until("the alarm", func() bool { return simtest.Alarm(r.Machine, "carriage.home_changed") != nil })
	r.Recover()
	if r.Aborts() != 1 || r.Machine.Log.GetSuspect() != 0 {
		r.Fail("%d aborts, and %d suspect trays", r.Aborts(), r.Machine.Log.GetSuspect())
	}
}

func TestTheQualityLimitsJudgeAndAreCharted(t *testing.T) {
	limit, steel := values{"tool.path_error": 0.3, "tool.angle_error": 1}, values{"tool.path_error": 0.3, "tool.angle_error": 1, "carriage.lag": 0.008}
	r := fitted(t, limit, steel)
	r.Produce()
	if tray := nextTray(r); !good(tray) || good(firstTray(t, nil, steel)) || r.Machine.Controller.Characteristics()[0].GetUpper() != 0.3 {
		t.Errorf("got %v, judged by %v", tray, r.Machine.Controller.Characteristics())
	}
}

func TestTheTwinTearsARimThatIsCurledTooFast(t *testing.T) {
	r := fitted(t, nil, values{"rim.speed": 70})
	r.Produce()
	if r.RunUntil(2*time.Minute, func() bool { return !r.NoProblems() }); !strings.Contains(strings.Join(r.Problems(), ""), "recorded as good") {
		t.Errorf("problems: %q", r.Problems())
	}
	if tray := firstTray(t, values{"rim.speed": 70}, values{"rim.speed": 70}); !good(tray) {
		t.Errorf("got %v", tray)
	}
}

func TestTheSlowestDrivesMakeATrayAndCanBeJogged(t *testing.T) {
	told := values{"rim.speed": 20, "tray.jog_speed": 0.8}
	for _, axis := range sig.Axes.Axes {
		told[axis.Name+".speed"] = usual(axis.Name+".speed") / 3.99
	}
	r := fitted(t, told, nil)
	r.Produce()
	if tray := nextTray(r); !good(tray) || measured(tray, "path_time") < 100 {
		t.Errorf("got %v", tray)
	}
	restart(r, packml.Manual)
	r.Until("Idle", func() bool { return r.Machine.State() == packml.Idle })
	r.Must(r.Jog(r.Machine, "tray.forward", 2*time.Second))
	r.Sound()
}

func TestTheAttendantRefitsWhatAnAlarmNames(t *testing.T) {
	for name, value := range (values{"carriage.speed": 40, "swivel.accel": 600, "carriage.lag": 0.001}) {
		r := simtest.NewRig(t, kinds, true, func(spec *sim.CellSpec) { spec.Spread, spec.MachineTwin = 1e-9, values{name: value}.given() })
		got, err := r.Work(t.Context(), sim.Shift{Recipe: "tray-650x450", For: sim.HangTime + 3*time.Minute})
		if err != nil || got.Problems != nil || got.Good == 0 || !strings.Contains(strings.Join(got.Refits, "\n"), "given "+name) {
			t.Errorf("%s: %v, %+v", name, err, got)
		}
	}
}

func TestASlippedMouldIsSeenIfItsSensorSticksShortlyBeforeTheEnd(t *testing.T) {
	r := fitted(t, nil, nil)
	r.Produce()
	untilTurning(r)
	r.Fault(r.Machine, "mould-key-loose", true)
	r.Until("354°", func() bool { return r.Machine.Twin.In.Value(sig.Axes.Axes[sig.Tray].Position) > 354 })
	r.Fault(r.Machine, "tray_home-stuck-on", true)
	if tray := nextTray(r); !strings.Contains(tray.GetReason(), "tray_home_stuck") {
		t.Errorf("got %v", tray)
	}
}

// The pusher is 10% slow, the seating time is the least, and B7 sticks on just before the tool is at the rim.
func TestAnEarlyPusherSensorMarsNoTray(t *testing.T) {
	for lead := 50 * time.Millisecond; lead < 400*time.Millisecond; lead += 100 * time.Millisecond {
		r := simtest.NewRig(t, kinds, true, simtest.Slowed(1.1), func(spec *sim.CellSpec) {
			spec.Machine.Fitting.Settings = append(spec.Machine.Fitting.Settings, values{"pusher.seat_time": 0.02}.given()...)
		})
		r.Produce()
		r.Make(3)
		r.Until("the pusher to leave", func() bool { return !r.Machine.Twin.In.On(sig.PusherRetracted) })
		r.Run(1056*time.Millisecond - lead)
		r.Fault(r.Machine, "pusher_extended-stuck-on", true)
		r.Run(1500 * time.Millisecond)
		r.Fault(r.Machine, "pusher_extended-stuck-on", false)
		if tray := nextTray(r); !good(tray) {
			t.Errorf("%s early: %v", lead, tray)
		}
	}
}
