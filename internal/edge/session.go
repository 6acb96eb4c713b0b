package edge

import (
	"errors"
	"fmt"

	"github.com/taktworks/takt/internal/sparkplug"
	"github.com/taktworks/takt/internal/sparkplug/link"
)

// reportBacklog lets a short pulse on an input outlast a hiccup in the connection's goroutine.
const reportBacklog = 16

// session is the node's life on one connection.
type session struct {
	node  *Node
	conn  *link.Conn
	bdSeq uint8
	seq   uint8
	armed bool
	room  sparkplug.Room
	// complained keeps a stream of bad commands to one line in the log.
	complained bool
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
			if err := s.receive(m); err != nil && !s.complained {
				s.complained = true
				s.node.log.Warn("refused a command", "topic", m.Topic, "error", err)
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
		s.send(sparkplug.NodeData, n.channels.data(r, &s.room))
	}
	if s.armed && !r.armed {
		n.log.Warn("tripped, so the outputs go to their safe values: check the controller, the gateway and the I/O, then Reset")
	}
	s.armed = r.armed
}

func (s *session) send(k sparkplug.Kind, p *sparkplug.Payload) {
	p.Seq = new(uint64(s.seq))
	s.seq++
	s.conn.Publish(link.Message{Topic: s.node.id.Topic(k), Payload: sparkplug.Encode(p)})
}

func (s *session) receive(m link.Message) error {
	switch {
	case m.Retained:
		return errors.New("it is retained: clear it from the broker")
	case m.Oversized:
		return fmt.Errorf("it is over %d bytes: send smaller tables", link.MaxPayloadBytes)
	}
	p, err := s.room.Decode(m.Payload)
	if err != nil {
		return err
	}
	if rebirth := sparkplug.Find(p, sparkplug.Rebirth); rebirth != nil {
		if rebirth.GetBooleanValue() {
			s.node.requestBirth()
		}
		return nil
	}
	// Until this connection's birth, a command's aliases could be those of other wiring.
	if !s.node.Online() {
		return nil
	}
	cmd, err := s.node.channels.parse(p)
	if err == nil {
		s.node.obey(cmd, m.At)
	}
	return err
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
	n.dog.Trip()
	n.online.Store(false)
}

func (n *Node) requestBirth() {
	n.mu.Lock()
	defer n.mu.Unlock()
	n.birthDue = true
}
