package page

import (
	"cmp"
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestAnOrderOvertakesExactlyOne(t *testing.T) {
	type order struct{ priority, date uint32 }
	inTurn := func(a, b *order) int { return cmp.Or(cmp.Compare(a.priority, b.priority), cmp.Compare(a.date, b.date)) }
	rapid.Check(t, func(t *rapid.T) {
		var queue []*order
		for _, date := range rapid.SliceOfNDistinct(rapid.Uint32(), 2, 8, rapid.ID).Draw(t, "dates") {
			queue = append(queue, &order{rapid.Uint32Range(10, 14).Draw(t, "priority"), date})
		}
		slices.SortFunc(queue, inTurn)
		i, want := rapid.IntRange(1, len(queue)-1).Draw(t, "place"), slices.Clone(queue)
		want[i-1], want[i] = want[i], want[i-1]
		priorities, err := overtake(each(queue, func(o *order) uint32 { return o.priority }), i)
		for j, p := range priorities {
			queue[j].priority = p
		}
		if slices.SortFunc(queue, inTurn); err != nil || !slices.Equal(queue, want) {
			t.Errorf("the priorities %v (%v) give another order", priorities, err)
		}
	})
	for _, full := range [][]uint32{{1, 1}, {1, 2, 2}, {1, 1, 2, 3, 3}} {
		if _, err := overtake(full, len(full)-1); !errors.Is(err, errNoRoom) {
			t.Errorf("%v gives %v", full, err)
		}
	}
}

func TestTheRateLeavesOutTimeWithNoOrder(t *testing.T) {
	if rate, known := hourly(&taktv1.Oee{PlannedS: 900, IdleS: 300, FaultS: 120, Good: 60, Reject: 5}, 7); rate != 360 || !known {
		t.Errorf("60 good parts in ten minutes are %v an hour", rate)
	}
	if _, known := hourly(&taktv1.Oee{PlannedS: 900, IdleS: 890, Good: 1}, 7); known {
		t.Error("one part gives a rate")
	}
}
