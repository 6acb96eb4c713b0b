package order

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// madeUpID matches generated ids, which callers may not use. It would not be enough to skip the ids that callers
// have used: if a caller later chose a generated id, the new order would be taken for a repeat, and never made.
var madeUpID = regexp.MustCompile(`^ord-\d{6,}$`)

// Numbering makes up the ids of orders that are given none. The zero Numbering is that of a new site.
type Numbering struct {
	// ResumeAt is that of the last loss of records, or 0.
	ResumeAt uint64
	// Last is the highest number that may have been used since.
	Last uint64
}

// Next returns an id that has not been used.
func (n *Numbering) Next() string { return n.id(n.Last + 1) }

// id formats a number. After a loss of records the id is: one zero for each digit of the number beyond five,
// ResumeAt, and the number. So each pair of ResumeAt and number has its own id, which differs from every id made
// before any loss.
func (n *Numbering) id(number uint64) string {
	digits := fmt.Sprintf("%06d", number)
	if n.ResumeAt == 0 {
		return "ord-" + digits
	}
	return "ord-" + strings.Repeat("0", len(digits)-5) + strconv.FormatUint(n.ResumeAt, 10) + digits
}

// Skip passes over numbers. It ignores a count that no log can reach, which would wrap round.
func (n *Numbering) Skip(count uint64) {
	if count <= math.MaxUint32 {
		n.Last += count
	}
}

// Note passes over an id that is in use, if Next could give it.
func (n *Numbering) Note(id string) {
	digits := strings.TrimPrefix(id, "ord-")
	if n.ResumeAt != 0 {
		digits = strings.TrimPrefix(strings.TrimLeft(digits, "0"), strconv.FormatUint(n.ResumeAt, 10))
	}
	if number, err := strconv.ParseUint(digits, 10, 63); err == nil && n.id(number) == id {
		n.Last = max(n.Last, number)
	}
}

// Resume goes on after a loss of records, in which any number may have been used.
func (n *Numbering) Resume(at uint64) {
	if at > n.ResumeAt {
		*n = Numbering{ResumeAt: at}
	}
}
