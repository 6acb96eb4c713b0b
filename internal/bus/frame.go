package bus

import "slices"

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

// Decode fills a frame afresh, in the room that it has. Its names and tables are then part of data, which must not change.
func Decode(data []byte, f Frame) error {
	f.ResetVT()
	return f.UnmarshalVTUnsafe(data)
}
