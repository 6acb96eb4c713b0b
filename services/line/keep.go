package line

import (
	"context"
	"errors"
	"time"

	"golang.org/x/sync/errgroup"
	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/line/internal/follow"
	"github.com/taktworks/takt/services/line/internal/history"
)

// keepOrders follows the orders and dispatches them until ctx ends, and calls ready each time that it has read the log, or cannot.
// After any failure it reads them afresh. It never ends the service, which somebody may need to stop a unit.
func (s *service) keepOrders(ctx context.Context, past *history.History, ready func()) {
	for {
		err := s.followOrders(ctx, past, func() {
			s.metrics.unreadArchive.Set(0)
			ready()
		})
		if ctx.Err() != nil {
			return
		}
		s.log.Warn("reading the orders afresh", "reason", err)
		s.scheduler.replace(newSchedule())
		pause := retryTime
		if _, ofArchive := errors.AsType[archive.Error](err); ofArchive {
			s.scheduler.cursor.Fail(request.Error(codes.Unavailable, phrase.Of(err)))
			s.metrics.unreadArchive.Set(1)
			ready()
			// Only a person can mend it.
			pause = follow.LogTime
		}
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return
		}
	}
}

func (s *service) followOrders(ctx context.Context, past *history.History, caughtUp func()) error {
	var sc *schedule
	closed, err := past.Opened(ctx)
	if err == nil {
		sc, err = loadSchedule(ctx, past)
	}
	if err != nil && ctx.Err() == nil {
		s.log.Warn("reading the orders from the whole event log", "reason", err)
		sc = newSchedule()
	} else if err != nil {
		return err
	}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return s.scheduler.applyLog(ctx, sc) })
	group.Go(func() error {
		select {
		case <-closed:
			return history.ErrClosed
		case <-ctx.Done():
			return nil
		}
	})
	if s.scheduler.awaitLog(ctx) == nil {
		for _, name := range s.plant.MachineNames() {
			group.Go(func() error { return s.dispatch(ctx, name) })
		}
		group.Go(func() error { return s.announceFilled(ctx) })
		caughtUp()
	}
	return group.Wait()
}

// whenLogIsDown calls then once the event log has not answered for some time, unless ctx ends first.
func (s *service) whenLogIsDown(ctx context.Context, then func()) {
	tick := time.NewTicker(time.Second)
	defer tick.Stop()
	for answered := time.Now(); time.Since(answered) < follow.LogTime; {
		select {
		case <-tick.C:
		case <-ctx.Done():
			return
		}
		if _, err := s.journal.Last(ctx, ""); err == nil {
			answered = time.Now()
		}
	}
	then()
}
