package mqtt

import (
	"bufio"
	"bytes"
	"io"
	"testing"
	"testing/iotest"

	"github.com/eclipse/paho.mqtt.golang/packets"
)

func through(r io.Reader) io.Reader { return &truncated{in: bufio.NewReader(r)} }

func TestOnlyAnOversizedPacketIsCutShort(t *testing.T) {
	sizes := []int{0, 127, MaxPayloadBytes, 20 << 20, 5}
	var stream bytes.Buffer
	for _, size := range sizes {
		p := packets.NewControlPacket(packets.Publish).(*packets.PublishPacket)
		if p.TopicName, p.Payload = "a/b", bytes.Repeat([]byte{7}, size); p.Write(&stream) != nil {
			t.Fatal("paho wrote no packet")
		}
	}
	in := through(iotest.HalfReader(&stream))
	for _, size := range sizes {
		p, err := packets.ReadPacket(in)
		if err != nil {
			t.Fatal(err)
		}
		got := len(p.(*packets.PublishPacket).Payload)
		if size <= MaxPayloadBytes && got != size || size > MaxPayloadBytes && (got <= MaxPayloadBytes || got > 2*MaxPayloadBytes) {
			t.Errorf("a payload of %d bytes arrives with %d", size, got)
		}
	}
}

func FuzzTruncate(f *testing.F) {
	f.Add([]byte("\x30\x05\x00\x01axy\xd0\x00"))
	f.Add([]byte("\x30\xff\xff\xff\x7f\x00"))
	f.Fuzz(func(t *testing.T, data []byte) {
		once, _ := io.ReadAll(through(bytes.NewReader(data)))
		if twice, _ := io.ReadAll(through(bytes.NewReader(once))); len(once) > len(data) || !bytes.Equal(once, twice) {
			t.Errorf("%x gives %x, and then %x", data, once, twice)
		}
	})
}
