package bus

import (
	"errors"
	"slices"

	"google.golang.org/protobuf/encoding/protowire"
)

// maxFields bounds a frame. An empty value is two bytes on the wire and a hundred in memory, which the frame then keeps.
const maxFields = 4096

// Frame is an input or an output frame, with its generated codec.
type Frame interface {
	ResetVT()
	UnmarshalVTUnsafe([]byte) error
	SizeVT() int
	MarshalToSizedBufferVT([]byte) (int, error)
}

// Encode returns a frame's wire form, in buffer if that has room.
func Encode(buffer []byte, f Frame) ([]byte, error) {
	size := f.SizeVT()
	buffer = slices.Grow(buffer[:0], size)[:size]
	_, err := f.MarshalToSizedBufferVT(buffer)
	return buffer, err
}

// Decode fills a frame, reusing its memory. Its names and tables then point into data, which must not change.
func Decode(data []byte, f Frame) error {
	f.ResetVT()
	for fields, rest := 0, data; fields+len(rest)/2 > maxFields; fields++ {
		_, _, size := protowire.ConsumeField(rest)
		if size < 0 || fields == maxFields {
			return errors.New("the frame is malformed, or has too many values")
		}
		rest = rest[size:]
	}
	return f.UnmarshalVTUnsafe(data)
}
