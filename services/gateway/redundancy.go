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

// rivalTime is longer than a rival takes to connect to a broker again.
const rivalTime = 3 * time.Second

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
	// states waits for the STATE connections of past terms, and for late subscriptions.
	states sync.WaitGroup
}

// watch sends a beat, and makes this replica active or standby as the other replicas come and go.
func (r *relay) watch() {
	reach := r.reach(time.Now())
	r.replicas.SetReach(reach.recent)
	r.replicas.Beat()
	leader, alive := r.replicas.Leader()
	// A replica of an older release does not tell its reach.
	better := alive && leader.Reach != nil && reach.steady > leader.GetReach()
	switch outranked := r.replicas.Outranked(); {
	case outranked && better:
		// The other took charge while the network had cut it off.
		r.term.epoch = nextEpoch(leader.GetEpoch())
		r.replicas.Lead(r.term.epoch, replica.Claimed)
	case outranked:
		r.giveWay()
	case r.term == nil && better:
		r.log.Warn("the active gateway hears fewer controllers and modules than this one: check its network")
		r.lead(leader.GetEpoch(), replica.Claimed)
	case r.term == nil && r.replicas.Vacant():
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

// hearState acts on a rival that the bus does not show. A module with no watchdog cannot tell two gateways' writes apart.
func (r *relay) hearState(b *broker, m mqtt.Message) {
	if r.term == nil || !b.state.Rival(m) {
		return
	}
	if r.replicas.Isolated() {
		r.giveWay()
		return
	}
	// After a failover a rival is heard once at each broker. In a split, the two keep taking the STATE from each other.
	if time.Since(b.rivalAt) < rivalTime {
		for _, u := range r.bySubject {
			r.tripUnguarded(u, false)
		}
	}
	b.rivalAt = time.Now()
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

// nextEpoch uses the clock to keep epochs rising across restarts, because the gateway has no event log to count them in.
func nextEpoch(after uint64) uint64 { return max(after+1, uint64(time.Now().UnixMilli())) }

func (r *relay) lead(after uint64, how replica.How) {
	t := &term{epoch: nextEpoch(after)}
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
