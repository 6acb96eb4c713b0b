package device_test

import (
	"slices"
	"testing"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/signal"
)

// The guard (the first input) covers the first output, and the e-stop (the second) covers both.
func TestInterlocksSwitchOffOnlyWhatTheyForbid(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		in, asked, want []float64
		acted           string
	}{
		"permitted":          {[]float64{1, 1}, []float64{1, 1}, []float64{1, 1}, ""},
		"not asked for":      {[]float64{0, 1}, []float64{0, 1}, []float64{0, 1}, ""},
		"one forbids":        {[]float64{0, 1}, []float64{1, 1}, []float64{0, 1}, "guard"},
		"the first is named": {[]float64{0, 0}, []float64{1, 1}, []float64{0, 0}, "guard"},
	} {
		r := device.NewRack(plainIO)
		r.Guard(in1, out1)
		r.EStop(in2, out1, out2)
		copy(r.In, c.in)
		copy(r.Out.Values, c.asked)
		acted := ""
		if lock := r.Filter(); lock != nil {
			acted = lock.Name
		}
		if acted != c.acted || !slices.Equal(r.Out.Values, c.want) {
			t.Errorf("%s: got %v by %q, want %v by %q", name, r.Out.Values, acted, c.want, c.acted)
		}
		if forbidden := r.Forbids(out2) != nil; forbidden == r.In.On(in2) {
			t.Errorf("%s: the second output is forbidden: %t", name, forbidden)
		}
	}
}

func TestALampShowsItsCondition(t *testing.T) {
	t.Parallel()
	list := new(signal.List)
	full, lamp := list.DigitalIn(signal.Def{Name: "full"}), list.DigitalOut(signal.Def{Name: "full_lamp", Lamp: true})
	r := device.NewRack(list)
	r.Lamp(lamp, r.On(full))
	for _, input := range []string{"1", "0"} {
		if play(r, timeline{r.Now: input}, dwell(scanTime)); r.Out.On(lamp) != (input == "1") {
			t.Errorf("with the input at %s, the lamp is on: %t", input, r.Out.On(lamp))
		}
	}
}
