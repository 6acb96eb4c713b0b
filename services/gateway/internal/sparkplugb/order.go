package sparkplugb

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
)

// maxEarly is how many messages may wait for a missing one.
const maxEarly = 32

// order follows a node's seq, which its devices share.
type order struct {
	nextSeq uint8
	// early have overtaken the message with nextSeq, the first of them at earlyAt.
	early   []message
	earlyAt time.Time
}

// ahead is negative for a late message. seq wraps, so half of its range counts each way.
func (o *order) ahead(m message) int8 { return int8(m.seq - o.nextSeq) }

// receive reports whether a message updated the module.
func (n *node) receive(m message) bool {
	switch {
	case m.kind == sparkplug.NodeDeath:
		return n.takeDeath(m)
	case m.Seq == nil || m.GetSeq() > math.MaxUint8:
		n.refuse(m, errors.New("it has no seq from 0 to 255: correct the node"))
		return false
	case m.kind == sparkplug.NodeBirth:
		return n.beBorn(m)
	case n.born() == nil:
		n.needsBirth = true
		return false
	case n.ahead(m) > 0 && n.module.Reorder > 0:
		m.Payload = nil
		n.early = append(n.early, m)
		if len(n.early) == 1 {
			n.earlyAt = m.at
		}
		if len(n.early) > maxEarly {
			return n.giveUp()
		}
		return false
	}
	updated := n.advance(m)
	for len(n.early) > 0 {
		i := slices.IndexFunc(n.early, func(m message) bool { return n.ahead(m) == 0 })
		if i < 0 {
			break
		}
		next := n.early[i]
		n.early = slices.Delete(n.early, i, i+1)
		updated = n.advance(next) || updated
	}
	return updated
}

func (n *node) advance(m message) bool {
	if n.born() == nil {
		return false
	}
	ahead := n.ahead(m)
	if ahead != 0 {
		n.note(refusal.Sequence, m, fmt.Errorf("seq %d came where %d was due, so the module's values are unknown: check its network, or give it a reorder_timeout", m.seq, n.nextSeq))
		if n.outdated {
			n.die()
		}
		// Whatever was missed may have changed any value.
		n.module.Forget()
		n.needsBirth = true
	}
	if ahead < 0 || n.born() == nil {
		return true
	}
	n.nextSeq = m.seq + 1
	if m.Payload == nil {
		// It was decoded once when it came, so it cannot fail now.
		m.Payload, _ = sparkplug.Decode(m.data)
	}
	return n.apply(m) || ahead != 0
}

// giveUp takes the early messages without the one that they were waiting for.
func (n *node) giveUp() (updated bool) {
	early := n.early
	n.early = nil
	slices.SortStableFunc(early, func(a, b message) int { return cmp.Compare(n.ahead(a), n.ahead(b)) })
	for _, m := range early {
		updated = n.advance(m) || updated
	}
	return updated
}
