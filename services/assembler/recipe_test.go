package assembler

import (
	"math"
	"strings"
	"testing"

	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/recipe/recipetest"
)

func variant(change func(*Valve)) Valve {
	v := lpg15
	change(&v)
	return v
}

var inSourceOrder = variant(func(v *Valve) { v.Sequence = sourceSequence })

// The source design's cycle is corrected for the guide's speed, and its index torque for the
// dial's inertia and the time of the stroke. The air is worked by hand.
func TestFigures(t *testing.T) {
	for v, want := range map[Valve]recipetest.Figures{
		lpg15:         {"screwing time": 6, "cycle time": 7.15, "cylinder force": 402.12, "index torque": 0.60 * 2.094 / 0.81, "free air per part, index and lifts": 3.359},
		inSourceOrder: {"cycle time": 8.85, "parts per shift at 75%": 2441},
	} {
		if err := recipe.Check(v); err != nil {
			t.Error(err)
		}
		recipetest.Expect(t, v, 1.0/1000, want)
	}
}

func TestRefusalsGiveTheFigureAndTheLimit(t *testing.T) {
	for want, v := range map[string]Valve{
		"shut-off torque is 400 N·m, over the most of 340 N·m (the air motor)": variant(func(v *Valve) { v.TorqueNM, v.MaxTorqueNM = 400, 420 }),
		"shut-off torque is 200 N·m, under the least of 300 N·m":               variant(func(v *Valve) { v.TorqueNM = 200 }),
		"greatest torque is 310 N·m, under the least of 315 N·m":               variant(func(v *Valve) { v.MaxTorqueNM = 310 }),
		"angle is 720 °, over the most of 380 °":                               variant(func(v *Valve) { v.Turns = 2 }),
		"greatest angle is 1100 °, over the most of 720 °":                     variant(func(v *Valve) { v.Turns, v.MaxAngleDeg = 3, 1100 }),
		"greatest torque is 1e+308 N·m, over the most of 340 N·m":              variant(func(v *Valve) { v.MaxTorqueNM = 1e308 }),
		"torque window above shut-off is 0 N·m, under the least of 6.3 N·m":    variant(func(v *Valve) { v.MinTorqueNM, v.MaxTorqueNM = 315, 315 }),
		"angle window is 0 °, under the least of 5 °":                          variant(func(v *Valve) { v.MinAngleDeg, v.MaxAngleDeg = 360, 360 }),
		`there is no sequence "fast" (use overlapped or source)`:               variant(func(v *Valve) { v.Sequence = "fast" }),
		"angle is not a number":                                                variant(func(v *Valve) { v.Turns = math.NaN() }),
		"least torque is 0 N·m":                                                {},
	} {
		if err := recipe.Check(v); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestOnlyAJointInBothWindowsIsGood(t *testing.T) {
	for _, c := range []struct {
		torqueNM, angleDeg float64
		want               string
	}{
		{300, 340, ""}, {335, 380, ""},
		{315, 339, "cross-threaded"}, {336, 360, "over-tightened"}, {2, 381, "missing needle"},
		{299, 360, "stripped thread"}, {315, 381, "stripped thread"}, {math.NaN(), 360, "stripped thread"},
	} {
		if got := lpg15.defect(c.torqueNM, c.angleDeg, 0.1); got != c.want {
			t.Errorf("%g N·m at %g°: got %q, want %q", c.torqueNM, c.angleDeg, got, c.want)
		}
	}
}
