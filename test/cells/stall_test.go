package cells

import (
	"fmt"
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

// stallTime is too short to trip a watchdog, even straight before a heartbeat.
const stallTime = 380 * time.Millisecond

// timedGap is the least time from one change at a machine's terminals until another output comes on.
type timedGap struct {
	kind, first string
	level       float64
	second      string
	least       time.Duration
}

// measure stalls the outputs' link from a time on, unless that is zero. It returns when the two changes reached the twin.
func (g timedGap) measure(t *testing.T, stallAt time.Duration, readBack bool) (firstAt, secondAt time.Duration) {
	r := simtest.NewRig(t, catalog.Kinds.Cell(g.kind), false)
	m := r.Machine
	m.NoReadBack = !readBack
	first, second := signal.Index(m.Kind.Signals.Outputs, g.first), signal.Index(m.Kind.Signals.Outputs, g.second)
	was := m.Twin.Out.Values[first]
	r.OnTick = func() {
		level := m.Twin.Out.Values[first]
		if firstAt == 0 && level != was && level == g.level {
			firstAt = r.Now
		}
		was = level
		if firstAt != 0 && secondAt == 0 && m.Twin.Out.Values[second] == 1 {
			secondAt = r.Now
		}
		if next := r.Now + control.Tick; stallAt != 0 && next >= stallAt {
			m.Outputs.Delay = max(0, stallAt+stallTime-next)
		}
	}
	r.Produce()
	r.Until(g.second, func() bool {
		if r.Now%(500*time.Millisecond) == 0 && secondAt == 0 {
			r.Attend()
		}
		return secondAt != 0
	})
	return firstAt, secondAt
}

func TestATimedGapIsKeptAtTheTerminalsWhenTheLinkStalls(t *testing.T) {
	for _, g := range []timedGap{
		{"punch", "pusher_extend", 0, "punch_stroke", 50 * time.Millisecond},
		{"printer", "rollers_turn", 0, "clamp_close", 100 * time.Millisecond},
		{"flanger", "lamp_keep_out", 1, "pusher_retract", 2 * time.Second},
	} {
		for _, readBack := range []bool{true, false} {
			t.Run(fmt.Sprintf("%s/%s/read back %t", g.kind, g.first, readBack), func(t *testing.T) {
				due, next := g.measure(t, 0, readBack)
				if readBack && next-due > g.least+control.Tick {
					t.Errorf("with no stall the gap is %s, want %s", next-due, g.least)
				}
				firstAt, secondAt := g.measure(t, due, readBack)
				if firstAt != due+stallTime || secondAt-firstAt < g.least {
					t.Errorf("%s changed %s late, and %s came on %s after it; want %s and at least %s",
						g.first, firstAt-due, g.second, secondAt-firstAt, stallTime, g.least)
				}
			})
		}
	}
}
