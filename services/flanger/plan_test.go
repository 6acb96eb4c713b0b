package flanger

import (
	"flag"
	"math"
	"testing"

	"pgregory.net/rapid"

	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/recipe"
	io "github.com/taktworks/takt/services/flanger/signals"
)

// TestMain fixes the property tests' seed. Pass -rapid.seed to explore further.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

var source = recipes[0].(Tray)

func usualPlan(t Tray) plan {
	f := t.usual()
	return t.plan(f.planned(), f.rimSpeed)
}

func row(t *motion.Table, i int) pose {
	return pose{t.Columns[0].Points[i], t.Columns[1].Points[i], t.Columns[2].Points[i]}
}

// tip returns where a pose puts the tool, in the tray's frame.
func tip(p pose, cornerMM float64) complex128 {
	unit := func(deg float64) complex128 { return complex(math.Cos(deg*degree), math.Sin(deg*degree)) }
	return complex(p[io.Carriage], 0)*unit(p[io.Tray]) + complex(cornerMM, 0)*unit(p[io.Tray]+p[io.Swivel])
}

func length(z complex128) float64 { return math.Hypot(real(z), imag(z)) }

func bearing(z complex128) float64 { return math.Atan2(imag(z), real(z)) / degree }

// along returns a value where another, which only rises, first reaches a target.
func along(t *motion.Table, target float64, of func(pose) (rising, value float64)) float64 {
	for i := 1; ; i++ {
		x0, y0 := of(row(t, i-1))
		if x1, y1 := of(row(t, i)); x1 >= target {
			return y0 + (y1-y0)*(target-x0)/(x1-x0)
		}
	}
}

func TestTheCarriageFollowsTheInnerRectangle(t *testing.T) {
	table := usualPlan(source).table()
	for angle, want := range map[float64]float64{0: 296, 20: 315, 30: 341.79, 33.5109: 355.01, 60: 226.32, 90: 196, 240: 226.32} {
		got := along(table, angle, func(p pose) (float64, float64) { return p[io.Tray], p[io.Carriage] })
		if math.Abs(got-want) > 0.006 {
			t.Errorf("at %g° the carriage is at %.3f mm, want %g", angle, got, want)
		}
	}
}

func TestTheToolTracesTheIdealOutline(t *testing.T) {
	table := usualPlan(source).table()
	for angle, want := range map[float64]float64{
		0: 325, 20: 345.86, 30: 375.28, 33: 383.82, 33.5: 384.01, 36: 379.24, 37: 373.70, 60: 259.81, 85: 225.86, 90: 225,
	} {
		got := along(table, angle, func(p pose) (float64, float64) { return bearing(tip(p, 29)), length(tip(p, 29)) })
		if math.Abs(got-want) > 0.008 {
			t.Errorf("at %g° the outline is at %.3f mm, want %g", angle, got, want)
		}
	}
}

func TestTheTurnTakesLittleMoreThanTheSpeedsAllow(t *testing.T) {
	// The axes stop nine times, and each stop costs about one ramp.
	rated := [3]motion.Limits{usualAxes[0].Limits, usualAxes[1].Limits, usualAxes[2].Limits}
	if planned, free := source.plan(rated, 90).seconds(); math.Abs(free-25.7) > 0.05 || planned < free+1 || planned > free+10*rampS {
		t.Errorf("the turn takes %.3f s, or %.3f s with no ramps", planned, free)
	}
}

func TestCorrectionsMoveTheCarriage(t *testing.T) {
	corrected := source
	corrected.Corrections = []Correction{{20, 1}, {60, -0.5}, {340, 0}}
	table := usualPlan(corrected).table()
	for angle, want := range map[float64]float64{0: 296.5, 20: 316, 60: 225.82, 340: 315} {
		got := along(table, angle, func(p pose) (float64, float64) { return p[io.Tray], p[io.Carriage] })
		if math.Abs(got-want) > 0.006 {
			t.Errorf("at %g° the carriage is at %.3f mm, want %g", angle, got, want)
		}
	}
}

func drawTray(t *rapid.T) Tray {
	tray := source
	tray.CornerMM = rapid.Float64Range(15, 80).Draw(t, "corner")
	long := rapid.Float64Range(160.001, 381).Draw(t, "to a long side")
	short := rapid.Float64Range(long, math.Sqrt(539.99*539.99-long*long)).Draw(t, "to a short side")
	tray.LengthMM, tray.WidthMM = 2*(short+tray.CornerMM), 2*(long+tray.CornerMM)
	angle := 0.0
	for range rapid.IntRange(0, 1).Draw(t, "corrected") * rapid.IntRange(1, 70).Draw(t, "corrections") {
		if angle += rapid.Float64Range(5.001, 40).Draw(t, "step"); angle <= 360 {
			tray.Corrections = append(tray.Corrections, Correction{angle, rapid.Float64Range(-2, 2).Draw(t, "offset")})
		}
	}
	return tray
}

func TestAnyValidTrayKeepsEveryLimitAndClosesItsTurn(t *testing.T) {
	// The source design's figures, apart from the planner's own copy.
	rated := [3]float64{120, 55.5556, 142.8572}
	rapid.Check(t, func(t *rapid.T) {
		tray := drawTray(t)
		if err := recipe.Check(tray); err != nil {
			t.Fatal(err)
		}
		table := usualPlan(tray).table()
		sent := inStep(table, usualLagS)
		for axis, speed := range rated {
			if peak := sent.Peak(axis); peak.Speed > 0.9*speed || peak.Accel > 0.9*speed/0.15 {
				t.Fatalf("axis %d reaches %+v", axis, peak)
			}
		}
		if size := len(sent.Encode()); size > motion.MaxBytes {
			t.Fatalf("the table has %d bytes", size)
		}
		first, last := row(table, 0), row(table, table.Rows()-1)
		if first[io.Tray] != 0 || math.Abs(last[io.Tray]-360)+math.Abs(last[io.Carriage]-first[io.Carriage])+math.Abs(last[io.Swivel]) > 1e-9 {
			t.Fatalf("the turn goes from %v to %v", first, last)
		}
		ideal := func(p pose) complex128 {
			p[io.Carriage] -= tray.correction(p[io.Tray])
			return tip(p, tray.CornerMM)
		}
		for i := 1; i < table.Rows(); i++ {
			was, p := row(table, i-1), row(table, i)
			at := ideal(p)
			x, y := math.Abs(real(at))-tray.LengthMM/2+tray.CornerMM, math.Abs(imag(at))-tray.WidthMM/2+tray.CornerMM
			off, speed := math.Hypot(max(x, 0), max(y, 0))-tray.CornerMM, length(at-ideal(was))/table.Period.Seconds()
			inTravel := p[io.Carriage] > 150 && p[io.Carriage] < 550 && math.Abs(p[io.Swivel]) < 85
			if math.Abs(off) > 1e-6 || speed > 90 || p[io.Tray] < was[io.Tray]-1e-9 || !inTravel {
				t.Fatalf("row %d, %v, is %g mm off the outline at %g mm/s", i, p, off, speed)
			}
			if mm, deg := tray.offPath(p); mm+deg > 1e-6 {
				t.Fatalf("row %d is judged to be %g mm and %g° off", i, mm, deg)
			}
		}
	})
}
