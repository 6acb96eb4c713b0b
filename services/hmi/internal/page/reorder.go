package page

import (
	"errors"
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

var (
	errNotQueued = errors.New("that order cannot move that way any more: look at the queue again")
	errNoRoom    = errors.New("no priority is free ahead of that order: open the ones before it, and give them larger numbers")
)

func isQueued(o *taktv1.Order) bool {
	return o.GetState() == taktv1.OrderState_ORDER_STATE_QUEUED && !o.GetWithMachine()
}

func queued(orders []*taktv1.Order) []*taktv1.Order {
	return slices.DeleteFunc(slices.Clone(orders), func(o *taktv1.Order) bool { return !isQueued(o) })
}

// overtake returns the priorities, from the head of a queue, that put the order at i just ahead of the one before it.
// Orders of equal priority go by date, so those further ahead may have to move up with it.
func overtake(priorities []uint32, i int) ([]uint32, error) {
	next := slices.Clone(priorities[:i+1])
	next[i] = priorities[i-1] - 1
	for j, behind := i-2, i; j >= 0 && next[behind] > 0; j, behind = j-1, j {
		// Two orders of equal priority keep their relative places if they get equal priorities again.
		if priorities[j] == priorities[behind] {
			next[j] = next[behind]
		} else {
			next[j] = min(priorities[j], next[behind]-1)
		}
	}
	if slices.Contains(next, 0) {
		return nil, errNoRoom
	}
	return next, nil
}

func moveOrder(v *view) (outcome, error) {
	list, err := v.api.Line.ListOrders(v.ctx, &taktv1.ListOrdersRequest{QueueOf: v.field("machine"), Limit: shownOrders})
	if err != nil {
		return outcome{}, err
	}
	orders := queued(list.GetOrders())
	i := slices.IndexFunc(orders, func(o *taktv1.Order) bool { return o.GetId() == v.field("id") })
	if i >= 0 && v.field("way") == "down" {
		i++
	}
	if i < 1 || i >= len(orders) {
		return outcome{}, errNotQueued
	}
	priorities, err := overtake(each(orders, (*taktv1.Order).GetPriority), i)
	// From the head down, so that a machine that takes an order meanwhile takes the right one.
	for j, priority := range priorities {
		if err == nil && priority != orders[j].GetPriority() {
			_, err = v.api.Line.ChangeOrder(v.ctx, &taktv1.ChangeOrderRequest{Id: orders[j].GetId(), Sender: sender, Priority: priority, SeenPriority: orders[j].GetPriority()})
		}
	}
	return outcome{}, err
}
