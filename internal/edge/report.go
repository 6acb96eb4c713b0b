package edge

import (
	"math"
	"time"

	"github.com/taktworks/takt/internal/signal"
	"github.com/taktworks/takt/internal/sparkplug"
)

// report is what one scan saw. Births are reports too, so that nothing but a scan vouches for an input.
type report struct {
	at           time.Time
	birth, armed bool
	// values are by channel, and never change once the report is made.
	values []float64
}

// data returns an NDATA. It holds the whole image, so that the next one makes up for a lost one.
func (cs channels) data(r report, room *sparkplug.Room) *sparkplug.Payload {
	room.Clear()
	at := sparkplug.Timestamp(r.at)
	metrics := make([]*sparkplug.Metric, 0, len(cs)+1)
	metrics = append(metrics, sparkplug.SetBool(&sparkplug.Metric{Alias: new(aliasArmed), Timestamp: at}, r.armed))
	for i := range cs {
		if c := &cs[i]; c.def.Type != signal.Table {
			m := room.Slot().SetAlias(aliasFirstChannel + uint64(i))
			m.Timestamp = at
			metrics = append(metrics, c.fill(m, r.values[i]))
		}
	}
	return &sparkplug.Payload{Timestamp: at, Metrics: metrics}
}

// birth returns an NBIRTH. What can only be written is declared null.
func (cs channels) birth(r report, bdSeq uint8) *sparkplug.Payload {
	declare := func(alias uint64, t sparkplug.DataType) *sparkplug.Slot {
		m := new(sparkplug.Slot).SetAlias(alias)
		m.Declare(cs.nameOf(alias), t)
		return m
	}
	metrics := []*sparkplug.Metric{
		bdSeqMetric(bdSeq),
		sparkplug.SetBool(sparkplug.Named(sparkplug.Rebirth, sparkplug.Boolean), false),
		null(declare(aliasEpoch, sparkplug.UInt64)),
		null(declare(aliasCounter, sparkplug.UInt64)),
		null(declare(aliasArm, sparkplug.Boolean)),
		sparkplug.SetBool(&declare(aliasArmed, sparkplug.Boolean).Metric, r.armed),
	}
	for i := range cs {
		metrics = append(metrics, cs[i].fill(declare(aliasFirstChannel+uint64(i), cs[i].dataType()), r.values[i]))
	}
	at := sparkplug.Timestamp(r.at)
	for _, m := range metrics {
		m.Timestamp = at
	}
	return &sparkplug.Payload{Timestamp: at, Metrics: metrics}
}

func death(bdSeq uint8) *sparkplug.Payload {
	return &sparkplug.Payload{Timestamp: sparkplug.Timestamp(time.Now()), Metrics: []*sparkplug.Metric{bdSeqMetric(bdSeq)}}
}

func bdSeqMetric(bdSeq uint8) *sparkplug.Metric {
	return sparkplug.SetCount(sparkplug.Named(sparkplug.BdSeq, sparkplug.Int64), uint64(bdSeq))
}

func (c *channel) fill(m *sparkplug.Slot, value float64) *sparkplug.Metric {
	if c.def.Type == signal.Digital && !math.IsNaN(value) {
		value = signal.Level(value != 0)
	}
	if c.def.Type == signal.Table || !m.Write(c.dataType(), sparkplug.Value{Number: value}) {
		return null(m)
	}
	return &m.Metric
}

func null(m *sparkplug.Slot) *sparkplug.Metric {
	m.IsNull = new(true)
	return &m.Metric
}
