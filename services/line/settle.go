package line

import (
	"context"
	"slices"
	"sync"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/quality"
	"github.com/taktworks/takt/services/line/internal/trace"
)

// settleTime is the least time between two looks at the history, so that a busy plant causes no more of them.
const settleTime = 500 * time.Millisecond

// settle does what follows from holds, decisions and finished parts, until ctx ends. It trusts only the log, as
// dispatch does, so it takes up whatever a call or another replica has left undone.
func (s *service) settle(ctx context.Context, past *history.History) {
	boxes := trace.Service{History: past, Orders: orderBook{}}
	for {
		changed := past.Changed()
		// A hold comes first, so that its parts go into no box.
		err := past.StoreDue(ctx, func(tx *history.Tx) proto.Message {
			if hold := quality.DueHold(tx); hold != nil {
				return hold
			}
			return boxes.DueBox(tx)
		})
		untold := s.tellUnits(ctx)
		select {
		case <-time.After(settleTime):
		case <-ctx.Done():
			return
		}
		if err == nil && untold == nil {
			select {
			case <-changed:
			case <-ctx.Done():
			}
		}
	}
}

// tellUnits gives the units the rulings that they lack, and returns those that did not take them.
func (s *service) tellUnits(ctx context.Context) (untold []string) {
	var due []*taktv1.SetRulingsRequest
	look := func(tx *history.Tx) error {
		due = trace.UntakenRulings(tx, s.plant)
		return nil
	}
	// A history that is behind must tell nobody.
	if past := s.scheduler.history; past.Peek(ctx, look) != nil || due != nil && past.Read(ctx, look) != nil {
		return s.plant.UnitNames()
	}
	ctx, cancel := context.WithTimeout(ctx, offerTime)
	defer cancel()
	failed := make([]string, len(due))
	var calls sync.WaitGroup
	for i, req := range due {
		calls.Go(func() {
			if _, err := call(ctx, s.units.directory, req.Unit, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.SetRulings, req); err != nil {
				failed[i] = req.Unit
			}
		})
	}
	calls.Wait()
	return append(untold, slices.DeleteFunc(failed, func(unit string) bool { return unit == "" })...)
}

// announceFilled stores order.completed for each order that no machine has completed, until ctx ends.
func (s *service) announceFilled(ctx context.Context) error {
	for s.scheduler.until(ctx, func(sc *schedule) bool { return len(sc.Filled) > 0 }) {
		err := s.scheduler.write(ctx, func(sc *schedule) (proto.Message, error) {
			for id, good := range sc.Filled {
				return &taktv1.OrderCompleted{OrderId: id, Good: good}, nil
			}
			return nil, nil
		})
		if err != nil {
			select {
			case <-time.After(retryTime):
			case <-ctx.Done():
				return ctx.Err()
			}
		}
	}
	return ctx.Err()
}
