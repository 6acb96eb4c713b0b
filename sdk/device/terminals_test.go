package device_test

import (
	"math"
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/signal"
)

// The output is switched on at 0, the module reports every 100 ms, and the watchdog's time is 500 ms.
func TestAChangeIsConfirmedByItsReportOrByTheWatchdogsTime(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		output signal.Def
		report float64
		want   time.Duration
	}{
		"reported":       {signal.Def{}, 1, 100 * ms},
		"the old value":  {signal.Def{}, 0, 500 * ms},
		"unknown":        {signal.Def{}, math.NaN(), 500 * ms},
		"a lamp":         {signal.Def{Lamp: true}, 0, 0},
		"a warning lamp": {signal.Def{Lamp: true, Warning: true}, 1, 100 * ms},
	} {
		list := new(signal.List)
		output := list.DigitalOut(c.output)
		r := device.NewRack(list)
		r.Out.Set(output, true)
		r.Terminals.Sent(0, list.NewOutputs(), r.Out)
		if _, ok := r.Terminals.Confirmed(0); ok != (c.want == 0) || ok != r.Terminals.Settled() {
			t.Errorf("%s: confirmed at once: %t", name, ok)
		}
		for now := 100 * ms; now < time.Second; now += 100 * ms {
			r.Terminals.ReadBack(now, []float64{c.report})
			r.Terminals.Expire(&logic.Clock{Now: now}, 500*ms)
		}
		if at, ok := r.Terminals.Confirmed(0); !ok || at != c.want {
			t.Errorf("%s: confirmed: %t at %s, want %s", name, ok, at, c.want)
		}
	}
}
