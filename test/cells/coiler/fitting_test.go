package coiler_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/acceptance"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

// values are settings or twin values, in their own units.
type values map[string]float64

func (v values) given() (all []setting.Given) {
	for name, value := range v {
		g := setting.Given{Name: name, Value: value}
		if strings.HasSuffix(name, setting.Travel) || strings.HasSuffix(name, ".lag") {
			g.Unit = setting.Seconds
		}
		all = append(all, g)
	}
	return all
}

// cell is what a plant file says of the two units.
type cell struct{ coiler, coilerTwin, feeder, feederTwin values }

func (c cell) rig(t *testing.T) *simtest.Rig {
	return simtest.NewRig(t, kinds, false, simtest.Rough, func(spec *sim.CellSpec) {
		spec.Machine.Fitting.Settings, spec.MachineTwin = c.coiler.given(), c.coilerTwin.given()
		spec.Feeder.Fitting.Settings, spec.FeederTwin = c.feeder.given(), c.feederTwin.given()
	})
}

// makeSprings fails unless every spring is good, and returns the cycle time.
func makeSprings(r *simtest.Rig) float64 {
	r.T.Helper()
	cycleS := r.Make(5)
	if r.Sound(); r.Aborts()+r.Machine.Log.GetReject() > 0 {
		r.Fail("the cell aborted, or made a reject")
	}
	return cycleS
}

func TestOtherSteelMakesGoodSprings(t *testing.T) {
	places := values{"mandrel.home_offset": 0.2, "mandrel.switch_width": 0.16, "cam.home_offset": -40, "cam.switch_width": 25, "cam.wind_angle": 200}
	for name, c := range map[string]cell{
		"99% of each top speed":     {coilerTwin: values{"mandrel.speed": 0.99 * 260 / 60, "cam.speed": 0.99 * 150}, feederTwin: values{"wire.speed": 0.99 * 114.94}},
		"99% of each acceleration":  {coilerTwin: values{"mandrel.accel": 0.99 * 2600 / 60, "cam.accel": 0.99 * 600}, feederTwin: values{"wire.accel": 0.99 * 1149.4}},
		"the mandrel lags the more": {coilerTwin: values{"mandrel.lag": 0.039, "cam.lag": 0.021}, feederTwin: values{"wire.lag": 0.039}},
		"the cam lags the more":     {coilerTwin: values{"mandrel.lag": 0.021, "cam.lag": 0.039}},
		"other switches and cams":   {coiler: places, coilerTwin: places},
		"a late drop":               {coiler: values{"cam.drop_angle": 340}, coilerTwin: values{"cam.drop_angle": 330}},
		"a gauge that reads high":   {feeder: values{"gauge.zero": 0.2}, feederTwin: values{"gauge.zero": 0.2}},
	} {
		t.Run(name, func(t *testing.T) {
			r := c.rig(t)
			r.Produce()
			makeSprings(r)
		})
	}
}

func TestTheRollersAndTheChainSetTheFeedSpeed(t *testing.T) {
	const topMMPerS = math.Pi * 100 * 24 * 1.25 * 0.5 / 60
	r := cell{feeder: values{"roller.diameter": 100, "roller.gear_ratio": 0.5}, feederTwin: values{"wire.speed": topMMPerS}}.rig(t)
	r.Produce()
	if got, feedS := makeSprings(r), 560/(0.9*topMMPerS); got < feedS || got > feedS+1.2 {
		t.Errorf("the cycle is %.2f s, with a feed that should take %.2f s", got, feedS)
	}
}

func TestTheRatioErrorIsTheDifferenceBetweenTheLags(t *testing.T) {
	r := cell{coilerTwin: values{"mandrel.lag": 0.045, "cam.lag": 0.035}}.rig(t)
	last := lastFinished(r)
	r.Produce()
	makeSprings(r)
	i := slices.IndexFunc(last.GetMeasurements(), func(m *taktv1.Measurement) bool { return m.GetName() == "ratio_error" })
	if got, want := last.GetMeasurements()[i].GetValue(), 0.01*0.9*260/60; math.Abs(got-want) > 0.002 {
		t.Errorf("got %.4f turns, want %.4f", got, want)
	}
}

func TestAnAxisThatIsTooSlowStopsUntilItsSpeedIsGiven(t *testing.T) {
	mandrel, wire := values{"mandrel.speed": 3}, values{"wire.speed": 80}
	r := cell{coilerTwin: mandrel, feederTwin: wire}.rig(t)
	r.Must(r.Order("bph-02", 100))
	for _, axis := range []struct {
		unit          *sim.Unit
		code, setting string
		speed         values
	}{{r.Feeder, "feed.refused", "wire.speed", wire}, {r.Machine, "winder.refused", "mandrel.speed", mandrel}} {
		r.Until(axis.code, func() bool {
			if r.Now%sim.LookEvery == 0 {
				r.Attend()
			}
			return simtest.Alarm(axis.unit, axis.code) != nil
		})
		if a := simtest.Alarm(axis.unit, axis.code); !strings.Contains(a.GetDetail(), axis.setting) {
			r.Fail("%v does not name %s", a, axis.setting)
		}
		axis.unit.ChangeSettings(axis.speed.given()...)
	}
	r.Make(3)
	r.Sound()
}

