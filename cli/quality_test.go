package cli

import (
	"fmt"
	"strings"
	"testing"
)

func TestValuesAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]string{
		"pitch=6.03": "pitch 6.03 ", "pitch=6,03": "pitch 6.03 ", "Force = 8 kgf": "force 8 kgf", "torque=315N·m": "torque 315 N·m",
		"x=0,500": "x 0.5 ", "x=1200,500": "x 1200.5 ", "x=6.030": "x 6.03 ", "x=-,5": "x -0.5 ", "x=010": "x 10 ",
	} {
		if m, err := readMeasurement(text); err != nil || fmt.Sprintf("%s %g %s", m.GetName(), m.GetValue(), m.GetUnit()) != want {
			t.Errorf("%s gives %v and %v, want %s", text, m, err, want)
		}
	}
	const garbled = "is not a name and a number"
	for text, want := range map[string]string{
		"x=1,500": "is ambiguous: write 1.500 or 1500", "x=" + strings.Repeat("9", 400): "too many digits",
		"x=1,200.5": garbled, "x=6.03,6.01": garbled, "x=NaN": garbled, "x=1e3": garbled, "x=0x10": garbled, "x=": garbled, "=1": garbled, "6.03": garbled,
	} {
		if _, err := readMeasurement(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %s", text, err, want)
		}
	}
}
