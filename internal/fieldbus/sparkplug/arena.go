package sparkplug

import (
	"math"

	"google.golang.org/protobuf/encoding/protowire"
)

// maxBuilders bounds the memory that an Arena keeps. Further metrics are allocated.
const maxBuilders = 1024

// Arena holds the metrics of one message after another in the same memory, since the generated
// code allocates four times for each. What it returns is good until its next Clear or Decode.
type Arena struct {
	builders []*Builder
	used     int

	payload        Payload
	timestamp, seq uint64
}

// Clear makes every Builder available for reuse.
func (r *Arena) Clear() { r.used = 0 }

// Builder returns an empty metric.
func (r *Arena) Builder() *Builder {
	if r.used == maxBuilders {
		return new(Builder)
	} else if r.used == len(r.builders) {
		r.builders = append(r.builders, new(Builder))
	}
	s := r.builders[r.used]
	r.used++
	s.Metric = Metric{}
	return s
}

// Decode is the package's Decode. It needs no new memory for plain data and commands: aliases with Booleans, Doubles and counts.
func (r *Arena) Decode(data []byte) (*Payload, error) {
	r.Clear()
	r.payload = Payload{Metrics: r.payload.Metrics[:0]}
	if r.readPlain(data) {
		return &r.payload, nil
	}
	return Decode(data)
}

// The tags of a plain payload and its metrics. Each is one byte: a field's number, and its wire type.
const (
	payloadTimestamp = 1<<3 | byte(protowire.VarintType)
	payloadMetric    = 2<<3 | byte(protowire.BytesType)
	payloadSeq       = 3<<3 | byte(protowire.VarintType)

	metricAlias     = 2<<3 | byte(protowire.VarintType)
	metricTimestamp = 3<<3 | byte(protowire.VarintType)
	metricLong      = 11<<3 | byte(protowire.VarintType)
	metricDouble    = 13<<3 | byte(protowire.Fixed64Type)
	metricBoolean   = 14<<3 | byte(protowire.VarintType)
)

// readPlain decodes a plain payload. It returns false for any other, valid or not, which the generated code then
// decodes.
func (r *Arena) readPlain(data []byte) bool {
	for p := &r.payload; len(data) > 0; {
		var size int
		switch data[0] {
		case payloadTimestamp:
			r.timestamp, size = protowire.ConsumeVarint(data[1:])
			p.Timestamp = &r.timestamp
		case payloadSeq:
			r.seq, size = protowire.ConsumeVarint(data[1:])
			p.Seq = &r.seq
		case payloadMetric:
			var fields []byte
			fields, size = protowire.ConsumeBytes(data[1:])
			s := r.Builder()
			if len(p.Metrics) == maxBuilders || !s.readPlain(fields) {
				return false
			}
			p.Metrics = append(p.Metrics, &s.Metric)
		default:
			return false
		}
		if size < 0 {
			return false
		}
		data = data[1+size:]
	}
	return true
}

func (s *Builder) readPlain(data []byte) bool {
	for len(data) > 0 {
		var n uint64
		var size int
		if data[0] == metricDouble {
			n, size = protowire.ConsumeFixed64(data[1:])
		} else {
			n, size = protowire.ConsumeVarint(data[1:])
		}
		if size < 0 {
			return false
		}
		switch data[0] {
		case metricAlias:
			s.SetAlias(n)
		case metricTimestamp:
			s.timestamp, s.Timestamp = n, &s.timestamp
		case metricLong:
			s.SetCount(n)
		case metricDouble:
			s.double.DoubleValue, s.Value = math.Float64frombits(n), &s.double
		case metricBoolean:
			s.SetBool(n != 0)
		default:
			return false
		}
		data = data[1+size:]
	}
	return true
}
