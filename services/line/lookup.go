package line

import (
	"context"
	"errors"
	"fmt"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/services/line/internal/follow"
	"github.com/taktworks/takt/services/line/internal/history"
)

// lookup holds the orders and changes that one call has read from the history, because the schedule no longer has them.
type lookup struct {
	// through is the stream sequence of the last event that the history had. It is 0 if nothing was read.
	through uint64
	orders  []*entry
	changes []changeRequest
}

// needsHistoryError means that the schedule cannot answer alone: it needs the history up to this stream sequence.
type needsHistoryError uint64

func (n needsHistoryError) Error() string {
	return fmt.Sprint("this needs the history up to event ", uint64(n))
}

// covers fails unless the lookup was read after the last item had left the schedule.
func (a *lookup) covers(dropped uint64) error {
	if a.through < dropped {
		return needsHistoryError(dropped)
	}
	return nil
}

// withLookup calls try with an empty lookup, and again with what read finds whenever try returns needsHistoryError.
// So the disk is read only if memory cannot answer, and never under the lock that dispatch needs.
func (sr *scheduler) withLookup(ctx context.Context, read func(*history.Tx, *lookup), try func(*lookup) error) error {
	for a := new(lookup); ; {
		err := try(a)
		need, short := errors.AsType[needsHistoryError](err)
		if !short {
			return err
		}
		if a, err = sr.readLookup(ctx, uint64(need), read); err != nil {
			return err
		}
	}
}

func (sr *scheduler) readLookup(ctx context.Context, need uint64, read func(*history.Tx, *lookup)) (*lookup, error) {
	ctx, cancel := context.WithTimeout(ctx, 2*follow.LogTime)
	defer cancel()
	a := new(lookup)
	look := func(tx *history.Tx) error {
		// The database can be emptied and refilled at any time, so only the transaction can say how far it has got.
		a.through = tx.Last()
		if a.through < need {
			return status.Error(codes.Unavailable, "the history is being rebuilt: try again when it has caught up")
		}
		read(tx, a)
		return nil
	}
	transact := sr.history.Read
	if sr.history.Position().Stream >= need {
		transact = sr.history.Peek
	}
	if err := transact(ctx, look); err != nil {
		return nil, request.Errorf(codes.Unavailable, "older orders cannot be looked up: %s", request.Reason(err))
	}
	return a, nil
}

// readID returns a read function for withLookup that looks up one order.
func readID(id string) func(*history.Tx, *lookup) {
	return func(tx *history.Tx, a *lookup) { a.orders = readOrders(tx, `WHERE id = ?`, id) }
}

// orLookedUp returns o if the schedule has it, or else the order that the lookup found, or nil.
func (sc *schedule) orLookedUp(o *entry, a *lookup) (*entry, error) {
	if o != nil {
		return o, nil
	}
	if err := a.covers(sc.closed.dropped); err != nil || a.orders == nil {
		return nil, err
	}
	return a.orders[0], nil
}

// find returns the order with an id, or a status that says why not.
func (sc *schedule) find(id string, a *lookup) (*entry, error) {
	o, err := sc.orLookedUp(sc.byID[id], a)
	if o == nil && err == nil {
		return nil, request.Errorf(codes.NotFound, "there is no order %q: see takt order list", id)
	}
	return o, err
}
