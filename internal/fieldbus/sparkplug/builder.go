package sparkplug

import (
	"math"
	"strconv"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug/sparkplugpb"
)

// Builder builds a metric. It has its own room for the values that Takt's nodes have, so setting those allocates nothing.
type Builder struct {
	Metric

	alias   uint64
	boolean sparkplugpb.Metric_BooleanValue
	double  sparkplugpb.Metric_DoubleValue
	long    sparkplugpb.Metric_LongValue
}

// Named returns a Builder with a name and a type, and no value yet.
func Named(name string, t DataType) *Builder { return new(Builder).Declare(name, t) }

// Aliased returns a Builder with only an alias.
func Aliased(alias uint64) *Builder { return new(Builder).SetAlias(alias) }

// SetAlias sets the alias, and returns s.
func (s *Builder) SetAlias(alias uint64) *Builder {
	s.alias, s.Alias = alias, &s.alias
	return s
}

// Declare sets the name and the type, and returns s.
func (s *Builder) Declare(name string, t DataType) *Builder {
	s.Name, s.Datatype = &name, new(uint32(t))
	return s
}

// SetBool sets a Boolean's value, and returns the metric.
func (s *Builder) SetBool(on bool) *Metric {
	s.boolean.BooleanValue, s.Value = on, &s.boolean
	return &s.Metric
}

// SetCount sets a 64-bit value exactly, which a float64 cannot, and returns the metric.
func (s *Builder) SetCount(n uint64) *Metric {
	s.long.LongValue, s.Value = n, &s.long
	return &s.Metric
}

// SetNull marks the metric as having no value, and returns it.
func (s *Builder) SetNull() *Metric {
	s.IsNull = new(true)
	return &s.Metric
}

// Write sets the value, rounded if t is an integer type. It reports whether t can hold v.
func (s *Builder) Write(t DataType, v Value) bool {
	switch {
	case t == Bytes:
		s.Value = &sparkplugpb.Metric_BytesValue{BytesValue: v.Table}
	case len(v.Table) > 0 || !finite(v.Number):
		return false
	case t == Boolean && (v.Number == 0 || v.Number == 1):
		s.SetBool(v.Number == 1)
	case t == String || t == Text:
		s.Value = &sparkplugpb.Metric_StringValue{StringValue: strconv.FormatFloat(v.Number, 'f', -1, 64)}
	case t == Double:
		s.double.DoubleValue, s.Value = v.Number, &s.double
	case t == Float && math.Abs(v.Number) <= math.MaxFloat32:
		s.Value = &sparkplugpb.Metric_FloatValue{FloatValue: float32(v.Number)}
	default:
		return s.writeInteger(t, math.Round(v.Number))
	}
	return true
}

func (s *Builder) writeInteger(t DataType, n float64) bool {
	bits, signed := t.integer()
	low, limit := 0.0, math.Ldexp(1, bits)
	if signed {
		low, limit = -limit/2, limit/2
	}
	switch {
	case bits == 0 || n < low || n >= limit:
		return false
	case bits < 64:
		s.Value = &sparkplugpb.Metric_IntValue{IntValue: uint32(int64(n))}
	case signed:
		s.SetCount(uint64(int64(n)))
	default:
		s.SetCount(uint64(n))
	}
	return true
}
