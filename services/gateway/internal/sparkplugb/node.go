package sparkplugb

import (
	"fmt"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/sparkplug"
	"github.com/taktworks/takt/services/gateway/internal/dialect"
)

// repeatTime is how long a device's values stand after its node's rebirth, while its own birth is on its way.
const repeatTime = 200 * time.Millisecond

// node follows one edge node's messages into its module.
type node struct {
	order

	module *dialect.Module
	config Config
	// devices are the wired ones. Any other only counts toward seq.
	devices []string
	// births are by device, and the node's own has no name. One that is dead, or has not been met, has none.
	births map[string]*birth
	// needsBirth stays set until a birth comes, so that a lost request is repeated.
	needsBirth bool
	askedAt    time.Time
	// wantsTypes marks a node from before Sparkplug 3.0, which reads a value with no type as null.
	wantsTypes bool
	// room is for its commands.
	room sparkplug.Room
}

// message is one from a node, or from one of its devices.
type message struct {
	*sparkplug.Payload

	topic, device string
	kind          sparkplug.Kind
	at            time.Time
}

func newNode(m *dialect.Module, c Config) *node {
	n := &node{module: m, config: c, births: map[string]*birth{}}
	for _, channel := range m.Channels {
		if channel.Device != "" && !slices.Contains(n.devices, channel.Device) {
			n.devices = append(n.devices, channel.Device)
		}
	}
	return n
}

func (n *node) born() *birth { return n.births[""] }

func (n *node) refuse(m message, err error) {
	n.config.Refusals.Add(n.module.Name, dialect.Malformed, m.topic, err)
}

// apply takes a message whose turn it is, and reports whether it brought news.
func (n *node) apply(m message) bool {
	switch b := n.births[m.device]; {
	case m.kind != sparkplug.NodeData && !slices.Contains(n.devices, m.device):
		return false
	case m.kind == sparkplug.DeviceBirth:
		return n.beBorn(m)
	case m.kind == sparkplug.DeviceDeath:
		n.loseDevice(m.device)
	case b == nil || !b.endsAt.IsZero():
		n.needsBirth = true
		return false
	default:
		n.take(b, m)
	}
	return true
}

func (n *node) beBorn(m message) bool {
	b, err := readBirth(m.Payload, n.module, m.device)
	if err == nil && m.device != "" {
		err = n.checkAliases(b, m.device)
	}
	if err != nil {
		n.refuse(m, err)
		return false
	}
	for i, d := range b.byChannel {
		c := &n.module.Channels[i]
		if c.Device != m.device {
			continue
		}
		if c.Known = false; d == nil && n.births[m.device] == nil {
			n.config.Log.Warn("a module lacks a wired channel: correct the plant file", "module", n.module.Name, "channel", c.Channel, "signal", c.Signal)
		}
	}
	if m.device == "" {
		n.renew(b, m)
	}
	n.births[m.device] = b
	n.module.Incomplete = len(n.births) <= len(n.devices)
	n.take(b, m)
	return true
}

// renew does what only the node's own birth calls for.
func (n *node) renew(b *birth, m message) {
	if old := n.born(); old != nil && old.bdSeq != b.bdSeq {
		// Its death was missed.
		n.die()
	}
	for _, device := range n.births {
		if device.endsAt.IsZero() {
			device.endsAt = m.at.Add(repeatTime)
		}
	}
	n.order, n.needsBirth = order{nextSeq: uint8(m.GetSeq()) + 1}, false
	n.module.Simulated = sparkplug.Find(m.Payload, sparkplug.Simulated).GetBooleanValue()
	n.wantsTypes = sparkplug.DataType(sparkplug.Find(m.Payload, sparkplug.BdSeq).GetDatatype()) != sparkplug.Int64
	n.module.Armed, n.module.Unguarded = false, b.epoch == nil && b.counter == nil && b.arm == nil && b.armed == nil
}

func (n *node) checkAliases(b *birth, device string) error {
	for name, other := range n.births {
		for alias, d := range b.byAlias {
			if name != device && other.endsAt.IsZero() && other.byAlias[alias] != nil {
				return fmt.Errorf("the alias of %.64q is in use: give each metric of the node and its devices its own", d.name)
			}
		}
	}
	return nil
}

func (n *node) take(b *birth, from message) {
	n.module.HeardAt = from.at
	for _, m := range from.GetMetrics() {
		switch d := b.find(m); {
		case d == nil:
			n.needsBirth = true
		case m.GetIsHistorical():
		case d == n.born().armed:
			v, _ := sparkplug.Read(m, sparkplug.Boolean)
			n.module.Armed = v.Number == 1
		case d.channel != unwired:
			v, known := sparkplug.Read(m, d.dataType)
			c := &n.module.Channels[d.channel]
			c.Known, c.Value, c.Table = known, v.Number, v.Table
		}
	}
}

// expire ends the waits that are over, and reports whether that changed a value.
func (n *node) expire(now time.Time) (news bool) {
	for device, b := range n.births {
		if !b.endsAt.IsZero() && now.After(b.endsAt) {
			n.loseDevice(device)
			news = true
		}
	}
	if len(n.early) > 0 && now.Sub(n.earlyAt) >= n.module.Reorder {
		news = n.giveUp() || news
	}
	return news
}

func (n *node) loseDevice(device string) {
	if n.births[device] != nil {
		n.config.Log.Warn("a device has gone offline: check its power and its link to its node", "module", n.module.Name, "device", device)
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

func (n *node) die() {
	clear(n.births)
	n.early, n.needsBirth = nil, false
	n.module.Lose()
}
