package bus_test

import (
	"bytes"
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/runtime/bus"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

var emptyValue = []byte{0x0a, 0}

func TestAFrameKeepsNoRoomForAnEndlessList(t *testing.T) {
	var frame taktv1.InputFrame
	if err := bus.Decode(bytes.Repeat(emptyValue, 4096), &frame); err != nil {
		t.Fatal(err)
	}
	if err := bus.Decode(bytes.Repeat(emptyValue, 500_000), &frame); err == nil || cap(frame.Values) > 8192 {
		t.Errorf("got %v, and room for %d values", err, cap(frame.Values))
	}
}

// FuzzInputFrame wants a frame that has been used, even for junk, to read the next as protobuf-go does.
func FuzzInputFrame(f *testing.F) {
	full, _ := bus.Encode(nil, &taktv1.InputFrame{Armed: true, GatewayEpoch: 7, Counter: 9, Values: []*taktv1.SignalValue{
		{Name: "door", Value: 1}, {Name: "force", Bad: true, Table: []byte("t")},
	}})
	f.Add(full, emptyValue)
	f.Add(full[:9], full)
	f.Fuzz(func(t *testing.T, first, second []byte) {
		var got, want taktv1.InputFrame
		_ = bus.Decode(first, &got)
		if (proto.UnmarshalOptions{DiscardUnknown: true}).Unmarshal(second, &want) != nil || len(want.GetValues()) > 4000 {
			return
		}
		plain, err := proto.Marshal(&want)
		if err == nil {
			err = bus.Decode(plain, &got)
		}
		if err != nil || !proto.Equal(&got, &want) {
			t.Fatalf("%x reads as %v (%v), want %v", plain, &got, err, &want)
		}
	})
}
