package flanger

import (
	"math"
	"slices"
	"testing"
)

func TestThePlottedPathIsTheTraysOutline(t *testing.T) {
	tray := recipes[0].(Tray)
	tool := tray.Plots()[0].GetCurves()[0]
	for i, x := range tool.GetX() {
		// The distance from a rectangle of 650 by 450, less its corners of 29.
		if d := math.Hypot(max(0, math.Abs(x)-296), max(0, math.Abs(tool.GetY()[i])-196)); math.Abs(d-29) > 1e-6 {
			t.Fatalf("point %d is %g mm from the inner rectangle", i, d)
		}
	}
	if x, y := slices.Min(tool.GetX()), slices.Min(tool.GetY()); math.Abs(x+325)+math.Abs(y+225) > 1e-6 {
		t.Errorf("the path reaches %g, %g", x, y)
	}
	if tray.WidthMM = math.NaN(); tray.Plots() != nil {
		t.Error("a tray with no width has a plot")
	}
}
