package node

import (
	"fmt"
	"math"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/sdk/watchdog"
)

// command is a whole output image that has been found well formed.
type command struct {
	stamp watchdog.Stamp
	arm   bool
	// values are by channel.
	values []sparkplug.Value
}

func (cs channels) parse(p *sparkplug.Payload) (command, error) {
	cmd := command{values: make([]sparkplug.Value, len(cs))}
	seen := make([]bool, aliasFirstChannel+uint64(len(cs)))
	for _, m := range p.GetMetrics() {
		alias := m.GetAlias()
		if m.Alias == nil {
			alias = cs.aliasOf(m.GetName())
		}
		switch {
		case !cs.writable(alias):
			return command{}, fmt.Errorf("metric %.64q with alias %d is not an output: write only the outputs in the birth", m.GetName(), alias)
		case seen[alias]:
			return command{}, fmt.Errorf("%s is written twice: write each output once", cs.nameOf(alias))
		}
		usable := false
		if !m.GetIsHistorical() {
			usable = cmd.take(cs, alias, m)
		}
		if !usable {
			return command{}, fmt.Errorf("%s has no usable value: send one of the type in the birth", cs.nameOf(alias))
		}
		seen[alias] = true
	}
	for alias := range uint64(len(seen)) {
		if cs.writable(alias) && !seen[alias] {
			return command{}, fmt.Errorf("%s is missing: send the whole image in each command", cs.nameOf(alias))
		}
	}
	return cmd, nil
}

func (cs channels) writable(alias uint64) bool {
	if alias < aliasFirstChannel {
		return alias == aliasEpoch || alias == aliasCounter || alias == aliasArm
	}
	i := alias - aliasFirstChannel
	return i < uint64(len(cs)) && cs[i].output
}

func (cmd *command) take(cs channels, alias uint64, m *sparkplug.Metric) (ok bool) {
	switch alias {
	case aliasEpoch:
		epoch, ok := sparkplug.Count(m)
		cmd.stamp.Epoch = uint32(epoch)
		return ok && epoch <= math.MaxUint32
	case aliasCounter:
		cmd.stamp.Counter, ok = sparkplug.Count(m)
	case aliasArm:
		_, ok = sparkplug.Read(m, sparkplug.Boolean)
		cmd.arm = m.GetBooleanValue()
	default:
		i := alias - aliasFirstChannel
		cmd.values[i], ok = sparkplug.Read(m, cs[i].dataType())
	}
	return ok
}

// obey holds a command's values for the next scan, if the watchdog allows.
// It goes by when the command arrived, so that time spent in a queue counts against it.
// It returns an error for an older command, but not for a repeat of the last: a gateway that takes over sends one.
func (n *Node) obey(from *session, cmd command, arrived time.Time) error {
	n.mu.Lock()
	defer n.mu.Unlock()
	if cmd.stamp.After(from.newest) {
		from.newest = cmd.stamp
		if !cmd.stamp.After(n.watchdog.Last()) {
			// Another broker was quicker. The watchdog must not see this copy: after a silence it lets an older
			// image arm, and a broker that wakes would then replay the motions that followed.
			return nil
		}
	}
	now := arrived.Sub(n.started)
	if !n.watchdog.Check(now) {
		// A table from before a trip must not come back with the next arming.
		clear(n.held)
	}
	if !n.watchdog.Admits(now, cmd.stamp, cmd.arm) && cmd.stamp != n.watchdog.Last() {
		return n.watchdog.Refusal(cmd.stamp)
	}
	before := n.watchdog.Last()
	armed := n.watchdog.Feed(now, cmd.stamp, cmd.arm)
	if before.After(n.watchdog.Last()) {
		// The watchdog has forgotten a higher stamp, so the connections do too.
		for _, s := range n.sessions {
			s.newest = cmd.stamp
		}
	}
	if !armed {
		return nil
	}
	for i, v := range cmd.values {
		if len(v.Table) == 0 {
			v.Table = n.held[i].Table
		}
		n.held[i] = v
	}
	n.fresh = true
	select {
	case n.commanded <- struct{}{}:
	default:
	}
	return nil
}
