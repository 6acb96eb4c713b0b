package device_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/device"
)

func newTable(r *device.Rack) *device.LimitedDrive {
	return device.NewLimitedDrive(r,
		device.DriveSpec{Name: "table", Coast: 200 * ms, Forward: device.Way("up", out1), Reverse: device.Way("down", out2)},
		device.LimitSpec{Running: in1, Forward: in2, Reverse: in3, Travel: time.Second})
}

// The inputs are the contactor and both limit switches. The table is proved down until 500 ms, and is then raised.
func TestALimitIsBelievedOnlyAfterTheTimeThatThisMachineTakes(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		normal, stopsAt time.Duration
		want            ending
		recorded        time.Duration
	}{
		"as before":              {2 * time.Second, 2550 * ms, ending{"", 2750 * ms}, 2 * time.Second},
		"a little sooner":        {2 * time.Second, 2450 * ms, ending{"", 2650 * ms}, 1900 * ms},
		"after only its setting": {2 * time.Second, 1550 * ms, ending{"table.early", 1610 * ms}, 0},
		"not yet measured":       {0, 1050 * ms, ending{"", 1250 * ms}, 500 * ms},
	} {
		r := device.NewRack(plainIO)
		table, inputs := newTable(r), timeline{0: "001", 550 * ms: "100", c.stopsAt: "010"}
		up := r.Motions[0]
		r.Load, up.Normal = device.Loaded, c.normal
		got := play(r, inputs, table.ToReverseLimit("prove"), table.ToForwardLimit("raise"))
		if took := up.WithParts.Latest(1); got != c.want || took != c.recorded {
			t.Errorf("%s: got %v and %s, want %v and %s", name, got, took, c.want, c.recorded)
		}
	}
}

// The inputs are the contactor and the forward limit switch. A dwell of 2 s follows the travel.
func TestALimitedDriveArrivesOnlyWithItsSwitchOnAndItsContactorOut(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		inputs timeline
		want   ending
	}{
		"arrives":                    {timeline{50 * ms: "10", 1000 * ms: "01"}, ending{"", 3200 * ms}},
		"already there":              {timeline{0: "01"}, ending{"", 2500 * ms}},
		"a switch that is stuck":     {timeline{0: "01", 50 * ms: "11"}, ending{"table.timeout", 2500 * ms}},
		"stops short":                {timeline{50 * ms: "10", 500 * ms: "00"}, ending{"table.dropped_out", 560 * ms}},
		"stops for a moment":         {timeline{50 * ms: "10", 500 * ms: "00", 520 * ms: "10"}, ending{"table.dropped_out", 560 * ms}},
		"a switch that is read late": {timeline{50 * ms: "10", 1000 * ms: "00", 1040 * ms: "01"}, ending{"", 3240 * ms}},
		"never starts":               {timeline{}, ending{"table.not_running", 1510 * ms}},
		"runs while it is off":       {timeline{50 * ms: "10", 1000 * ms: "01", 1500 * ms: "11"}, ending{"table.not_stopping", 3000 * ms}},
	} {
		r := device.NewRack(plainIO)
		table := newTable(r)
		if got := play(r, c.inputs, table.ToForwardLimit("raise"), dwell(2*time.Second)); got != c.want || table.AtRest().Holds() != (got.alarm == "") {
			t.Errorf("%s: got %v, want %v; at rest: %t", name, got, c.want, table.AtRest().Holds())
		}
	}
}
