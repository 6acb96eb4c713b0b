package sparkplug_test

import (
	"bytes"
	"slices"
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

// agree wants a room that has been used to read data as the generated code does.
func agree(t *testing.T, data []byte) {
	var room sparkplug.Arena
	if _, err := room.Decode(image(9)); err != nil {
		t.Fatal(err)
	}
	got, err := room.Decode(data)
	want, wantErr := sparkplug.Decode(data)
	if (err == nil) != (wantErr == nil) || err == nil && !bytes.Equal(sparkplug.Encode(got), sparkplug.Encode(want)) {
		t.Fatalf("%x reads as %v (%v); want %v (%v)", data, got, err, want, wantErr)
	}
}

func FuzzArena(f *testing.F) {
	named := &sparkplug.Payload{Metrics: []*sparkplug.Metric{{}, &sparkplug.Named(sparkplug.Rebirth, sparkplug.Boolean).Metric}}
	for _, data := range [][]byte{nil, {0x12, 0}, image(0), image(4), image(1025), sparkplug.Encode(named)} {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) { agree(t, data) })
}

func TestAnArenaReadsDamagedDataAsTheGeneratedCodeDoes(t *testing.T) {
	whole := image(4)
	for i := range whole {
		agree(t, whole[:i])
		for b := range 256 {
			agree(t, slices.Concat(whole[:i], []byte{byte(b)}, whole[i+1:]))
		}
	}
}

func TestAnArenaNeedsNoNewMemoryForPlainData(t *testing.T) {
	var room sparkplug.Arena
	data := image(64)
	if n := testing.AllocsPerRun(10, func() {
		if p, err := room.Decode(data); err != nil || len(p.GetMetrics()) != 64 {
			t.Fatal(p, err)
		}
		room.Clear()
		room.Builder().SetCount(1)
		room.Builder().SetBool(true)
		if !room.Builder().SetAlias(1).Write(sparkplug.Double, sparkplug.Value{Number: 1.5}) {
			t.Fatal("a Double was refused")
		}
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestABuilderKeepsNothingOfTheLastMessage(t *testing.T) {
	var room sparkplug.Arena
	room.Builder().SetAlias(1).Write(sparkplug.Boolean, sparkplug.Value{Number: 1})
	room.Clear()
	if s := room.Builder(); s.Write(sparkplug.Boolean, sparkplug.Value{Number: 2}) || s.SizeVT() != 0 {
		t.Errorf("a refused value left %v", &s.Metric)
	}
}

// FuzzDecode compares the room and the generated code with protobuf-go, which shares no code with either.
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
		if got, err := new(sparkplug.Arena).Decode(plain); err != nil || !proto.Equal(got, &want) {
			t.Fatalf("%x reads as %v (%v), want %v", plain, got, err, &want)
		}
		// The data itself may be refused, as for a field of the wrong wire type, but not read as something else.
		if got, err := new(sparkplug.Arena).Decode(data); err == nil {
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
		if _, err := new(sparkplug.Arena).Decode(bytes.Repeat([]byte{0x12, 0}, metrics)); (err != nil) != refused {
			t.Errorf("%d metrics give %v", metrics, err)
		}
	}
}
