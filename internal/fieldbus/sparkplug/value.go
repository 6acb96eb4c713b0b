package sparkplug

import (
	"math"
	"strings"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug/sparkplugpb"
	"github.com/taktworks/takt/sdk/signal"
)

// DataType is a metric's type, as its birth declares it.
type DataType uint32

// The scalar types, and Bytes. A DateTime is milliseconds since 1970, and a UUID cannot be a signal's value.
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
	if MarkedUnknown(m) {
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

// MarkedUnknown reports whether a metric's sender says that it has no good value.
func MarkedUnknown(m *Metric) bool { return m.GetIsNull() || !goodQuality(m) }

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
	bits = min(bits, fieldBits)
	n := int64(raw<<(64-bits)) >> (64 - bits)
	return float64(n), raw>>bits == 0 || raw == uint64(n) || bits < 32 && raw == uint64(uint32(n))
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
