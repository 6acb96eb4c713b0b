package sparkplugb

import (
	"errors"
	"log/slog"
	"math"
	"time"

	"github.com/taktworks/takt/internal/sparkplug"
	"github.com/taktworks/takt/services/gateway/dialect"
)

// node follows one edge node's messages into its module.
type node struct {
	module       *dialect.Module
	commandTopic string
	log          *slog.Logger

	// birth is nil while the node is dead or has not been met.
	birth   *birth
	nextSeq uint8
	// needsBirth stays set until a birth comes, so that a lost request is repeated.
	needsBirth bool
	askedAt    time.Time
}

// receive reports whether a message brought news of the module. An error means that it changed no value.
func (n *node) receive(k sparkplug.Kind, p *sparkplug.Payload, at time.Time) (news bool, err error) {
	switch {
	case k == sparkplug.NodeDeath:
		// A will can arrive after the birth on the node's next connection.
		if n.birth == nil || bdSeqOf(p) != n.birth.bdSeq {
			return false, nil
		}
		n.log.Warn("a module has gone offline: check its power and its network", "module", n.module.Name)
		n.die()
		return true, nil
	case p.Seq == nil || p.GetSeq() > math.MaxUint8:
		return false, errors.New("it has no seq from 0 to 255: correct the node")
	case k == sparkplug.NodeBirth:
		err := n.beBorn(p, at)
		return err == nil, err
	case n.birth == nil:
		n.needsBirth = true
		return false, nil
	}
	// seq wraps, so half of its range counts as ahead and half as behind.
	ahead := int8(uint8(p.GetSeq()) - n.nextSeq)
	if ahead != 0 {
		// Whatever was missed may have changed any value.
		n.module.Forget()
		n.needsBirth = true
	}
	if ahead >= 0 {
		n.nextSeq = uint8(p.GetSeq()) + 1
		if k == sparkplug.NodeData {
			n.take(p, at)
			return true, nil
		}
	}
	return ahead != 0, nil
}

func (n *node) beBorn(p *sparkplug.Payload, at time.Time) error {
	b, err := readBirth(p, n.module)
	if err != nil {
		return err
	}
	if n.birth == nil {
		for i, d := range b.byChannel {
			if c := n.module.Channels[i]; d == nil {
				n.log.Warn("a module lacks a wired channel: correct the plant file",
					"module", n.module.Name, "channel", c.Channel, "signal", c.Signal)
			}
		}
	}
	n.birth, n.nextSeq, n.needsBirth = b, uint8(p.GetSeq())+1, false
	n.module.Forget()
	n.take(p, at)
	return nil
}

func (n *node) take(p *sparkplug.Payload, at time.Time) {
	n.module.HeardAt = at
	for _, m := range p.GetMetrics() {
		switch d := n.birth.find(m); {
		case d == nil:
			n.needsBirth = true
		case m.GetIsHistorical():
		case d == n.birth.armed:
			v, _ := sparkplug.Read(m, sparkplug.Boolean)
			n.module.Armed = v.Number == 1
		case d.channel != unwired:
			v, known := sparkplug.Read(m, d.dataType)
			c := &n.module.Channels[d.channel]
			c.Known, c.Value, c.Table = known, v.Number, v.Table
		}
	}
}

func (n *node) die() {
	n.birth, n.needsBirth = nil, false
	n.module.Forget()
}
