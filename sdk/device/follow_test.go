package device_test

import (
	"math"
	"testing"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/signal"
)

func TestASetpointThatIsNotFiniteHasItsSafeValue(t *testing.T) {
	const safe = 4
	signals := new(signal.List)
	speed := signals.AnalogOut(signal.Def{Name: "speed", Safe: safe})
	r, wanted := device.NewRack(signals), logic.NewVariable("the speed")
	r.Setpoint(speed, wanted.Number())
	for _, c := range []struct{ value, want float64 }{{7, 7}, {math.NaN(), safe}, {-2, -2}, {math.Inf(1), safe}, {0, 0}, {math.Inf(-1), safe}} {
		wanted.Value = c.value
		play(r, nil, dwell(scanTime))
		if got := r.Out.Value(speed); got != c.want {
			t.Errorf("for %g it sends %g, want %g", c.value, got, c.want)
		}
	}
}
