// Package replica lets the replicas of one unit or gateway watch each other over core NATS, for failover and
// switchover. It only says when to act: a replica that acts late is kept out by its old epoch.
package replica

import (
	"crypto/rand"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/prometheus/client_golang/prometheus"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/runtime/bus"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// BeatEvery is how often a replica says that it is alive.
const BeatEvery = 50 * time.Millisecond

// Config says whose replica this is.
type Config struct {
	Site, Name string
	// Address is where this replica serves gRPC.
	Address string
	// Silence is how long a replica may go unheard before it counts as gone.
	Silence time.Duration
	Metrics prometheus.Registerer
}

// Set is one replica's view of them all. It is safe for concurrent use.
type Set struct {
	cfg     Config
	id      string
	nc      *nats.Conn
	metrics metrics
	offers  chan *Offer

	mu    sync.Mutex
	duty  taktv1.Duty
	epoch uint64
	// reach is nil in a replica that does not tell it.
	reach  *uint32
	beatAt time.Time
	// echoedAt is when NATS last delivered one of its own beats back.
	echoedAt time.Time
	// wokenAt is when the beats began again after a gap in which another replica may have taken over.
	wokenAt  time.Time
	standbys map[string]*standby
	// leader is the last other replica that was heard to be active, at ledAt.
	leader *taktv1.Beat
	ledAt  time.Time
	// beatsWithoutLeader counts this replica's own beats that NATS has delivered back since the leader's last beat.
	// It counts beats, not time, so that an outage of NATS or a stall of this replica does not look like a dead
	// leader.
	beatsWithoutLeader int
	// answered is the id of the last switchover request, and refusal its answer. A repeat gets the same answer.
	answered, refusal string
}

type standby struct {
	*taktv1.Beat

	heardAt  time.Time
	declined bool
}

// maxStandbys and maxBeatBytes bound what is remembered of the standbys.
const maxStandbys, maxBeatBytes = 64, 1024

// Join starts listening, until the connection closes. The replica has no duty yet.
func Join(nc *nats.Conn, cfg Config) (*Set, error) {
	s := &Set{
		cfg: cfg, nc: nc, id: fmt.Sprintf("%016x%.8s", time.Now().UnixNano(), rand.Text()),
		metrics: newMetrics(cfg), offers: make(chan *Offer), standbys: map[string]*standby{},
	}
	_, err := nc.Subscribe(bus.Beats(cfg.Site, cfg.Name), s.hear)
	if err == nil {
		_, err = nc.Subscribe(bus.Switchover(cfg.Site, cfg.Name, s.id), s.receive)
	}
	if err != nil {
		return nil, fmt.Errorf("listen for the other replicas of %s: %w", cfg.Name, err)
	}
	return s, nil
}

func (s *Set) hear(m *nats.Msg) {
	b := new(taktv1.Beat)
	if bus.Stray(m) || proto.Unmarshal(m.Data, b) != nil {
		return
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	switch known := s.standbys[b.GetReplica()]; {
	case b.GetReplica() == s.id:
		s.beatsWithoutLeader++
		s.echoedAt = time.Now()
	case b.GetDuty() == taktv1.Duty_DUTY_ACTIVE:
		s.follow(b)
	case b.GetDuty() != taktv1.Duty_DUTY_STANDBY:
		delete(s.standbys, b.GetReplica())
	case known != nil:
		known.heardAt = time.Now()
	case len(s.standbys) < maxStandbys && len(m.Data) <= maxBeatBytes:
		s.standbys[b.GetReplica()] = &standby{Beat: b, heardAt: time.Now()}
	}
}

func (s *Set) follow(b *taktv1.Beat) {
	delete(s.standbys, b.GetReplica())
	// Ignore a beat with an older epoch, unless the leader is silent: its sender has been replaced and does not
	// know it yet.
	if b.GetEpoch() >= s.leader.GetEpoch() || time.Since(s.ledAt) >= s.cfg.Silence {
		s.leader = b
		s.ledAt = time.Now()
		s.beatsWithoutLeader = 0
	}
}

// Beat says that the replica is alive, if that is due. The loop that does the replica's work must
// call it soon after NextBeat, so that a replica which is stuck falls silent.
func (s *Set) Beat() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if time.Since(s.beatAt) < BeatEvery-tickRoom {
		return
	}
	s.beat()
	for id, other := range s.standbys {
		// The last one is kept for Others, since it may have taken over during a long split.
		if time.Since(other.heardAt) >= time.Minute && len(s.standbys) > 1 {
			delete(s.standbys, id)
		}
	}
}

// tickRoom keeps a tick that came a little late from putting the next beat off by another.
const tickRoom = 5 * time.Millisecond

// NextBeat returns when Beat is due. A replica that has heard no other beats half as often, with its other heartbeats.
func (s *Set) NextBeat() time.Time {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.standbys) == 0 && !s.led() && s.cfg.Silence >= 8*BeatEvery {
		return s.beatAt.Add(2*BeatEvery - tickRoom)
	}
	return s.beatAt.Add(BeatEvery - tickRoom)
}

