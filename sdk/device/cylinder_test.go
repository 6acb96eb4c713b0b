package device_test

import (
	"slices"
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/sequence"
)

// newTestCylinder returns a cylinder with a stroke of 1 s. Its first input and output are those of home.
func newTestCylinder(valve device.Valve) (*device.Rack, *device.Cylinder) {
	r := device.NewRack(plainIO)
	ram := device.NewCylinder(r, device.CylinderSpec{
		Name: "ram", Valve: valve,
		Home: device.Driven("retract", out1, in1, time.Second),
		Work: device.Driven("extend", out2, in2, time.Second),
	})
	// It has been measured, and takes just its travel time.
	ram.Working().Normal, ram.Homeward().Normal = 960*ms, 960*ms
	return r, ram
}

func TestEachValveHasItsCoilsOnOnlyAsLongAsItNeeds(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		valve                device.Valve
		believedAtFirst      bool
		atWork, onItsWayBack []float64
	}{
		"monostable":    {device.Monostable, false, []float64{0, 1}, []float64{0, 0}},
		"bistable":      {device.Bistable, true, []float64{0, 0}, []float64{1, 0}},
		"closed centre": {device.ClosedCentre, false, []float64{0, 0}, []float64{1, 0}},
	} {
		r, ram := newTestCylinder(c.valve)
		if play(r, timeline{0: "10"}, dwell(scanTime)); ram.AtHome().Holds() != c.believedAtFirst {
			t.Errorf("%s: believed to be home before any stroke: %t", name, ram.AtHome().Holds())
		}
		if play(r, timeline{100 * ms: "00", 1100 * ms: "01"}, ram.ToWork()); !ram.AtWork().Holds() || !slices.Equal(r.Out.Values, c.atWork) {
			t.Errorf("%s: at work: %t, with the coils %v", name, ram.AtWork().Holds(), r.Out.Values)
		}
		if play(r, timeline{1200 * ms: "00"}, ram.ToHome()); !ram.Returning().Holds() || !slices.Equal(r.Out.Values, c.onItsWayBack) {
			t.Errorf("%s: returning: %t, with the coils %v", name, ram.Returning().Holds(), r.Out.Values)
		}
	}
}

func TestAStrokeEndsOrRaisesItsAlarm(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		inputs timeline
		want   ending
	}{
		// The home sensor is last seen at 90 ms, and a dwell of 1 s follows the stroke.
		"on time":                     {timeline{0: "10", 100 * ms: "00", 1100 * ms: "01"}, ending{"", 2100 * ms}},
		"early, so believed from 95%": {timeline{0: "10", 100 * ms: "00", 200 * ms: "01"}, ending{"", 2040 * ms}},
		"never leaves":                {timeline{0: "10"}, ending{"ram.extend_stalled", 910 * ms}},
		"never arrives":               {timeline{0: "10", 100 * ms: "00"}, ending{"ram.extend_timeout", 2500 * ms}},
		"both sensors":                {timeline{0: "10", 100 * ms: "11"}, ending{"ram.sensors", 100 * ms}},
		"drifts away":                 {timeline{0: "10", 100 * ms: "00", 1100 * ms: "01", 1500 * ms: "00"}, ending{"ram.extend_lost", 1500 * ms}},
	} {
		r, ram := newTestCylinder(device.Bistable)
		if got := play(r, c.inputs, ram.ToWork(), dwell(time.Second)); got != c.want {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestAStrokeIsTimedFromSensorToSensor(t *testing.T) {
	t.Parallel()
	r, ram := newTestCylinder(device.Bistable)
	inputs := timeline{0: "10", 500 * ms: "00", 1600 * ms: "01", 1700 * ms: "00", 2900 * ms: "10"}
	for _, c := range []struct {
		stroke sequence.Step
		want   time.Duration
	}{{ram.ToWork(), 1100 * ms}, {ram.ToHome(), 1200 * ms}} {
		play(r, inputs, c.stroke)
		if took := ram.Took().Duration(); took != c.want {
			t.Errorf("%s: got %s, want %s", c.stroke.Name, took, c.want)
		}
	}
}

func TestAnEarlySensorIsBelievedOnlyAfterTheTimeThatThisMachineTakes(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		normal time.Duration
		recent []time.Duration
		want   time.Duration
	}{
		"never measured":           {want: 1500 * ms},
		"measured once":            {recent: []time.Duration{1300 * ms}, want: 1280 * ms},
		"quicker than its setting": {recent: []time.Duration{600 * ms}, want: 950 * ms},
		"one stall is left out":    {recent: []time.Duration{1100 * ms, 1100 * ms, 1900 * ms, 1100 * ms, 1100 * ms}, want: 1080 * ms},
		"its sensor has moved":     {normal: 1400 * ms, recent: []time.Duration{700 * ms, 700 * ms, 700 * ms}, want: 1380 * ms},
	} {
		r, ram := newTestCylinder(device.Bistable)
		ram.Working().Normal = c.normal
		for _, took := range c.recent {
			ram.Working().RecordWithPart(took)
		}
		// The home sensor is last seen at 90 ms.
		if got := play(r, timeline{0: "10", 100 * ms: "00", 200 * ms: "01"}, ram.ToWork()); got != (ending{"", 90*ms + c.want}) {
			t.Errorf("%s: got %v, want the end %s after 90 ms", name, got, c.want)
		}
	}
}