func TestTheAttendantRefitsASpreadCell(t *testing.T) {
	spec := acceptance.CellSpec(kinds, false, simtest.Rough)
	spec.Spread, spec.MachineTwin, spec.FeederTwin = 0.01, values{"mandrel.speed": 3.1}.given(), values{"wire.speed": 82}.given()
	got, err := sim.NewCell(spec, 1).Work(t.Context(), sim.Shift{Recipe: "bph-02", For: 12 * time.Minute})
	refits := strings.Join(got.Refits, "\n")
	if err != nil || got.Problems != nil || got.Good == 0 || !strings.Contains(refits, "mandrel.speed") || !strings.Contains(refits, "wire.speed") {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestASpringThatDropsBeforeTheSorterHasTurnedIsNotGood(t *testing.T) {
	slow := values{"sorter.open.travel": 1.6}
	r := cell{coiler: slow, coilerTwin: slow}.rig(t)
	r.Produce()
	r.Until("the alarm", func() bool { return simtest.Alarm(r.Machine, "sorter_late") != nil })
	if r.Sound(); r.Machine.Log.GetGood() != 0 {
		r.Fail("a spring was good")
	}
	// The remedy.
	r.Machine.ChangeSettings(values{"cam.return_speed": 30}.given()...)
	r.Make(2)
	r.Sound()
}

func TestACamIsAddedOrRemovedBySettings(t *testing.T) {
	const file = "version: 1\nbased_on: bph-02\nname: own\ncam: 5\n"
	fifth := values{"cam.5.coils": 13, "cam.5.pitch": 6.1, "cam.5.end_pitch": 3.25}
	for want, settings := range map[string]values{
		"cam is 5, over the most of 3": nil,
		"cam.5.coils":                  {"cam.6.coils": 13, "cam.6.pitch": 6.1, "cam.6.end_pitch": 3.25},
		"pitch from the cam is 6.5 mm": {"cam.5.coils": 13, "cam.5.pitch": 6.5, "cam.5.end_pitch": 3.25},
	} {
		recipes := kinds[0].Recipes()
		recipes.Settings = settings.given()
		if res, err := recipes.Check(&taktv1.CheckRecipeRequest{File: file}); err != nil || !strings.Contains(res.GetRefusal(), want) {
			t.Errorf("got %q, %v; want %q", res.GetRefusal(), err, want)
		}
	}
	if err := (cell{coiler: values{"cam.2.coils": 0}}).rig(t).Order("bph-02", 1); err == nil || !strings.Contains(err.Error(), "cam.2.coils") {
		t.Errorf("an order for a cam that was removed gives %v", err)
	}
	r := cell{coiler: fifth, coilerTwin: values{"bph_02.cam": 5}}.rig(t)
	r.Must(r.OrderStored(&taktv1.RecipeStored{Name: "own", Version: 1, File: file}, 100))
	makeSprings(r)
}

func TestSettingsThatDoNotFitTogetherAreRefused(t *testing.T) {
	for _, c := range []struct {
		kind     int
		settings values
		want     string
	}{
		{0, values{"cam.4.coils": 10}, "cam.4.coils is for a cam with no pitch"},
		{0, values{"mandrel.motor_speed": 120, "mandrel.gear_ratio": 0.05}, "mandrel.speed leaves the cam"},
		{0, values{"cam.motor_speed": 10, "cam.gear_ratio": 0.05}, "cam.speed leaves the cam"},
		{1, values{"roller.diameter": 40, "roller.motor_speed": 6}, "wire.speed is under 25 mm/s"},
	} {
		faults := controller.Describe(kinds[c.kind].Control).Try(kind.Fitting{Settings: c.settings.given()}).Settings.Faults()
		if len(faults) != 1 || !strings.HasPrefix(faults[0].Cause, c.want) {
			t.Errorf("%v gives %v, want %q", c.settings, faults, c.want)
		}
	}
}

// A 3 kg coil at 0.067 kg/m is 79 blanks of 560 mm, and its last kilogram is 27.
func TestASmallCoilIsCountedDownFromItsOwnMass(t *testing.T) {
	r := cell{feeder: values{"coil.mass": 3, "coil.low": 1}, feederTwin: values{"coil.mass": 3}}.rig(t)
	r.Produce()
	if !r.RunUntil(10*time.Minute, func() bool { return simtest.Alarm(r.Feeder, "coil_low") != nil }) {
		r.Fail("no warning")
	}
	if got := r.Feeder.Twin.Physical; got < 51 || got > 54 {
		t.Errorf("the warning came after %d blanks", got)
	}
}
