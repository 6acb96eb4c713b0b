package device_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
)

// The air is halted 1 s after it has come up, and the run ends 4 s later.
func TestThePressureSwitchHasToFollowTheValve(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		pressure timeline
		want     ending
		valveOn  bool
	}{
		"follows":     {timeline{200 * ms: "1", 1500 * ms: "0"}, ending{"", 5200 * ms}, false},
		"never rises": {timeline{}, ending{"air_lost", 3000 * ms}, true},
		"falls":       {timeline{200 * ms: "1", 700 * ms: "0"}, ending{"air_lost", 700 * ms}, true},
		"never vents": {timeline{200 * ms: "1"}, ending{"air_not_vented", 4210 * ms}, false},
	} {
		r := device.NewRack(plainIO)
		power := device.NewPower(r, out1, in1)
		got := play(r, c.pressure, power.SwitchOn(), dwell(800*ms), sequence.Step{Enter: logic.Do("", power.Halt), Dwell: 4 * time.Second})
		if got != c.want || r.Out.On(out1) != c.valveOn {
			t.Errorf("%s: got %v, want %v; valve on: %t", name, got, c.want, r.Out.On(out1))
		}
	}
}
