package gateway

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/runtime/replica"
	"github.com/taktworks/takt/sdk/watchdog"
	"github.com/taktworks/takt/services/gateway/internal/dialect"
)

// silence is how long a standby waits for the active replica's beat. It is short enough to fail over before a watchdog
// trips. A needless failover does no harm: controllers follow the higher epoch, and a module takes each image once.
const silence = 4 * replica.BeatEvery

// connectTime is how long a new standby waits for its other brokers, before it is ready without them.
const connectTime = 2 * time.Second

// term is one period in which this gateway is the active replica.
type term struct {
	// epoch and counter stamp its input frames.
	epoch, counter uint64
	// endState stops the Sparkplug STATE. If replaced is set, it does not announce that the host is offline.
	endState context.CancelFunc
	replaced atomic.Bool
}

// redundancy decides whether this replica is active.
type redundancy struct {
	replicas *replica.Set
	// term is nil in a standby.
	term *term
	// metAt is when a standby first heard the active replica, since connectedAt.
	metAt time.Time
	// connectedAt is when this replica came to have an MQTT connection.
	connectedAt time.Time
	// hearingSince is when it began to hear the modules that have a heartbeat. It is zero while it hears none.
	hearingSince time.Time
	// states waits for the STATE connections of past terms, and for late subscriptions.
	states sync.WaitGroup
}

// watch sends a beat, and makes this replica active or standby as the other replicas come and go.
func (r *relay) watch() {
	r.noteHearing(time.Now())
	r.replicas.Beat()
	leader, alive := r.replicas.Leader()
	switch {
	case r.replicas.Outranked():
		r.giveWay()
	case r.term == nil && r.replicas.Vacant():
		r.lead(leader.GetEpoch(), replica.Claimed)
	case r.term == nil && alive && leader.GetCutOff() && !r.hearingSince.IsZero() && time.Since(r.hearingSince) >= silence:
		r.log.Warn("the active gateway hears no module, and this one does: check that one's network")
		r.lead(leader.GetEpoch(), replica.Claimed)
	case r.term == nil && alive && r.metAt.IsZero():
		// A standby can write to a module only once it has the module's birth.
		r.metAt = time.Now()
		r.refresh()
	case r.term != nil || alive && time.Since(r.metAt) >= replica.BeatEvery && r.prepared():
		r.ready()
	}
}

func (r *relay) giveWay() {
	r.log.Warn("another gateway has taken over: standing by")
	r.endTerm(true)
	r.replicas.StandBy()
}

// hearState is how a replica that is cut off from the bus learns that it has been replaced. Otherwise it would write safe
// values to the modules that have no watchdog, against the new replica's.
func (r *relay) hearState(b *broker, m mqtt.Message) {
	if r.term != nil && r.replicas.Isolated() && b.state.Rival(m) {
		r.giveWay()
	}
}

// noteHearing tells the other replicas whether this one is cut off from the modules. A connection that has gone silent
// looks open for seconds, so only the modules' heartbeats show that in time.
func (r *relay) noteHearing(now time.Time) {
	var last time.Time
	for _, u := range r.bySubject {
		for _, m := range u.modules {
			if !m.Unguarded && m.HeardAt.After(last) {
				last = m.HeardAt
			}
		}
	}
	r.replicas.SetCutOff(now.Sub(last) >= silence)
	// A standby that is cut off together with the active replica must know it first.
	if now.Sub(last) >= silence-replica.BeatEvery {
		r.hearingSince = time.Time{}
	} else if r.hearingSince.IsZero() {
		r.hearingSince = now
	}
}

// prepared reports whether a standby has all that the active replica may have: each broker, and each JSON module's
// inputs. It stops waiting for those that have had their time.
func (r *relay) prepared() bool {
	waited := time.Since(r.connectedAt)
	for _, u := range r.bySubject {
		for _, m := range u.modules {
			unknown := m.HeardAt.IsZero() || slices.ContainsFunc(m.Channels, func(c dialect.Channel) bool { return !c.Known && !c.Ref.Output })
			if m.JSON != nil && unknown && waited < m.StaleAfter {
				return false
			}
		}
	}
	return r.connections() == len(r.brokers) || waited >= connectTime
}

func (r *relay) refresh() {
	for _, b := range r.brokers {
		b.host.Refresh()
	}
}

func (r *relay) lead(after uint64, how replica.How) {
	// The gateway has no event log to count epochs in, so the clock keeps them rising across restarts.
	t := &term{epoch: max(after+1, uint64(time.Now().UnixMilli()))}
	var ctx context.Context
	ctx, t.endState = context.WithCancel(context.Background())
	for _, b := range r.brokers {
		r.states.Go(func() {
			// The address has been checked, so it cannot be refused.
			_ = b.state.Keep(ctx, b.link, t.replaced.Load)
		})
	}
	r.term = t
	r.replicas.Lead(t.epoch, how)
	r.refresh()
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
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.connections() == 0 {
		offer.Answer(errors.New("it has no MQTT connection"))
		return
	}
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
