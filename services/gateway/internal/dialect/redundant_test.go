package dialect_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/services/gateway/internal/dialect"
)

const unknown = -1

// step is a report through a broker, whose value is its timestamp. Timestamp 0 is the loss of that broker.
type step struct {
	atMS, broker int
	timestamp    uint64
	want         float64
}

func TestTheNewestReportStandsWhicheverBrokerBringsIt(t *testing.T) {
	for name, c := range map[string]struct {
		steps  []step
		losses int
	}{
		"the quicker broker changes":         {steps: []step{{0, 0, 1, 1}, {1, 1, 1, 1}, {2, 1, 2, 2}, {3, 1, 3, 3}, {4, 0, 2, 3}, {5, 0, 4, 4}}},
		"the one in front is lost":           {steps: []step{{0, 1, 1, 1}, {1, 0, 3, 3}, {2, 0, 0, 3}, {3, 1, 2, 3}, {4, 1, 4, 4}}},
		"it is lost, and comes back behind":  {steps: []step{{0, 1, 1, 1}, {1, 0, 3, 3}, {2, 0, 0, 3}, {3, 0, 2, 3}, {4, 0, 5, 5}}},
		"both are lost":                      {steps: []step{{0, 0, 1, 1}, {1, 1, 1, 1}, {2, 0, 0, 1}, {3, 1, 0, unknown}}, losses: 1},
		"one is lost after the other's gone": {steps: []step{{0, 0, 1, 1}, {600, 1, 2, 2}, {601, 1, 0, unknown}}, losses: 1},
		"an unused broker is lost":           {steps: []step{{0, 0, 1, 1}, {1, 1, 0, 1}, {2, 0, 2, 2}}},
		"the module's clock is set back":     {steps: []step{{0, 0, 9, 9}, {1, 0, 1, 1}}},
		"it restarts at the other broker":    {steps: []step{{0, 0, 9, 9}, {100, 1, 1, 9}, {500, 1, 2, 2}}},
	} {
		t.Run(name, func(t *testing.T) {
			m := dialect.NewRedundant(dialect.Module{Module: plant.Module{StaleAfter: 500 * time.Millisecond}, Channels: make([]dialect.Channel, 1)}, 2)
			began := time.Now()
			for i, s := range c.steps {
				now, view := began.Add(time.Duration(s.atMS)*time.Millisecond), m.Views[s.broker]
				if s.timestamp == 0 {
					view.Lose()
				} else {
					view.HeardAt, view.Timestamp = now, s.timestamp
					view.Channels[0].Known, view.Channels[0].Value = true, float64(s.timestamp)
				}
				m.Merge(s.broker, now)
				got := float64(unknown)
				if m.Channels[0].Known && m.Present(now) {
					got = m.Channels[0].Value
				}
				if got != s.want {
					t.Fatalf("after step %d the value is %g, want %g", i+1, got, s.want)
				}
			}
			if m.Losses != c.losses {
				t.Errorf("it was lost %d times, want %d", m.Losses, c.losses)
			}
		})
	}
}
