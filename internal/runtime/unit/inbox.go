package unit

import (
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/sdk/control/controller"
)

// A standby keeps its latest messages, so that it misses none that arrive during a switchover.
const (
	keptMessages = 64
	messageLife  = 250 * time.Millisecond
)

// reader decodes a message, and tells the controller.
type reader func(r *runtime, now time.Duration, data []byte) error

// message is a message for the controller. A standby only keeps it, and so decodes nothing.
type message struct {
	at   time.Time
	data []byte
	read reader
}

// deliver gives the message to the controller and scans. A malformed message is counted and dropped.
func (n message) deliver(r *runtime) {
	r.scan(func(now time.Duration) {
		if err := n.read(r, now, n.data); err != nil {
			r.metrics.malformed.Inc()
		}
	})
}

// inbox passes messages to the runtime, while this replica has one.
type inbox struct {
	mu      sync.Mutex
	runtime *runtime
	kept    []message
}

func (b *inbox) current() *runtime {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.runtime
}

// open gives r the recent messages, and then all new ones. Those that the last controller already had are ignored,
// because their stamps are old.
func (b *inbox) open(r *runtime) {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, n := range b.kept {
		if time.Since(n.at) < messageLife {
			n.deliver(r)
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

func (b *inbox) put(n message) {
	b.mu.Lock()
	r := b.runtime
	if r == nil {
		n.at = time.Now()
		b.kept = append(b.kept[max(0, len(b.kept)-keptMessages+1):], n)
	}
	b.mu.Unlock()
	if r != nil {
		n.deliver(r)
	}
}

func (s *service) subscribe() error {
	at := subjectsOf(s.env.Plant.Site, s.spec)
	err := s.listen(at.inputs, (*runtime).sense)
	switch {
	case s.cfg.Kind.Feeder:
		err = errors.Join(err, s.listen(at.demand, fromPartner((*controller.Controller).HearDemand)))
	case s.cfg.Feeder != "":
		err = errors.Join(err, s.listen(at.supply, fromPartner((*controller.Controller).HearSupply)))
	}
	return err
}

// listen puts each message on a subject in the inbox.
func (s *service) listen(subject string, read reader) error {
	_, err := s.nc.Subscribe(subject, func(msg *nats.Msg) {
		if bus.Stray(msg) {
			s.metrics.malformed.Inc()
			return
		}
		s.inbox.put(message{data: msg.Data, read: read})
	})
	if err != nil {
		return fmt.Errorf("subscribe to %s: %w", subject, err)
	}
	return nil
}
