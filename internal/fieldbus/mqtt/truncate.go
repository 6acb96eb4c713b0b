package mqtt

import (
	"bufio"
	"encoding/binary"
	"io"
	"net"
)

// maxPacketBytes has room for the longest topic, a packet id, and a payload that is just oversized.
const maxPacketBytes = 2 + 1<<16 + 2 + MaxPayloadBytes

// truncated cuts off the end of any packet that is too long. MQTT allows 256 MiB, and paho would hold it all.
type truncated struct {
	net.Conn

	in *bufio.Reader
	// head is the unread part of a packet's fixed header. After it, keep bytes are passed on and drop bytes are
	// discarded.
	head       []byte
	keep, drop int
}

func truncate(c net.Conn) net.Conn { return &truncated{Conn: c, in: bufio.NewReader(c)} }

func (t *truncated) Read(p []byte) (int, error) {
	if len(t.head) == 0 && t.keep == 0 {
		if err := t.nextPacket(); err != nil {
			return 0, err
		}
	}
	if len(t.head) > 0 {
		n := copy(p, t.head)
		t.head = t.head[n:]
		return n, nil
	}
	n, err := t.in.Read(p[:min(len(p), t.keep)])
	t.keep -= n
	return n, err
}

func (t *truncated) nextPacket() error {
	if _, err := t.in.Discard(t.drop); err != nil {
		return err
	}
	kind, err := t.in.ReadByte()
	if err != nil {
		return err
	}
	// MQTT's remaining length is written as Go writes a varint, in up to 28 bits.
	length, err := binary.ReadUvarint(t.in)
	if err != nil || length >= 1<<28 {
		return io.ErrUnexpectedEOF
	}
	t.keep = min(int(length), maxPacketBytes)
	t.drop = int(length) - t.keep
	t.head = binary.AppendUvarint([]byte{kind}, uint64(t.keep))
	return nil
}
