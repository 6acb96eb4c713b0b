package node

import (
	"math"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug/sparkplugpb"
	"github.com/taktworks/takt/sdk/signal"
)

// report is what one scan saw. A birth is a report too, so that every published input comes from a scan.
type report struct {
	at           time.Time
	birth, armed bool
	// values are the signals', by channel, and never change once the report is made.
	values []float64
}

// data returns an NDATA. It holds the whole image, so that the next one makes up for a lost one.
func (cs channels) data(r report, arena *sparkplug.Arena) *sparkplug.Payload {
	arena.Clear()
	metrics := make([]*sparkplug.Metric, 0, len(cs)+1)
	metrics = append(metrics, arena.Builder().SetAlias(aliasArmed).SetBool(r.armed))
	for i := range cs {
		if c := &cs[i]; c.def.Type != signal.Table {
			metrics = append(metrics, c.fill(arena.Builder().SetAlias(aliasFirstChannel+uint64(i)), r.values[i]))
		}
	}
	return sparkplug.Stamped(r.at, metrics)
}

// birth returns an NBIRTH. What can only be written is declared null.
func (cs channels) birth(r report, bdSeq uint8, simulated bool) *sparkplug.Payload {
	declare := func(alias uint64, t sparkplug.DataType) *sparkplug.Builder {
		return sparkplug.Aliased(alias).Declare(cs.nameOf(alias), t)
	}
	bdSeqInDeath := bdSeqMetric(bdSeq)
	bdSeqInDeath.Properties = &sparkplugpb.PropertySet{
		Keys:   []string{sparkplug.InDeath},
		Values: []*sparkplugpb.PropertyValue{{Type: new(uint32(sparkplug.Int32)), IntValue: new(uint32(1))}},
	}
	metrics := []*sparkplug.Metric{
		bdSeqInDeath,
		sparkplug.Named(sparkplug.Rebirth, sparkplug.Boolean).SetBool(false),
		declare(aliasEpoch, sparkplug.UInt64).SetNull(),
		declare(aliasCounter, sparkplug.UInt64).SetNull(),
		declare(aliasArm, sparkplug.Boolean).SetNull(),
		declare(aliasArmed, sparkplug.Boolean).SetBool(r.armed),
	}
	if simulated {
		metrics = append(metrics, sparkplug.Named(sparkplug.Simulated, sparkplug.Boolean).SetBool(true))
	}
	for i := range cs {
		metrics = append(metrics, cs[i].fill(declare(aliasFirstChannel+uint64(i), cs[i].dataType()), r.values[i]))
	}
	return sparkplug.Stamped(r.at, metrics)
}

func death(bdSeq uint8) *sparkplug.Payload {
	return &sparkplug.Payload{Timestamp: sparkplug.Timestamp(time.Now()), Metrics: []*sparkplug.Metric{bdSeqMetric(bdSeq)}}
}

func bdSeqMetric(bdSeq uint8) *sparkplug.Metric {
	return sparkplug.Named(sparkplug.BdSeq, sparkplug.Int64).SetCount(uint64(bdSeq))
}

func (c *channel) fill(m *sparkplug.Builder, value float64) *sparkplug.Metric {
	value = c.conditioning.ToMetric(value)
	if c.def.Type == signal.Digital && !math.IsNaN(value) {
		value = signal.Level(value != 0)
	}
	if c.def.Type == signal.Table || !m.Write(c.dataType(), sparkplug.Value{Number: value}) {
		return m.SetNull()
	}
	return &m.Metric
}
