package node

import (
	"errors"
	"fmt"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
)

// reportBacklog is how many reports may wait, so that a short pulse on an input is not lost while the connection's
// goroutine is delayed.
const reportBacklog = 16

// session is the node's life on one connection.
type session struct {
	node  *Node
	conn  *mqtt.Conn
	bdSeq uint8
	seq   uint8
	armed bool
	arena sparkplug.Arena
}

func (s *session) run() {
	reports := s.node.attach()
	defer s.node.detach()
	for {
		select {
		case <-s.conn.Done():
			return
		case r := <-reports:
			s.publish(r)
		case m := <-s.conn.Messages():
			if !s.node.refusals.Screen(s.node.id.Name, m) {
				continue
			}
			if reason, err := s.receive(m); err != nil {
				s.node.refusals.Add(s.node.id.Name, reason, m.Topic, err)
			}
		}
	}
}

func (s *session) publish(r report) {
	n := s.node
	if r.birth {
		s.seq = 0
		s.send(sparkplug.NodeBirth, n.channels.birth(r, s.bdSeq, n.simulated))
		n.online.Store(true)
	} else {
		s.send(sparkplug.NodeData, n.channels.data(r, &s.arena))
	}
	if s.armed && !r.armed {
		n.log.Warn("tripped, so the outputs go to their safe values: check the controller, the gateway and the I/O, then Reset")
	}
	s.armed = r.armed
}

func (s *session) send(k sparkplug.Kind, p *sparkplug.Payload) {
	p.Seq = new(uint64(s.seq))
	s.seq++
	s.conn.Publish(mqtt.Message{Topic: s.node.id.Topic(k), Payload: sparkplug.Encode(p)})
}

func (s *session) receive(m mqtt.Message) (refusal.Reason, error) {
	p, err := s.arena.Decode(m.Payload)
	if err != nil {
		return refusal.Malformed, err
	}
	if rebirth := sparkplug.Find(p, sparkplug.Rebirth); rebirth != nil {
		if rebirth.GetBooleanValue() {
			s.node.requestBirth()
		}
		if _, ok := sparkplug.Read(rebirth, sparkplug.Boolean); !ok || len(p.GetMetrics()) > 1 {
			return refusal.Malformed, fmt.Errorf("%s is no Boolean, or has other metrics with it, which are ignored: send it alone", sparkplug.Rebirth)
		}
		return "", nil
	}
	// Until this connection's birth, a command's aliases could be those of other wiring.
	if !s.node.Online() {
		return refusal.Stale, errors.New("it came before this connection's birth: the next one is taken")
	}
	cmd, err := s.node.channels.parse(p)
	if err != nil {
		return refusal.Malformed, err
	}
	return refusal.Stale, s.node.obey(cmd, m.At)
}

// attach gives the scan a new queue, so that no report outlives its connection.
func (n *Node) attach() <-chan report {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.reports, n.birthDue = make(chan report, reportBacklog), true
	return n.reports
}

func (n *Node) detach() {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.reports = nil
	n.watchdog.Trip()
	n.online.Store(false)
}

func (n *Node) requestBirth() {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.birthDue = true
}
