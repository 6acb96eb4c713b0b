package assembler

import (
	"math"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
	"github.com/taktworks/takt/services/assembler/twin"
)

// times are one row of the source design's table of speeds.
type times struct{ index, swing, lift, stroke time.Duration }

var throttled = times{index: indexTime, swing: swingTime, lift: liftTime, stroke: strokeTime}

func (t times) settings() (given []setting.Given) {
	for travel, motions := range map[*time.Duration][]string{
		&t.index: {"index.extend"}, &t.swing: {"swing.advance", "swing.retract"}, &t.lift: {"arm.lower", "arm.raise"},
		&t.stroke: {"index.retract", "screwdriver.lower", "screwdriver.raise", "gripper.close", "gripper.open", "flap.close", "flap.open"},
	} {
		for _, name := range motions {
			given = append(given, setting.Given{Name: name + setting.Travel, Value: travel.Seconds(), Unit: setting.Seconds})
		}
	}
	return given
}

// sourceRig returns a machine that runs the source sequence and, like the source design, is loaded by hand.
func sourceRig(t *testing.T, set times) *simtest.Rig {
	kind := *Kind
	kind.Recipes = []recipe.Recipe{inSourceOrder}
	body := twin.Throttled(twin.Times{IndexS: set.index.Seconds(), SwingS: set.swing.Seconds(), LiftS: set.lift.Seconds(), StrokeS: set.stroke.Seconds()})
	return simtest.NewRig(t, sim.Catalog{{Control: &kind, Twin: body}}, true, func(spec *sim.CellSpec) { spec.Machine.Fitting.Settings = set.settings() })
}

// Scan delays are taken out by counting only the time in which something in the twin moves.
func TestTheSourceSequenceGivesTheSourceDesignsCycles(t *testing.T) {
	const ms, parts = time.Millisecond, 20
	for _, c := range []struct {
		speed string
		times times
		wantS float64
	}{
		{"low", times{index: 1400 * ms, swing: 1400 * ms, lift: 1000 * ms, stroke: 1000 * ms}, 14.8},
		{"medium", times{index: 900 * ms, swing: 900 * ms, lift: 125 * ms, stroke: 125 * ms}, 8.55},
		{"high", times{index: 400 * ms, swing: 400 * ms, lift: 67 * ms, stroke: 67 * ms}, 7.202},
		{"medium, within the guide's speed", throttled, 8.85},
		{"high, within the guide's speed", times{index: 400 * ms, swing: 400 * ms, lift: 200 * ms, stroke: 67 * ms}, 7.734},
	} {
		t.Run(c.speed, func(t *testing.T) {
			if got := recipe.CycleS(fit(inSourceOrder, setting.NewSheet(c.times.settings()...))); math.Abs(got-c.wantS) > 1e-9 {
				t.Errorf("the recipe works out %g s, not %g s", got, c.wantS)
			}
			r := sourceRig(t, c.times)
			r.Produce()
			r.Until("a full dial", func() bool { return r.Machine.Log.GetGood() == 1 })
			began, moving := r.Now, time.Duration(0)
			r.Until("the parts", func() bool {
				if r.Machine.Twin.Moving() {
					moving += control.Tick
				}
				return r.Machine.Log.GetGood() == 1+parts
			})
			movingS, wholeS := moving.Seconds()/parts, (r.Now-began).Seconds()/parts
			t.Logf("%.3f s moving, %.3f s in all", movingS, wholeS)
			if math.Abs(movingS-c.wantS) > 0.02*c.wantS {
				t.Errorf("the twin moves for %.3f s a part, not within 2%% of %g s", movingS, c.wantS)
			}
			// The source design has nine steps.
			if wholeS-movingS > 9*2*control.Tick.Seconds() {
				t.Errorf("the machine stands for %.3f s a part, which is more than scan delays", wholeS-movingS)
			}
		})
	}
}

func TestTheSourceSequenceSurvivesFaults(t *testing.T) {
	await.Long(t)
	r := sourceRig(t, throttled)
	result, err := r.Work(t.Context(), sim.Shift{Recipe: inSourceOrder.ID, For: 2 * time.Hour, Faults: true})
	r.Must(err)
	r.Sound()
	if result.Good == 0 || result.Reject == 0 || result.Suspect == 0 {
		t.Errorf("want parts of every result; got %+v", result)
	}
}
