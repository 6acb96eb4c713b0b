package gateway

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"
	"time"

	"github.com/taktworks/takt/internal/runtime/replica"
	"github.com/taktworks/takt/sdk/watchdog"
	"github.com/taktworks/takt/services/gateway/internal/sparkplugb"
)

// silence is how long a standby waits for the active replica's beat. It is short enough to fail over before a watchdog
// trips. A needless failover does no harm: controllers follow the higher epoch, and a module takes each image once.
const silence = 4 * replica.BeatEvery

// term is one period in which this gateway is the active replica.
type term struct {
	// epoch and counter stamp its input frames.
	epoch, counter uint64
	// endState stops the Sparkplug STATE. If replaced is set, it does not announce that the host is offline.
	endState context.CancelFunc
	replaced atomic.Bool
}

// redundancy decides whether this replica is active. Only the relay's goroutine uses it.
type redundancy struct {
	replicas *replica.Set
	// term is nil in a standby.
	term *term
	// metAt is when a standby first heard the active replica, on this MQTT connection.
	metAt time.Time
	// connectedAt is when that connection was made.
	connectedAt time.Time
	// states waits for the STATE connections of past terms, and for late subscriptions.
	states sync.WaitGroup
}

// watch sends a beat, and makes this replica active or standby as the other replicas come and go.
func (r *relay) watch() {
	r.replicas.Beat()
	leader, alive := r.replicas.Leader()
	switch {
	case r.replicas.Outranked():
		r.log.Warn("another gateway has taken over: standing by")
		r.endTerm(true)
		r.replicas.StandBy()
	case r.term == nil && r.replicas.Vacant():
		r.lead(leader.GetEpoch(), replica.Claimed)
	case r.term == nil && alive && r.metAt.IsZero():
		// A standby can write to a module only once it has the module's birth.
		r.metAt = time.Now()
		r.host.Refresh()
	case r.term != nil || alive && time.Since(r.metAt) >= replica.BeatEvery && r.json.Heard(r.connectedAt):
		r.ready()
	}
}

func (r *relay) lead(after uint64, how replica.How) {
	// The gateway has no event log to count epochs in, so the clock keeps them rising across restarts.
	t := &term{epoch: max(after+1, uint64(time.Now().UnixMilli()))}
	var ctx context.Context
	ctx, t.endState = context.WithCancel(context.Background())
	r.states.Go(func() {
		// The address is the one that the relay is connected to, so it cannot be refused.
		_ = sparkplugb.State(ctx, r.link, r.hostID, r.refusals, t.replaced.Load)
	})
	r.term = t
	r.replicas.Lead(t.epoch, how)
	r.host.Refresh()
	for _, u := range r.bySubject {
		for _, s := range u.softWatchdogs {
			if s != nil {
				s.sentAt = time.Time{}
			}
		}
		// The previous active replica may not have relayed this output frame. If it did, the modules ignore the repeat.
		if time.Since(u.takenAt) < watchdog.Heartbeat {
			r.command(u)
		}
	}
	r.log.Info("in charge", "how", how)
}

func (r *relay) endTerm(replaced bool) {
	if r.term != nil {
		r.term.replaced.Store(replaced)
		r.term.endState()
		r.term = nil
	}
}

func (r *relay) takeOver(offer *replica.Offer) {
	if r.term == nil {
		r.lead(offer.GetEpoch(), replica.Handed)
	}
	offer.Answer(nil)
}

// switchOver reports whether a standby has taken over, or may have. Nothing is relayed meanwhile,
// so that no controller hears two gateways at once.
func (r *relay) switchOver() bool {
	for r.term != nil {
		began := time.Now()
		taken, err := r.replicas.SwitchOver(r.term.epoch, nil)
		if taken {
			r.log.Info("handed over", "pause_ms", float64(time.Since(began).Microseconds())/1000)
		}
		if err == nil || errors.Is(err, replica.ErrUnanswered) {
			return taken || err != nil
		}
		r.log.Warn("could not hand over", "error", err)
	}
	return false
}
