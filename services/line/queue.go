package line

import (
	"cmp"
	"slices"
)

// queue holds a machine's queued orders, in the order in which it is to make them.
type queue []*entry

// rank puts the lowest priority number first, then the earliest due date, then the oldest.
func rank(a, b *entry) int {
	const never = "9999"
	return cmp.Or(cmp.Compare(a.Priority, b.Priority), cmp.Compare(cmp.Or(a.Due, never), cmp.Or(b.Due, never)), cmp.Compare(a.index, b.index))
}

func (q *queue) sort() { slices.SortFunc(*q, rank) }

func (q *queue) insert(o *entry) {
	i, _ := slices.BinarySearchFunc(*q, o, rank)
	*q = slices.Insert(*q, i, o)
}

func (q *queue) remove(o *entry) {
	// Nearly always the first, which leaves a long queue without a copy.
	if i, _ := slices.BinarySearchFunc(*q, o, rank); i == 0 {
		*q = (*q)[1:]
	} else {
		*q = slices.Delete(*q, i, i+1)
	}
}
