package register

// A table's window is the table's length and the piece's offset, both in bytes, and then the piece.
const (
	windowHead = 4
	pieceBytes = 232
	// WindowSize is how many registers a window takes up.
	WindowSize = windowHead + pieceBytes/2
)

// Piece returns the request that carries a table's bytes from an offset on, and the offset of the next piece.
func (p Point) Piece(table []byte, offset int) (words []uint16, next int) {
	piece := table[offset:min(len(table), offset+pieceBytes)]
	words = make([]uint16, windowHead+(len(piece)+1)/2)
	count := Point{Type: Uint32, LowFirst: p.LowFirst}
	count.Write(words, float64(len(table)))
	count.Write(words[2:], float64(offset))
	for i, b := range piece {
		words[windowHead+i/2] |= uint16(b) << (8 - 8*(i%2))
	}
	return words, offset + len(piece)
}

// Join is a device's side of Piece. It adds a request to the bytes so far, and says whether the table is then whole.
// A piece that does not follow on, or a table of over maxBytes, is not ok.
func (p Point) Join(sofar []byte, words []uint16, maxBytes int) (table []byte, whole, ok bool) {
	if len(words) <= windowHead {
		return nil, false, false
	}
	count := Point{Type: Uint32, LowFirst: p.LowFirst}
	length, offset := int(count.Read(words)), int(count.Read(words[2:]))
	if offset == 0 {
		sofar = nil
	}
	if offset != len(sofar) || offset >= length || length > maxBytes {
		return nil, false, false
	}
	for _, w := range words[windowHead:] {
		sofar = append(sofar, byte(w>>8), byte(w))
	}
	return sofar[:min(len(sofar), length)], len(sofar) >= length, true
}
