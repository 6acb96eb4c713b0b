package sparkplug_test

import (
	"bytes"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	pb "github.com/taktworks/takt/internal/fieldbus/sparkplug/sparkplugpb"
)

// image returns plain data, with a Boolean, a Double and a count in turn.
func image(metrics int) []byte {
	p := &sparkplug.Payload{Timestamp: new(uint64(1_800_000_000_000)), Seq: new(uint64(200))}
	for i := range uint64(metrics) {
		m := sparkplug.Aliased(i)
		m.Timestamp = p.Timestamp
		switch i % 3 {
		case 0:
			m.SetBool(i%2 == 0)
		case 1:
			m.Write(sparkplug.Double, sparkplug.Value{Number: float64(i) / 7})
		default:
			m.SetCount(i << 40)
		}
		p.Metrics = append(p.Metrics, &m.Metric)
	}
	return sparkplug.Encode(p)
}

func TestAnArenaNeedsNoNewMemoryForPlainData(t *testing.T) {
	var arena sparkplug.Arena
	if n := testing.AllocsPerRun(10, func() {
		arena.Clear()
		arena.Builder().SetCount(1)
		arena.Builder().SetBool(true)
		if !arena.Builder().SetAlias(1).Write(sparkplug.Double, sparkplug.Value{Number: 1.5}) {
			t.Fatal("a Double was refused")
		}
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestABuilderKeepsNothingOfTheLastMessage(t *testing.T) {
	var arena sparkplug.Arena
	arena.Builder().SetAlias(1).Write(sparkplug.Boolean, sparkplug.Value{Number: 1})
	arena.Clear()
	if s := arena.Builder(); s.Write(sparkplug.Boolean, sparkplug.Value{Number: 2}) || s.SizeVT() != 0 {
		t.Errorf("a refused value left %v", &s.Metric)
	}
}

// FuzzDecode compares the generated code with protobuf-go, which shares no code with it.
func FuzzDecode(f *testing.F) {
	rich := sparkplug.Named("a", sparkplug.Int8).SetNull()
	rich.Properties = &pb.PropertySet{Keys: []string{"Quality"}, Values: []*pb.PropertyValue{{IntValue: new(uint32(192))}}}
	rich.Value = &pb.Metric_IntValue{IntValue: 5}
	for _, data := range [][]byte{nil, []byte("xx"), image(4), append(image(2), "\x22\x01u"...), sparkplug.Encode(&sparkplug.Payload{Metrics: []*sparkplug.Metric{rich}})} {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var want sparkplug.Payload
		wantErr := proto.UnmarshalOptions{DiscardUnknown: true}.Unmarshal(data, &want)
		if wantErr != nil || len(want.GetMetrics()) > sparkplug.MaxMetrics {
			return
		}
		plain, err := proto.Marshal(&want)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := sparkplug.Decode(plain); err != nil || !proto.Equal(got, &want) {
			t.Fatalf("%x reads as %v (%v), want %v", plain, got, err, &want)
		}
		// The data itself may be refused, as for a field of the wrong wire type, but not read as something else.
		if got, err := sparkplug.Decode(data); err == nil {
			var known sparkplug.Payload
			err := proto.UnmarshalOptions{DiscardUnknown: true}.Unmarshal(sparkplug.Encode(got), &known)
			if err != nil || !proto.Equal(&known, &want) {
				t.Fatalf("%x reads as %v (%v), want %v", data, got, err, &want)
			}
		}
	})
}

func TestAPayloadHasAtMostMaxMetrics(t *testing.T) {
	for metrics, refused := range map[int]bool{sparkplug.MaxMetrics: false, sparkplug.MaxMetrics + 1: true} {
		if _, err := sparkplug.Decode(bytes.Repeat([]byte{0x12, 0}, metrics)); (err != nil) != refused {
			t.Errorf("%d metrics give %v", metrics, err)
		}
	}
}
