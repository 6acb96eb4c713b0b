package device_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/device"
)

// The inputs are the contactor and the forward limit switch. A dwell of 2 s follows the travel.
func TestALimitedDriveArrivesOnlyWithItsSwitchOnAndItsContactorOut(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		inputs timeline
		want   ending
	}{
		"arrives":                {timeline{50 * ms: "10", 1000 * ms: "01"}, ending{"", 3200 * ms}},
		"already there":          {timeline{0: "01"}, ending{"", 2500 * ms}},
		"a switch that is stuck": {timeline{0: "01", 50 * ms: "11"}, ending{"table.timeout", 2500 * ms}},
		"stops short":            {timeline{50 * ms: "10", 500 * ms: "00"}, ending{"table.dropped_out", 500 * ms}},
		"never starts":           {timeline{}, ending{"table.not_running", 1510 * ms}},
		"runs while it is off":   {timeline{50 * ms: "10", 1000 * ms: "01", 1500 * ms: "11"}, ending{"table.not_stopping", 3000 * ms}},
	} {
		r := device.NewRack(plainIO)
		table := device.NewLimitedDrive(r,
			device.DriveSpec{Name: "table", Coast: 200 * ms, Forward: device.Direction{Verb: "up", Output: out1}, Reverse: device.Direction{Verb: "down", Output: out2}},
			device.LimitSpec{Running: in1, Forward: in2, Reverse: in3, Travel: time.Second})
		if got := play(r, c.inputs, table.ToForwardLimit("raise"), dwell(2*time.Second)); got != c.want || table.AtRest() != (got.alarm == "") {
			t.Errorf("%s: got %v, want %v; at rest: %t", name, got, c.want, table.AtRest())
		}
	}
}
