package sparkplug

import (
	"math"
	"strconv"
	"strings"

	"github.com/taktworks/takt/internal/signal"
	"github.com/taktworks/takt/internal/sparkplug/sparkplugpb"
)

// DataType is a metric's type, as its birth declares it.
type DataType uint32

// The scalar types, and Bytes. A DateTime is milliseconds since 1970, and a UUID carries no signal.
const (
	Int8 DataType = iota + 1
	Int16
	Int32
	Int64
	UInt8
	UInt16
	UInt32
	UInt64
	Float
	Double
	Boolean
	String
	DateTime
	Text
	UUID
	Bytes DataType = 17
)

// TypeOf returns the type that Takt's own nodes give a type of signal.
func TypeOf(t signal.Type) DataType {
	return [...]DataType{signal.Digital: Boolean, signal.Analog: Double, signal.Table: Bytes}[t]
}

// integer returns an integer type's width and whether it has a sign. Other types have no width.
func (t DataType) integer() (bits int, signed bool) {
	switch {
	case t >= Int8 && t <= Int64:
		return 8 << (t - Int8), true
	case t >= UInt8 && t <= UInt64:
		return 8 << (t - UInt8), false
	case t == DateTime:
		return 64, false
	}
	return 0, false
}

// Value is a signal's value: Table if its type is Bytes, and otherwise Number. True is 1.
type Value struct {
	Number float64
	Table  []byte
}

// Read returns a metric's value. It is not ok if the value is null, of bad quality, not finite, or not of type t.
func Read(m *Metric, t DataType) (v Value, ok bool) {
	if m.GetIsNull() || !goodQuality(m) {
		return Value{}, false
	}
	switch field := m.GetValue().(type) {
	case *sparkplugpb.Metric_BooleanValue:
		v.Number, ok = signal.Level(field.BooleanValue), t == Boolean
	case *sparkplugpb.Metric_DoubleValue:
		v.Number, ok = field.DoubleValue, t == Double || t == Float
	case *sparkplugpb.Metric_FloatValue:
		v.Number, ok = float64(field.FloatValue), t == Double || t == Float
	case *sparkplugpb.Metric_StringValue:
		v.Number, ok = signal.ParseValue(field.StringValue)
		ok = ok && (t == String || t == Text)
	case *sparkplugpb.Metric_BytesValue:
		v.Table, ok = field.BytesValue, t == Bytes
	case *sparkplugpb.Metric_IntValue:
		v.Number, ok = readInteger(uint64(field.IntValue), 32, t)
	case *sparkplugpb.Metric_LongValue:
		v.Number, ok = readInteger(field.LongValue, 64, t)
	}
	if !ok || !finite(v.Number) {
		return Value{}, false
	}
	return v, true
}

// goodQuality holds for a metric that gives no quality.
func goodQuality(m *Metric) bool {
	const good = 192
	values := m.GetProperties().GetValues()
	for i, key := range m.GetProperties().GetKeys() {
		if strings.EqualFold(key, "Quality") && (i >= len(values) || values[i].GetIsNull() || uint64(values[i].GetIntValue())|values[i].GetLongValue() != good) {
			return false
		}
	}
	return true
}

func readInteger(raw uint64, fieldBits int, t DataType) (float64, bool) {
	bits, signed := t.integer()
	if !signed {
		return float64(raw), bits != 0 && raw>>bits == 0
	}
	// Some nodes extend the sign to the width of the field and some do not.
	spare := 64 - min(bits, fieldBits)
	return float64(int64(raw<<spare) >> spare), true
}

// Write sets a metric's value, rounded if t is an integer type. It reports whether t can hold v.
func Write(m *Metric, t DataType, v Value) bool { return new(numbers).write(m, t, v) }

func (n *numbers) write(m *Metric, t DataType, v Value) bool {
	switch {
	case t == Bytes:
		m.Value = &sparkplugpb.Metric_BytesValue{BytesValue: v.Table}
	case len(v.Table) > 0 || !finite(v.Number):
		return false
	case t == Boolean && (v.Number == 0 || v.Number == 1):
		n.boolean.BooleanValue, m.Value = v.Number == 1, &n.boolean
	case t == String || t == Text:
		m.Value = &sparkplugpb.Metric_StringValue{StringValue: strconv.FormatFloat(v.Number, 'f', -1, 64)}
	case t == Double:
		n.double.DoubleValue, m.Value = v.Number, &n.double
	case t == Float && math.Abs(v.Number) <= math.MaxFloat32:
		m.Value = &sparkplugpb.Metric_FloatValue{FloatValue: float32(v.Number)}
	default:
		return writeInteger(m, t, math.Round(v.Number))
	}
	return true
}

func writeInteger(m *Metric, t DataType, n float64) bool {
	bits, signed := t.integer()
	low, limit := 0.0, math.Ldexp(1, bits)
	if signed {
		low, limit = -limit/2, limit/2
	}
	switch {
	case bits == 0 || n < low || n >= limit:
		return false
	case bits < 64:
		m.Value = &sparkplugpb.Metric_IntValue{IntValue: uint32(int64(n))}
	case signed:
		SetCount(m, uint64(int64(n)))
	default:
		SetCount(m, uint64(n))
	}
	return true
}

// SetBool sets a Boolean metric's value, and returns the metric.
func SetBool(m *Metric, on bool) *Metric {
	m.Value = &sparkplugpb.Metric_BooleanValue{BooleanValue: on}
	return m
}

// SetCount sets a 64-bit metric's value exactly, which a float64 cannot, and returns the metric.
func SetCount(m *Metric, n uint64) *Metric {
	m.Value = &sparkplugpb.Metric_LongValue{LongValue: n}
	return m
}

// Count returns the exact value in either of a metric's integer fields. The metric may be nil.
func Count(m *Metric) (n uint64, ok bool) {
	switch field := m.GetValue().(type) {
	case *sparkplugpb.Metric_IntValue:
		return uint64(field.IntValue), !m.GetIsNull()
	case *sparkplugpb.Metric_LongValue:
		return field.LongValue, !m.GetIsNull()
	}
	return 0, false
}

func finite(n float64) bool { return !math.IsNaN(n) && !math.IsInf(n, 0) }
