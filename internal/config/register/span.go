package register

import (
	"cmp"
	"slices"
)

// The most that one request can carry, by the Modbus application protocol 1.1b3.
const (
	maxReadBits       = 2000
	maxReadRegisters  = 125
	maxWriteBits      = 1968
	maxWriteRegisters = 123
)

// Addresses is how many addresses an area has.
const Addresses = 1 << 16

// Span is a run of addresses.
type Span struct {
	Area        Area
	From, Count int
}

// End returns the address after the last.
func (s Span) End() int { return s.From + s.Count }

// Overlaps reports whether two spans share an address.
func (s Span) Overlaps(other Span) bool {
	return s.Area == other.Area && s.From < other.End() && other.From < s.End()
}

// Holds reports whether every address of another span is in this one.
func (s Span) Holds(other Span) bool {
	return s.Area == other.Area && s.From <= other.From && other.End() <= s.End()
}

// Reads returns requests that read every point, each whole. A request runs on across up to maxGap unused addresses.
func Reads(points []Point, maxGap int) []Span {
	return batch(points, maxGap, maxReadBits, maxReadRegisters)
}

// Writes is Reads for writing. It bridges no gap, since what is there is not ours to write.
func Writes(points []Point) []Span { return batch(points, 0, maxWriteBits, maxWriteRegisters) }

func batch(points []Point, maxGap, maxBits, maxRegisters int) (requests []Span) {
	byAddress := func(a, b Point) int { return cmp.Or(cmp.Compare(a.Area, b.Area), cmp.Compare(a.Address, b.Address)) }
	for _, p := range slices.SortedFunc(slices.Values(points), byAddress) {
		s, most := p.Span(), maxRegisters
		if s.Area.Bits() {
			most = maxBits
		}
		if n := len(requests) - 1; n >= 0 && requests[n].Area == s.Area && s.From-requests[n].End() <= maxGap && s.End()-requests[n].From <= most {
			requests[n].Count = max(requests[n].Count, s.End()-requests[n].From)
		} else {
			requests = append(requests, s)
		}
	}
	return requests
}

// Find returns the index of the request that holds a point, or -1.
func Find(requests []Span, p Point) int {
	return slices.IndexFunc(requests, func(s Span) bool { return s.Holds(p.Span()) })
}