// beat publishes one beat. It does not retry, because the next beat follows soon.
func (s *Set) beat() {
	if s.duty == taktv1.Duty_DUTY_ACTIVE && s.stalled() {
		s.wokenAt = time.Now()
	}
	s.beatAt = time.Now()
	if data, err := proto.Marshal(&taktv1.Beat{Replica: s.id, Address: s.cfg.Address, Duty: s.duty, Epoch: s.epoch, Reach: s.reach}); err == nil {
		_ = s.nc.Publish(bus.Beats(s.cfg.Site, s.cfg.Name), data)
	}
}

// SetReach says how many of its peers this replica hears. An active replica tells a change at once.
func (s *Set) SetReach(reach uint32) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.reach == nil || *s.reach != reach {
		if s.reach = new(reach); s.duty == taktv1.Duty_DUTY_ACTIVE {
			s.beat()
		}
	}
}

func (s *Set) stalled() bool { return time.Since(s.beatAt) >= s.cfg.Silence-BeatEvery }

// HearTime is long enough to hear a replica that is beating.
const HearTime = 3 * BeatEvery

// CatchUp returns at once, unless this replica is active and has just stalled. It then waits for the others' beats,
// so that Outranked is up to date.
func (s *Set) CatchUp() {
	s.mu.Lock()
	wait := HearTime - time.Since(s.wokenAt)
	if s.duty == taktv1.Duty_DUTY_ACTIVE && s.stalled() {
		wait = HearTime
	}
	s.mu.Unlock()
	if wait > 0 {
		<-time.After(wait)
	}
}

// How says how a replica came to be in charge.
type How string

// The ways, as they appear in metrics.
const (
	Handed  How = "handed"
	Claimed How = "claimed"
)

// Lead says that this replica is in charge.
func (s *Set) Lead(epoch uint64, how How) {
	s.metrics.takeovers.WithLabelValues(string(how)).Inc()
	s.take(taktv1.Duty_DUTY_ACTIVE, epoch)
}

// StandBy says that this replica is ready to take over, and restarts the wait that Vacant measures.
func (s *Set) StandBy() { s.take(taktv1.Duty_DUTY_STANDBY, 0) }

// Retire says that this replica is not in charge, and cannot take over.
func (s *Set) Retire() { s.take(taktv1.Duty_DUTY_UNSPECIFIED, 0) }

// Leave is Retire for a replica that is exiting. It waits, to decline a switchover request that is already on its
// way: a sender that gets no answer has to stop too.
func (s *Set) Leave() {
	s.Retire()
	<-time.After(HearTime)
}

func (s *Set) take(duty taktv1.Duty, epoch uint64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.duty = duty
	s.epoch = epoch
	s.beatsWithoutLeader = 0
	s.beatAt = time.Now()
	if duty == taktv1.Duty_DUTY_ACTIVE {
		s.metrics.active.Set(1)
	} else {
		s.metrics.active.Set(0)
	}
	s.beat()
}

// Leader returns the last other replica that was heard to be in charge, or nil, and whether it still is.
func (s *Set) Leader() (leader *taktv1.Beat, alive bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.leader, s.led()
}

// Others returns the addresses of the replicas that may be in charge without being heard: the last leader, and the standbys.
func (s *Set) Others() (addresses []string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.leader != nil {
		addresses = append(addresses, s.leader.GetAddress())
	}
	for _, other := range s.standbys {
		addresses = append(addresses, other.GetAddress())
	}
	return addresses
}

func (s *Set) led() bool { return s.leader != nil && time.Since(s.ledAt) < s.cfg.Silence }

// Vacant reports whether NATS has worked for a whole Silence with no beat from an active replica.
func (s *Set) Vacant() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return time.Duration(s.beatsWithoutLeader)*BeatEvery >= s.cfg.Silence && !s.led()
}

// Isolated reports whether this replica's beats do not come back, so that it would not hear of being replaced.
func (s *Set) Isolated() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return time.Since(s.echoedAt) >= s.cfg.Silence-BeatEvery
}

// Outranked reports whether this replica is active while another is too, with a later epoch or, in a tie, a later
// id.
func (s *Set) Outranked() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	other := s.leader
	return s.duty == taktv1.Duty_DUTY_ACTIVE && s.led() &&
		(other.GetEpoch() > s.epoch || other.GetEpoch() == s.epoch && other.GetReplica() > s.id)
}
