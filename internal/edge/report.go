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
func (cs channels) data(r report) *sparkplug.Payload {
	at := sparkplug.Timestamp(r.at)
	metrics := make([]*sparkplug.Metric, 0, len(cs)+1)
	metrics = append(metrics, sparkplug.SetBool(&sparkplug.Metric{Alias: new(aliasArmed), Timestamp: at}, r.armed))
	for i := range cs {
		if c := &cs[i]; c.def.Type != signal.Table {
			m := &sparkplug.Metric{Alias: new(aliasFirstChannel + uint64(i)), Timestamp: at}
			metrics = append(metrics, c.fill(m, r.values[i]))
		}
	}
	return &sparkplug.Payload{Timestamp: at, Metrics: metrics}
}

// birth returns an NBIRTH. What can only be written is declared null.
func (cs channels) birth(r report, bdSeq uint8) *sparkplug.Payload {
	declare := func(alias uint64, t sparkplug.DataType) *sparkplug.Metric {
		m := sparkplug.Named(cs.nameOf(alias), t)
		m.Alias = &alias
		return m
	}
	metrics := []*sparkplug.Metric{
		bdSeqMetric(bdSeq),
		sparkplug.SetBool(sparkplug.Named(sparkplug.Rebirth, sparkplug.Boolean), false),
		null(declare(aliasEpoch, sparkplug.UInt64)),
		null(declare(aliasCounter, sparkplug.UInt64)),
		null(declare(aliasArm, sparkplug.Boolean)),
		sparkplug.SetBool(declare(aliasArmed, sparkplug.Boolean), r.armed),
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

func (c *channel) fill(m *sparkplug.Metric, value float64) *sparkplug.Metric {
	if c.def.Type == signal.Digital && !math.IsNaN(value) {
		value = signal.Level(value != 0)
	}
	if c.def.Type == signal.Table || !sparkplug.Write(m, c.dataType(), sparkplug.Value{Number: value}) {
		return null(m)
	}
	return m
}

func null(m *sparkplug.Metric) *sparkplug.Metric {
	m.IsNull = new(true)
	return m
}
