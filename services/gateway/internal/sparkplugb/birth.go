package sparkplugb

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/services/gateway/internal/dialect"
)

const unwired = -1

// metric is what a birth declared about one value.
type metric struct {
	name string
	// alias is nil if the node goes by names.
	alias    *uint64
	dataType sparkplug.DataType
	// channel is the metric's place in the module's channels, or unwired.
	channel int
}

// birth is what an NBIRTH or a DBIRTH declared. Each *metric is nil if the birth lacks that metric.
type birth struct {
	bdSeq                  uint64
	hasBdSeq, bdSeqInDeath bool
	// endsAt is set for a device's birth from before the node's last, which is valid only until the device repeats it.
	endsAt  time.Time
	byName  map[string]*metric
	byAlias map[uint64]*metric

	byChannel                  []*metric
	epoch, counter, arm, armed *metric
}

func readBirth(p *sparkplug.Payload, module *dialect.Module, device string) (*birth, error) {
	if len(p.GetMetrics()) == 0 {
		return nil, errors.New("the birth has no metrics: have the node declare every one")
	}
	b := &birth{byName: map[string]*metric{}, byAlias: map[uint64]*metric{}}
	bdSeq := sparkplug.Find(p, sparkplug.BdSeq)
	b.bdSeq, b.hasBdSeq = sparkplug.Count(bdSeq)
	b.bdSeqInDeath = slices.Contains(bdSeq.GetProperties().GetKeys(), sparkplug.InDeath)
	for _, m := range p.GetMetrics() {
		d := &metric{name: m.GetName(), dataType: sparkplug.DataType(m.GetDatatype()), channel: unwired}
		if d.name == "" || b.byName[d.name] != nil || m.Alias != nil && b.byAlias[m.GetAlias()] != nil {
			return nil, fmt.Errorf("the birth's metric %.64q is ambiguous: give each a name and an alias of its own", d.name)
		}
		b.byName[d.name] = d
		if m.Alias != nil {
			d.alias, b.byAlias[m.GetAlias()] = new(m.GetAlias()), d
		}
	}
	b.byChannel = make([]*metric, len(module.Channels))
	for i := range module.Channels {
		if d := b.byName[module.Channels[i].Channel]; d != nil && module.Channels[i].Device == device {
			b.byChannel[i], d.channel = d, i
		}
	}
	b.epoch, b.counter = b.byName[sparkplug.Epoch], b.byName[sparkplug.Counter]
	b.arm, b.armed = b.byName[sparkplug.Arm], b.byName[sparkplug.Armed]
	return b, nil
}

// findBdSeq returns a death's bdSeq, which it may give by name or by alias, or nil.
func (b *birth) findBdSeq(death *sparkplug.Payload) *sparkplug.Metric {
	for _, m := range death.GetMetrics() {
		if d := b.find(m); m.GetName() == sparkplug.BdSeq || d != nil && d.name == sparkplug.BdSeq {
			return m
		}
	}
	return nil
}

// misaliased returns the declaration that owns a metric's alias if the metric has a different name, or else nil. Alias
// 0 with a name is ignored, since some libraries send that for no alias.
func (b *birth) misaliased(m *sparkplug.Metric) *metric {
	if m.GetName() == "" || m.GetAlias() == 0 {
		return nil
	}
	if d := b.byAlias[m.GetAlias()]; d != nil && d.name != m.GetName() {
		return d
	}
	return nil
}

// find returns the declaration of a metric that has an alias, a name or both, or nil.
func (b *birth) find(m *sparkplug.Metric) *metric {
	if m.GetName() != "" || m.Alias == nil {
		return b.byName[m.GetName()]
	}
	return b.byAlias[m.GetAlias()]
}
