package device_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/signal"
)

func TestContactsTakeOutBounceAndNeverDelayASafetyContactGoingOff(t *testing.T) {
	t.Parallel()
	// Each character is the level for 10 ms.
	for name, c := range map[string]struct {
		safety    bool
		filter    time.Duration
		raw, want string
	}{
		"an edge counts at once":       {raw: "0101111010000", want: "0111111000000"},
		"a short pulse is stretched":   {raw: "0100000", want: "0111000"},
		"a filter hides a short pulse": {filter: 20 * ms, raw: "01000111111", want: "00000001111"},
		"a safety contact":             {safety: true, raw: "10101111101", want: "10000001100"},
		"a safety contact with filter": {safety: true, filter: 50 * ms, raw: "1011111110", want: "1000000110"},
	} {
		signals := new(signal.List)
		input := signals.DigitalIn(signal.Def{Name: "contact", Safety: c.safety})
		r := device.NewRack(signals)
		contacts, got := device.NewContacts(r, []kind.Filter{{Input: "contact", For: c.filter}}), ""
		for i, level := range c.raw {
			contacts.Read(time.Duration(i)*10*ms, signal.Inputs{signal.Level(level == '1')})
			got += map[bool]string{true: "1", false: "0"}[r.In.On(input)]
		}
		if got != c.want {
			t.Errorf("%s: %s became %s, want %s", name, c.raw, got, c.want)
		}
	}
}
