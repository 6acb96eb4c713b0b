package unit

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/bus"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// A standby keeps this much news, so that an heir misses none that came while it was being handed the unit.
const (
	keptNews = 64
	newsLife = 250 * time.Millisecond
)

// news is a message for the controller.
type news struct {
	at   time.Time
	tell func(r *runtime, now time.Duration)
}

// inbox passes messages to the runtime, while this replica has one.
type inbox struct {
	mu      sync.Mutex
	runtime *runtime
	kept    []news
}

func (b *inbox) current() *runtime {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.runtime
}

// open gives r what has just been missed, and all that follows. Stamps weed out what its predecessor had.
func (b *inbox) open(r *runtime) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, n := range b.kept {
		if time.Since(n.at) < newsLife {
			r.scan(func(now time.Duration) { n.tell(r, now) })
		}
	}
	b.runtime, b.kept = r, nil
	r.scan(nil)
}

func (b *inbox) close() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.runtime = nil
}

func (b *inbox) put(tell func(*runtime, time.Duration)) {
	b.mu.Lock()
	r := b.runtime
	if r == nil {
		b.kept = append(b.kept[max(0, len(b.kept)-keptNews+1):], news{time.Now(), tell})
	}
	b.mu.Unlock()
	if r != nil {
		r.scan(func(now time.Duration) { tell(r, now) })
	}
}

func (s *service) subscribe() error {
	at := subjectsOf(s.env.Plant.Site, s.spec)
	err := listen(s, at.inputs, (*runtime).sense)
	switch {
	case s.cfg.Kind.Feeder:
		err = errors.Join(err, listen(s, at.demand, func(r *runtime, now time.Duration, d *taktv1.Demand) { r.controller.HearDemand(now, d) }))
	case s.cfg.Feeder != "":
		err = errors.Join(err, listen(s, at.supply, func(r *runtime, now time.Duration, m *taktv1.Supply) { r.controller.HearSupply(now, m) }))
	}
	return err
}

// listen puts each message on a subject in the inbox. One that is malformed is only counted.
func listen[T any, M interface {
	*T
	proto.Message
}](s *service, subject string, tell func(*runtime, time.Duration, M)) error {
	_, err := s.nc.Subscribe(subject, func(msg *nats.Msg) {
		m := M(new(T))
		if bus.Stray(msg) || decode(msg.Data, m) != nil {
			s.metrics.malformed.Inc()
			return
		}
		s.inbox.put(func(r *runtime, now time.Duration) { tell(r, now, m) })
	})
	if err != nil {
		return fmt.Errorf("subscribe to %s: %w", subject, err)
	}
	return nil
}

// decode spares an input frame the cost of reflection.
func decode(data []byte, m proto.Message) error {
	if frame, ok := m.(*taktv1.InputFrame); ok {
		return frame.UnmarshalVT(data)
	}
	return proto.Unmarshal(data, m)
}
