package motion_test

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/taktworks/takt/sdk/motion"
)

func TestAMoveKeepsItsLimitsAndItsRatio(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		legs := make([]motion.Leg, 2)
		for i := range legs {
			place := rapid.Map(rapid.IntRange(-5000, 5000), func(n int) float64 { return float64(n) / 100 })
			legs[i] = motion.Leg{From: place.Draw(t, "from"), To: place.Draw(t, "to"), Limits: motion.Limits{
				Speed: rapid.Float64Range(5, 500).Draw(t, "speed"), Accel: rapid.Float64Range(5, 5000).Draw(t, "accel"),
			}}
		}
		table := motion.Move(legs...)
		for i, leg := range legs {
			if peak := table.Peak(i); !peak.Within(leg.Limits) || table.At(i, -1) != leg.From || table.At(i, 1e9) != leg.To {
				t.Fatalf("axis %d goes from %g to %g at %v", i, table.At(i, -1), table.At(i, 1e9), peak)
			}
		}
		at, a, b := rapid.Float64Range(0, 5).Draw(t, "at"), legs[0], legs[1]
		if skew := (table.At(0, at)-a.From)*(b.To-b.From) - (table.At(1, at)-b.From)*(a.To-a.From); math.Abs(skew) > 1e-6 {
			t.Fatalf("the axes are out of ratio by %g", skew)
		}
	})
}

func TestMoveTimes(t *testing.T) {
	limits := motion.Limits{Speed: 10, Accel: 20}
	for distance, want := range map[float64]float64{0: 0, 100: 10.5, -100: 10.5, 1.25: 0.5} {
		if got := motion.MoveSeconds(motion.By(distance, limits)); math.Abs(got-want) > 1e-9 {
			t.Errorf("a move of %g takes %g s, want %g", distance, got, want)
		}
	}
}

func TestTheFormat(t *testing.T) {
	moving := motion.Column{Points: []float64{0, 1.5, 2}, Relative: true, MaxError: 0.5}
	still := motion.Column{MaxError: 1}
	homing := &motion.Homing{Axis: 1, Search: -5, Creep: 1, Travel: 100, Backoff: 3, Position: 7}
	encode := func(h *motion.Homing, columns ...motion.Column) []byte {
		return (&motion.Table{Period: motion.Period, Columns: columns, Homing: h}).Encode()
	}
	data := encode(nil, moving, still)
	if got, err := motion.Decode(data); err != nil || len(data) != 10+2*13+3*8+4 || !slices.Equal(got.Encode(), data) {
		t.Errorf("%d bytes came back as %v, %v", len(data), got, err)
	}
	if got, err := motion.Decode(encode(homing, still, still)); err != nil || *got.Homing != *homing {
		t.Errorf("homing came back as %v, %v", got, err)
	}
	flipped := slices.Clone(data)
	flipped[30] ^= 1
	for name, bad := range map[string][]byte{
		"empty": nil, "cut short": data[:20], "a flipped bit": flipped,
		"ragged":             encode(nil, moving, motion.Column{Points: []float64{1}, MaxError: 1}),
		"not a number":       encode(nil, motion.Column{Points: []float64{math.NaN()}, MaxError: 1}),
		"no error limit":     encode(nil, motion.Column{}),
		"no such axis":       encode(homing, still),
		"homing with points": encode(homing, moving, still),
		"too large":          encode(nil, motion.Column{Points: make([]float64, motion.MaxBytes/8), MaxError: 1}),
	} {
		if _, err := motion.Decode(bad); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
