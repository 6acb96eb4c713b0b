package bus

import "slices"

// Frame is an input or an output frame, with its generated encoder.
type Frame interface {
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
