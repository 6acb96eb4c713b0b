package line

import (
	"cmp"
	"fmt"
	"slices"
)

// queue holds orders, sorted by rank or by age.
type queue []*entry

// place is what a queue is sorted by. The zero value is none.
type place struct {
	priority uint32
	due      string
	index    int
	// moves has the stream sequence of each move that led from the place above to this one.
	moves string
}

// justAhead returns a place that is ahead of p, and behind those that earlier moves put ahead of it.
func (p place) justAhead(stream uint64) place {
	p.moves += fmt.Sprintf("%016x", stream)
	return p
}

func (o *entry) place() place {
	return cmp.Or(o.moved, place{priority: o.priority, due: o.due, index: o.index})
}

// head is the place of an order that its machine has given back only to take it again.
func (o *entry) head() place { return place{index: o.index} }

// rank puts the lowest priority number first, then the earliest due date, then the oldest.
func rank(a, b *entry) int {
	const never = "9999"
	x, y := a.place(), b.place()
	if by := cmp.Or(cmp.Compare(x.priority, y.priority), cmp.Compare(cmp.Or(x.due, never), cmp.Or(y.due, never)), cmp.Compare(x.index, y.index)); by != 0 {
		return by
	}
	// A tilde sorts after every digit, so a further move goes first.
	return cmp.Or(cmp.Compare(x.moves+"~", y.moves+"~"), age(a, b))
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
