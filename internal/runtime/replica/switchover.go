package replica

import (
	"crypto/rand"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/runtime/bus"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	// freshTime is how recent a standby's last beat must be for it to be asked to take over. It is short, because
	// the active replica has to stop if the standby does not answer.
	freshTime = 4 * BeatEvery
	// A switchover request is repeated every tryTime, which is often enough to outlast a reconnection within a watchdog's time.
	tryTime = 100 * time.Millisecond
	tries   = 20
)

// ErrUnanswered means that a standby may or may not have taken over, so the sender must not go on.
var ErrUnanswered = errors.New("the standby did not answer")

// HasStandby reports whether there is a standby that has not declined.
func (s *Set) HasStandby() bool { return s.successor(s.cfg.Silence) != nil }

// successor returns the newest standby, which in an update is the one that stays.
func (s *Set) successor(within time.Duration) *standby {
	s.mu.Lock()
	defer s.mu.Unlock()
	var newest *standby
	for id, other := range s.standbys {
		if !other.declined && time.Since(other.heardAt) < within && (newest == nil || id > newest.GetReplica()) {
			newest = other
		}
	}
	return newest
}

// SwitchOver asks one standby to take over from this replica, which must do no work meanwhile.
// If none has taken over, the replica may go on, unless the error is ErrUnanswered.
func (s *Set) SwitchOver(epoch uint64, state *taktv1.Estate) (taken bool, err error) {
	successor := s.successor(freshTime)
	if successor == nil || !s.nc.IsConnected() {
		return false, nil
	}
	refusal, err := s.ask(successor.GetReplica(), &taktv1.Bequest{Id: rand.Text(), Epoch: epoch, Estate: state})
	if err != nil {
		return false, err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if refusal != "" {
		successor.declined = true
		return false, fmt.Errorf("the standby at %s declined: %s", successor.GetAddress(), refusal)
	}
	// Follow the new active replica at once, so that calls are forwarded to it before its next beat.
	s.follow(&taktv1.Beat{Replica: successor.GetReplica(), Address: successor.GetAddress(), Epoch: epoch + 1})
	return true, nil
}

func (s *Set) ask(successor string, b *taktv1.Bequest) (refusal string, err error) {
	data, err := proto.Marshal(b)
	if err != nil {
		return "", fmt.Errorf("encode the switchover request: %w", err)
	}
	retry := time.NewTicker(tryTime)
	defer retry.Stop()
	for try := range tries {
		m, err := s.nc.Request(bus.Switchover(s.cfg.Site, s.cfg.Name, successor), data, tryTime)
		var answer taktv1.BequestAnswer
		switch {
		case err == nil && proto.Unmarshal(m.Data, &answer) == nil:
			return answer.GetRefusal(), nil
		case try == 0 && (errors.Is(err, nats.ErrNoResponders) || errors.Is(err, nats.ErrMaxPayload)):
			// Only on the first try do these errors prove that the standby has received no request.
			return err.Error(), nil
		}
		<-retry.C
	}
	return "", ErrUnanswered
}

// Offer is a switchover request that waits for this replica's answer.
type Offer struct {
	*taktv1.Bequest

	answer chan error
}

// Answer accepts the offer if refusal is nil. A replica that accepts must already Lead.
func (o *Offer) Answer(refusal error) { o.answer <- refusal }

// Offers delivers switchover requests to a standby, which must Answer each.
func (s *Set) Offers() <-chan *Offer { return s.offers }

func (s *Set) receive(m *nats.Msg) {
	b := new(taktv1.Bequest)
	if bus.Stray(m) || proto.Unmarshal(m.Data, b) != nil {
		return
	}
	// Only this subscription's goroutine uses answered and refusal.
	if b.GetId() != s.answered {
		s.answered, s.refusal = b.GetId(), ""
		if err := s.offer(b); err != nil {
			s.refusal = err.Error()
		}
	}
	if data, err := proto.Marshal(&taktv1.BequestAnswer{Refusal: s.refusal}); err == nil {
		// The sender repeats a switchover request whose answer is lost.
		_ = m.Respond(data)
	}
}

func (s *Set) offer(b *taktv1.Bequest) error {
	o := &Offer{Bequest: b, answer: make(chan error, 1)}
	for began := time.Now(); s.standsBy() && time.Since(began) < 2*tryTime; {
		select {
		case s.offers <- o:
			return <-o.answer
		case <-time.After(BeatEvery / 5):
		}
	}
	return errors.New("it is no longer standing by")
}

func (s *Set) standsBy() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.duty == taktv1.Duty_DUTY_STANDBY
}
