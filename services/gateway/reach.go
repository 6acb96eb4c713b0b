package gateway

import (
	"time"

	"github.com/taktworks/takt/internal/runtime/replica"
)

// reach counts the controllers and modules whose heartbeats a replica hears. A connection that has gone silent looks open
// for seconds, so only this shows in time which replica the network has cut off.
type reach struct {
	// recent is what a replica tells the others. steady is stricter, and is what it compares with theirs. So a peer that
	// comes or goes for every replica never makes one seem better.
	recent, steady uint32
}

// heartbeat follows one peer.
type heartbeat struct {
	// since is when it began to be heard with no gap. It is zero after a gap.
	since time.Time
}

func (h *heartbeat) count(in *reach, now, heardAt time.Time) {
	quiet := now.Sub(heardAt)
	if quiet < silence {
		in.recent++
	}
	switch {
	case quiet >= silence-replica.BeatEvery:
		h.since = time.Time{}
	case h.since.IsZero():
		h.since = now
	case now.Sub(h.since) >= silence:
		in.steady++
	}
}

func (r *relay) reach(now time.Time) (total reach) {
	for _, u := range r.bySubject {
		u.controllerBeat.count(&total, now, u.heardAt)
		for i, m := range u.modules {
			// Only a module with a watchdog promises a heartbeat.
			if !m.Unguarded {
				u.moduleBeats[i].count(&total, now, m.HeardAt)
			}
		}
	}
	return total
}
