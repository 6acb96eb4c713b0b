package sparkplugb

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/services/gateway/internal/dialect"
)

// repeatTime is how long a device's values stay valid after its node's rebirth, while its own birth is on its way.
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
	// unanswered counts the requests since its last birth.
	unanswered int
	// outdated is set when a birth has been refused, since the node may have dropped the aliases of the current birth.
	outdated bool
	// devicesDueAt is when each device should have followed the node's birth with its own.
	devicesDueAt time.Time
	// wantsTypes marks a node from before Sparkplug 3.0, which reads a value with no type as null.
	wantsTypes bool
	// arena is for its commands.
	arena sparkplug.Arena
}

// message is one from a node, or from one of its devices.
type message struct {
	// Payload is nil while the message waits for an earlier seq. Only data is kept then, which is far smaller.
	*sparkplug.Payload

	data          []byte
	seq           uint8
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
	n.config.Refusals.Add(n.module.Name, refusal.Malformed, m.topic, err)
}

func (n *node) note(anomaly refusal.Anomaly, m message, err error) {
	n.config.Refusals.Note(n.module.Name, anomaly, m.topic, err)
}

// apply applies the next message in seq order, and reports whether it updated the module.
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
		n.outdated = n.outdated || m.device == "" && len(m.GetMetrics()) > 0
		return false
	}
	var missing []string
	for i, d := range b.byChannel {
		c := &n.module.Channels[i]
		if c.Device != m.device {
			continue
		}
		c.Known = false
		if d == nil {
			missing = append(missing, fmt.Sprintf("%s (%s)", c.Channel, c.Signal))
		}
	}
	if missing != nil {
		n.note(refusal.Undeclared, m, fmt.Errorf("the birth lacks the wired channels %s: correct the plant file", strings.Join(missing, ", ")))
	}
	if m.device == "" {
		n.renew(b, m)
	}
	n.births[m.device] = b
	n.module.Incomplete = len(n.births) <= len(n.devices)
	n.take(b, m)
	return true
}

// renew resets the state that depends on the node's own birth.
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
	n.order = order{nextSeq: m.seq + 1}
	n.devicesDueAt = m.at.Add(repeatTime)
	n.needsBirth, n.unanswered = false, 0
	n.outdated = false
	n.module.Simulated = sparkplug.Find(m.Payload, sparkplug.Simulated).GetBooleanValue()
	n.wantsTypes = sparkplug.DataType(sparkplug.Find(m.Payload, sparkplug.BdSeq).GetDatatype()) != sparkplug.Int64
	n.module.Armed = false
	n.module.Unguarded = b.epoch == nil && b.counter == nil && b.arm == nil && b.armed == nil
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

// expire ends the waits that are over, and reports whether that changed a value.
func (n *node) expire(now time.Time) (updated bool) {
	for _, device := range n.devices {
		if b := n.births[device]; b != nil && !b.endsAt.IsZero() && now.After(b.endsAt) {
			n.loseDevice(device)
			updated = true
		}
	}
	if !n.devicesDueAt.IsZero() && now.After(n.devicesDueAt) && n.born() != nil {
		n.devicesDueAt = time.Time{}
		n.noteUnbornDevices()
	}
	if len(n.early) > 0 && now.Sub(n.earlyAt) >= n.module.Reorder {
		updated = n.giveUp() || updated
	}
	return updated
}

func (n *node) noteUnbornDevices() {
	for _, device := range n.devices {
		if n.births[device] == nil {
			n.config.Refusals.Note(n.module.Name, refusal.Birth, nodeID(n.module).Topic(sparkplug.DeviceBirth)+"/"+device,
				fmt.Errorf("device %s has no birth, so its node is sent no outputs: check the device, and its name in the plant file", device))
		}
	}
}
