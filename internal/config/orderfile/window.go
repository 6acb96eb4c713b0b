package orderfile

import (
	"bytes"
	"io"
)

// maxTokenBytes is the longest cell, JSON value or XML tag that is read at all.
const maxTokenBytes = 1 << 20

// window reads a text of any length in a fixed buffer, with the next token always whole in it.
type window struct {
	from         io.Reader
	buffer, rest []byte
	throttled    *throttle
	views        int
	// err is what ended the reading: io.EOF, if all went well.
	err error
}

func newWindow(throttled *throttle) *window {
	return &window{throttled: throttled, buffer: make([]byte, 2*maxTokenBytes)}
}

func (w *window) reset(from io.Reader) {
	*w = window{from: from, buffer: w.buffer, throttled: w.throttled}
}

// view returns the unread text, which is valid until the next call. It is longer than maxTokenBytes unless it is all that is left.
func (w *window) view() []byte {
	// Reading the clock for each token would take as long as the token.
	const viewsPerStep = 256
	w.views++
	if w.views%viewsPerStep == 0 {
		w.throttled.step()
	}
	if len(w.rest) <= maxTokenBytes && w.err == nil {
		w.fill()
	}
	return w.rest[:min(len(w.rest), maxTokenBytes+1)]
}

func (w *window) fill() {
	size := copy(w.buffer, w.rest)
	for size < len(w.buffer) && w.err == nil {
		var n int
		n, w.err = w.from.Read(w.buffer[size:])
		size += n
		w.throttled.step()
	}
	w.rest = w.buffer[:size]
}

func (w *window) skip(n int) { w.rest = w.rest[n:] }

// count reads to the end, and returns how often a mark occurs.
func (w *window) count(mark string) (n int) {
	for v := w.view(); len(v) >= len(mark); v = w.view() {
		n += bytes.Count(v, []byte(mark))
		w.skip(len(v) - len(mark) + 1)
	}
	return n
}
