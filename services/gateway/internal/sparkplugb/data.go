package sparkplugb

import (
	"cmp"
	"fmt"
	"math"

	"github.com/taktworks/takt/internal/fieldbus/refusal"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/sdk/signal"
)

// take reads the values of a birth or of data. Only a message's first anomaly of each sort is noted.
func (n *node) take(b *birth, from message) {
	n.module.HeardAt, n.module.Timestamp = from.at, from.GetTimestamp()
	var undeclared, historical, unusable *sparkplug.Metric
	for _, m := range from.GetMetrics() {
		switch d, other := b.find(m), b.misaliased(m); {
		case d == nil:
			undeclared = cmp.Or(undeclared, m)
		case other != nil:
			undeclared = cmp.Or(undeclared, m)
			n.forget(d)
			n.forget(other)
		case d.channel == unwired && d != n.born().armed:
			// The gateway does not use this metric.
		case m.GetIsHistorical():
			historical = cmp.Or(historical, m)
		default:
			usable := n.read(d, m)
			if !usable {
				unusable = cmp.Or(unusable, m)
			}
		}
	}
	if undeclared != nil {
		n.needsBirth = true
		n.note(refusal.Undeclared, from, b.whyUndeclared(undeclared))
	}
	if historical != nil {
		n.note(refusal.Historical, from, fmt.Errorf("%s is historical, and is skipped: have the node send present values", b.find(historical).name))
	}
	if unusable != nil {
		d := b.find(unusable)
		n.note(refusal.Value, from, fmt.Errorf("%s has no value of its birth's type %d that a signal can take, and is unknown: correct the node", d.name, d.dataType))
	}
}

// read takes the value of a wired channel or of Takt/Armed. It reports whether that is usable, or is said to be unknown.
func (n *node) read(d *metric, m *sparkplug.Metric) bool {
	if d.channel == unwired {
		v, known := sparkplug.Read(m, sparkplug.Boolean)
		n.module.Armed = v.Number == 1
		return known || sparkplug.MarkedUnknown(m)
	}
	c := &n.module.Channels[d.channel]
	v, known := sparkplug.Read(m, d.dataType)
	// Bytes are for tables, which are only written.
	readable := known && d.dataType != sparkplug.Bytes
	c.Value = n.module.OnMetric(c.Wire).FromMetric(v.Number)
	c.Known = readable && !math.IsNaN(c.Value)
	return readable || sparkplug.MarkedUnknown(m) || c.Ref.Type == signal.Table
}

func (n *node) forget(d *metric) {
	if d.channel != unwired {
		n.module.Channels[d.channel].Known = false
	}
}

func (b *birth) whyUndeclared(m *sparkplug.Metric) error {
	switch other := b.misaliased(m); {
	case other != nil && b.find(m) != nil:
		return fmt.Errorf("%.64q has the alias of %.64q, so both are unknown: have the node keep to its birth", m.GetName(), other.name)
	case m.GetName() != "" || m.Alias == nil:
		return fmt.Errorf("%.64q is not in the birth: have the node declare every metric", m.GetName())
	}
	return fmt.Errorf("alias %d is not in the birth: have the node declare every metric", m.GetAlias())
}
