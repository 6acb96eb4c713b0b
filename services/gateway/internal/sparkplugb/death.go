package sparkplugb

import (
	"errors"
	"fmt"

	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
)

// takeDeath applies an NDEATH, and reports whether it ended the node. A death that cannot be paired with a birth ends
// it too. That is safe: a node that is still alive is asked for its birth again.
func (n *node) takeDeath(m message) bool {
	b := n.born()
	if b == nil {
		return false
	}
	metric := b.findBdSeq(m.Payload)
	switch bdSeq, readable := sparkplug.Count(metric); {
	case !readable && b.bdSeqInDeath:
		n.refuse(m, errors.New("the death has no bdSeq, and this node's own always has: check what publishes on this topic"))
		return false
	case !readable:
		n.note(refusal.Death, m, errors.New("the death has no bdSeq that can be read, and is taken as the present birth's: give the will an Int64 bdSeq"))
	case !b.hasBdSeq:
		n.note(refusal.Death, m, errors.New("the birth had no bdSeq, so the death is taken as its own: give the birth an Int64 bdSeq"))
	case bdSeq != b.bdSeq:
		// A will can arrive after the birth on the node's next connection.
		n.config.Refusals.Add(n.module.Name, refusal.Stale, m.topic,
			fmt.Errorf("the death has bdSeq %d and the birth %d: unless the node has just reconnected, give both the same", bdSeq, b.bdSeq))
		return false
	case metric.GetName() == "":
		n.note(refusal.Death, m, errors.New("the death gives bdSeq only by its alias: have the will name it"))
	}
	n.config.Refusals.Offline(n.module.Name, "")
	n.die()
	return true
}

func (n *node) die() {
	clear(n.births)
	n.early = nil
	n.needsBirth, n.unanswered = false, 0
	n.module.Lose()
}

func (n *node) loseDevice(device string) {
	if n.births[device] != nil {
		n.config.Refusals.Offline(n.module.Name, device)
	}
	delete(n.births, device)
	n.module.Incomplete = true
	n.module.Losses++
	for i := range n.module.Channels {
		if c := &n.module.Channels[i]; c.Device == device {
			c.Known = false
		}
	}
}
