package line

import (
	"cmp"
	"slices"
)

// queue holds orders, sorted by rank or by age.
type queue []*entry

// rank puts the lowest priority number first, then the earliest due date, then the oldest.
func rank(a, b *entry) int {
	const never = "9999"
	return cmp.Or(cmp.Compare(a.priority, b.priority), cmp.Compare(cmp.Or(a.due, never), cmp.Or(b.due, never)), age(a, b))
}

// age puts the oldest first.
func age(a, b *entry) int { return cmp.Compare(a.index, b.index) }

func (q *queue) sort(by func(a, b *entry) int) { slices.SortFunc(*q, by) }

func (q *queue) insert(o *entry, by func(a, b *entry) int) {
	i, _ := slices.BinarySearchFunc(*q, o, by)
	*q = slices.Insert(*q, i, o)
}

func (q *queue) remove(o *entry, by func(a, b *entry) int) {
	// It is nearly always the first order, which can be removed without copying a long queue.
	if i, found := slices.BinarySearchFunc(*q, o, by); found && i == 0 {
		(*q)[0] = nil
		*q = (*q)[1:]
	} else if found {
		*q = slices.Delete(*q, i, i+1)
	}
}
