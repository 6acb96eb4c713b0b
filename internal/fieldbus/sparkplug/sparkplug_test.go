package sparkplug_test

import (
	"encoding/hex"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	pb "github.com/taktworks/takt/internal/fieldbus/sparkplug/sparkplugpb"
)

// Both of Takt's ends share the schema, so only bytes worked out from the field numbers can check it.
func TestWireFormat(t *testing.T) {
	want := strings.ReplaceAll(strings.Join([]string{
		"08 01",
		"12 0f 0a0161 1002 1803 200b 2800 3800 7001",
		"12 02 5005",
		"12 02 5806",
		"12 05 65 0000803f",
		"12 09 69 000000000000f03f",
		"12 03 7a0162",
		"12 04 820101ff",
		"18 07",
	}, ""), " ", "")
	got := sparkplug.Encode(&sparkplug.Payload{Timestamp: new(uint64(1)), Seq: new(uint64(7)), Metrics: []*sparkplug.Metric{
		{
			Name: new("a"), Alias: new(uint64(2)), Timestamp: new(uint64(3)), Datatype: new(uint32(sparkplug.Boolean)),
			IsHistorical: new(false), IsNull: new(false), Value: &pb.Metric_BooleanValue{BooleanValue: true},
		},
		{Value: &pb.Metric_IntValue{IntValue: 5}},
		{Value: &pb.Metric_LongValue{LongValue: 6}},
		{Value: &pb.Metric_FloatValue{FloatValue: 1}},
		{Value: &pb.Metric_DoubleValue{DoubleValue: 1}},
		{Value: &pb.Metric_StringValue{StringValue: "b"}},
		{Value: &pb.Metric_BytesValue{BytesValue: []byte{0xff}}},
	}})
	if hex.EncodeToString(got) != want {
		t.Errorf("got  %x\nwant %s", got, want)
	}
}

func TestReadIsGenerousButNeverGuesses(t *testing.T) {
	small := func(n uint32) *sparkplug.Metric { return &sparkplug.Metric{Value: &pb.Metric_IntValue{IntValue: n}} }
	long := func(n uint64) *sparkplug.Metric { return new(sparkplug.Builder).SetCount(n) }
	double := func(n float64) *sparkplug.Metric {
		return &sparkplug.Metric{Value: &pb.Metric_DoubleValue{DoubleValue: n}}
	}
	for _, c := range []struct {
		name   string
		metric *sparkplug.Metric
		as     sparkplug.DataType
		want   float64
		ok     bool
	}{
		{"sign not extended", small(0xfe), sparkplug.Int8, -2, true},
		{"sign extended", small(0xfffffffe), sparkplug.Int16, -2, true},
		{"negative long", long(math.MaxUint64), sparkplug.Int64, -1, true},
		{"UInt32 as an int", small(math.MaxUint32), sparkplug.UInt32, math.MaxUint32, true},
		{"UInt32 as a long", long(math.MaxUint32), sparkplug.UInt32, math.MaxUint32, true},
		{"Float as a double", double(1.5), sparkplug.Float, 1.5, true},
		{"too wide", small(256), sparkplug.UInt8, 0, false},
		{"too wide, with a sign", small(300), sparkplug.Int8, 0, false},
		{"sign half extended", long(0xfffffffe), sparkplug.Int16, -2, true},
		{"no value", new(sparkplug.Metric), sparkplug.Boolean, 0, false},
		{"null", &sparkplug.Metric{IsNull: new(true), Value: &pb.Metric_BooleanValue{BooleanValue: true}}, sparkplug.Boolean, 0, false},
		{"wrong field", small(0), sparkplug.Boolean, 0, false},
		{"not a number", double(math.NaN()), sparkplug.Double, 0, false},
	} {
		if v, ok := sparkplug.Read(c.metric, c.as); v.Number != c.want || ok != c.ok {
			t.Errorf("%s: got %v, %t; want %v, %t", c.name, v.Number, ok, c.want, c.ok)
		}
	}
}

func TestAWholeNumberIsWrittenExactlyOrNotAtAll(t *testing.T) {
	ranges := map[sparkplug.DataType][2]int64{
		sparkplug.Int8: {math.MinInt8, math.MaxInt8}, sparkplug.UInt8: {0, math.MaxUint8},
		sparkplug.Int16: {math.MinInt16, math.MaxInt16}, sparkplug.UInt16: {0, math.MaxUint16},
		sparkplug.Int32: {math.MinInt32, math.MaxInt32}, sparkplug.UInt32: {0, math.MaxUint32},
		sparkplug.Int64: {math.MinInt64, math.MaxInt64}, sparkplug.UInt64: {0, math.MaxInt64},
		sparkplug.Double: {math.MinInt64, math.MaxInt64}, sparkplug.Boolean: {0, 1},
	}
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.Int64Range(-1, 1).Draw(t, "sign")<<rapid.IntRange(0, 52).Draw(t, "bits") + rapid.Int64Range(-1, 1).Draw(t, "offset")
		for dataType, limits := range ranges {
			m := new(sparkplug.Builder)
			written := m.Write(dataType, sparkplug.Value{Number: float64(n)})
			v, read := sparkplug.Read(&m.Metric, dataType)
			if fits := n >= limits[0] && n <= limits[1]; written != fits || read != fits || fits && v.Number != float64(n) {
				t.Fatalf("%d as type %d: written %t, read %t as %v", n, dataType, written, read, v.Number)
			}
		}
	})
}

func TestTopics(t *testing.T) {
	id := sparkplug.NodeID{Group: "demo", Name: "io"}
	if got := id.Topic(sparkplug.NodeCommand); got != "spBv1.0/demo/NCMD/io" {
		t.Errorf("the command topic is %s", got)
	}
	if got, kind, ok := sparkplug.ParseTopic("spBv1.0/demo/DDATA/io/drive"); got != id || kind != sparkplug.DeviceData || !ok {
		t.Errorf("a device's topic reads as %v, %s, %t", got, kind, ok)
	}
	for _, topic := range []string{"", "spBv1.0/STATE/host", "spAv1.0/demo/NDATA/io", "spBv1.0//NDATA/io"} {
		if _, _, ok := sparkplug.ParseTopic(topic); ok {
			t.Errorf("%q reads as a node's topic", topic)
		}
	}
}
