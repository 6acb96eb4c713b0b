package simtest

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/acceptance"
)

// Rough gives a cell switches that bounce and I/O that is late.
func Rough(spec *sim.CellSpec) { spec.Bounce, spec.Latency = 10*time.Millisecond, 20*time.Millisecond }

// Slowed makes every time of the twins so many times as long, and every speed as much lower. The controllers are told
// the drives' limits, which an engineer reads off the drives, and nothing else.
func Slowed(factor float64) func(*sim.CellSpec) {
	return func(spec *sim.CellSpec) {
		slow := func(cfg *controller.Config) (values []setting.Given) {
			if cfg.Kind == nil {
				return nil
			}
			told := controller.Declare(cfg.Kind).Unit.Settings
			for _, s := range spec.Kinds.Named(cfg.Kind.Name).Twin.Try(nil).All() {
				g := setting.Given{Name: s.Name, Unit: s.Unit, Value: s.Value * factor}
				if strings.Contains(s.Unit, "/s") {
					g.Value = s.Value / factor
					if _, ok := told.Find(s.Name); ok {
						cfg.Fitting.Settings = append(cfg.Fitting.Settings, g)
					}
				} else if s.Unit != setting.Seconds {
					continue
				}
				values = append(values, g)
			}
			return values
		}
		spec.MachineTwin, spec.FeederTwin = slow(&spec.Machine), slow(&spec.Feeder)
	}
}

// quietShift works a shift, and fails on any alarm that is not Routine.
func (s Spec) quietShift(t *testing.T, byHand bool, options ...func(*sim.CellSpec)) sim.Result {
	t.Helper()
	shift := sim.Shift{Recipe: s.Kinds[0].Control.Recipes[0].Name(), For: *faultTime / 2}
	if Sampling() {
		shift.For = max(4*time.Minute, time.Duration(10*s.CycleS)*time.Second)
	}
	made, result := s.suite().Shift(t.Context(), byHand, shift, options...)
	report(t, result)
	return made
}

// rough checks that bounce and latency alone stop nothing.
func (s Spec) rough(t *testing.T) {
	for _, byHand := range s.feedings(t) {
		s.quietShift(t, byHand, Rough)
		s.quietShift(t, byHand, func(spec *sim.CellSpec) { spec.Bounce = 5 * time.Millisecond })
		// A filter delays its input, so the others seem early.
		s.quietShift(t, byHand, Rough, func(spec *sim.CellSpec) {
			for _, cfg := range acceptance.Configs(spec) {
				for i, d := range cfg.Kind.Signals.Inputs {
					if i%2 == 0 {
						cfg.Fitting.Filters = append(cfg.Fitting.Filters, kind.Filter{Input: d.Name, For: 20 * time.Millisecond})
					}
				}
			}
		})
	}
}

// taught measures a slower and a faster cell as takt unit teach does, and then works a shift with those settings.
func (s Spec) taught(t *testing.T) {
	usual := s.quietShift(t, false).CycleS
	for _, factor := range []float64{1.4, 0.7} {
		r := NewRig(t, s.Kinds, false, Slowed(factor))
		r.Produce()
		r.Make(control.TaughtCycles + 1)
		got := s.quietShift(t, false, Slowed(factor), func(spec *sim.CellSpec) {
			for i, cfg := range acceptance.Configs(spec) {
				cfg.Fitting.Settings = control.Taught(r.Units[i].Controller.Settings().GetSettings())
			}
		}).CycleS
		// Waits that are no motion, such as a warning before a start, stay as they are.
		if share := (got/usual - 1) / (factor - 1); share < 0.6 || share > 1.15 {
			t.Errorf("with steel that takes %g times as long, the cycle went from %.3f s to %.3f s", factor, usual, got)
		}
		t.Logf("times %g: %.3f s, from %.3f s", factor, got, usual)
	}
}

// settings builds each kind with each setting at both ends of its range, and checks that the twin can differ in each travel.
func (s Spec) settings(t *testing.T) {
	for _, k := range s.Kinds {
		info, twin := controller.Describe(k.Control), k.Twin.Try(nil)
		for _, d := range info.Try(kind.Fitting{}).Settings.All() {
			if _, ok := twin.Find(d.Name); !ok && strings.HasSuffix(d.Name, setting.Travel) {
				t.Errorf("the twin of the %s has no value %s", info.Name, d.Name)
			}
			if d.Meaning == "" || d.Min >= d.Max || math.IsInf(d.Max, 0) {
				t.Errorf("%s: setting %s needs a meaning and a range", info.Name, d.Name)
			}
			for _, value := range []float64{d.Min, d.Max} {
				given := []setting.Given{{Name: d.Name, Value: value, Unit: d.Unit}}
				if got, _ := info.Try(kind.Fitting{Settings: given}).Settings.Find(d.Name); got.Value != value {
					t.Errorf("%s: %s is %g, not the %g that was given", info.Name, d.Name, got.Value, value)
				}
				if !Sampling() {
					controller.Recipes{Kind: k.Control, Settings: given}.CycleTimes()
				}
			}
		}
	}
}

// misled tells a cell that every motion takes 30% less than it does. That may stop it, and must do no harm.
func (s Spec) misled(t *testing.T) {
	r := NewRig(t, s.Kinds, false, func(spec *sim.CellSpec) {
		for _, cfg := range acceptance.Configs(spec) {
			for _, d := range controller.Declare(cfg.Kind).Unit.Settings.All() {
				if strings.HasSuffix(d.Name, setting.Travel) {
					cfg.Fitting.Settings = append(cfg.Fitting.Settings, setting.Given{Name: d.Name, Unit: d.Unit, Value: d.Value * 0.7})
				}
			}
		}
	})
	_, err := r.Work(t.Context(), s.faultShift())
	r.Must(err)
	r.Sound()
}

// sensorless leaves out each sensor that a plant file may, and works a shift with stops in it.
func (s Spec) sensorless(t *testing.T) {
	for i, u := range s.rig(t).Units {
		for n, d := range controller.Declare(u.Kind).Unit.Dispensable {
			if Sampling() && n != 1 {
				continue
			}
			t.Run(u.Name+" "+d.Input, func(t *testing.T) {
				r := NewRig(t, s.Kinds, false, Rough, func(spec *sim.CellSpec) {
					acceptance.Configs(spec)[i].Fitting.Absent = []kind.Absence{{Input: d.Input}}
				})
				r.Produce()
				if r.Make(4); r.Aborts() > 0 {
					r.Fail("the cell aborted")
				}
				for stop := range 12 {
					r.Run(time.Duration(s.CycleS * float64(stop) / 12 * float64(time.Second)))
					if unit := r.Units[i]; stop%2 == 0 {
						unit.Restart()
					} else {
						r.Fault(unit, "estop", true)
						r.Run(2 * time.Second)
						r.Fault(unit, "estop", false)
					}
					r.Recover()
				}
			})
		}
	}
}
