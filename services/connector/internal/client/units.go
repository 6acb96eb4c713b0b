package client

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	// staleTime is how long the line service may be silent before every unit is offline.
	staleTime = 3 * time.Second
	// stopsEvery is how soon a reason that a person gives is seen. A change of state is seen at once.
	stopsEvery = 2 * time.Second
)

var errSilent = errors.New("the line service does not answer: check it")

// Unit is a unit as it is now.
type Unit struct {
	Name string
	// Status is nil while the unit is offline.
	Status *taktv1.UnitStatus
	// Stop is nil while it runs, or if its stop is not known.
	Stop *taktv1.Stop
}

// Alarm returns the active alarm that its stop is for, or nil.
func (u Unit) Alarm() *taktv1.Alarm {
	alarms := u.Status.GetAlarms()
	if i := slices.IndexFunc(alarms, func(a *taktv1.Alarm) bool { return a.GetCode() == u.Stop.GetCause() }); i >= 0 {
		return alarms[i]
	}
	return nil
}

// States is the whole plant at one moment.
type States struct {
	// Units is in the plant file's order.
	Units []Unit
	// Whole is true while the line service gives both the states and the stops. Failed is its opposite, except at the start.
	Whole, Failed bool
}

// watcher joins the units' statuses to their open stops.
type watcher struct {
	Env

	each    func(States)
	changed chan struct{}
	began   time.Time

	mu       sync.Mutex
	statuses map[string]*taktv1.UnitStatus
	// stops is nil while they are not known.
	stops map[string]*taktv1.Stop
}

// WatchUnits calls each after every change until ctx ends, one call at a time. each must not wait.
func (e Env) WatchUnits(ctx context.Context, each func(States)) {
	w := &watcher{Env: e, each: each, began: time.Now(), changed: make(chan struct{}, 1), statuses: map[string]*taktv1.UnitStatus{}}
	var polling sync.WaitGroup
	defer polling.Wait()
	polling.Go(func() {
		Keep(ctx, func(err error) {
			e.Report("stops", err)
			w.update(func() { w.stops = nil })
		}, w.pollStops)
	})
	stale := time.AfterFunc(staleTime, func() {
		e.Report("states", errSilent)
		w.update(func() { clear(w.statuses) })
	})
	defer stale.Stop()
	for again := true; again; again = Pause(ctx, rpc.BeatTime) {
		// The timer reports a failure, once it has lasted longer than a restart does.
		_ = rpc.Follow(ctx, plant.LineName, e.Line, taktv1.LineServiceClient.WatchPlant, &taktv1.WatchPlantRequest{}, func(news *taktv1.WatchPlantResponse) error {
			stale.Reset(staleTime)
			e.Report("states", nil)
			if len(news.GetUnits()) > 0 {
				w.update(func() { w.take(news.GetUnits()) })
			}
			return nil
		})
	}
}

func (w *watcher) take(statuses []*taktv1.UnitStatus) {
	for _, s := range statuses {
		if s.GetState() != w.statuses[s.GetName()].GetState() {
			select {
			case w.changed <- struct{}{}:
			default:
			}
		}
		w.statuses[s.GetName()] = s
	}
}

func (w *watcher) update(change func()) {
	w.mu.Lock()
	defer w.mu.Unlock()
	change()
	now := States{Whole: w.stops != nil && len(w.statuses) > 0}
	now.Failed = !now.Whole && time.Since(w.began) >= staleTime
	for _, name := range w.Plant.UnitNames() {
		u := Unit{Name: name}
		if s := w.statuses[name]; s.GetState() != taktv1.State_STATE_UNSPECIFIED {
			u.Status, u.Stop = s, w.stops[name]
		}
		now.Units = append(now.Units, u)
	}
	w.each(now)
}

func (w *watcher) pollStops(ctx context.Context) error {
	for {
		// The margin is for a line service whose clock is behind.
		stops, _, err := w.ListStops(ctx, &taktv1.Period{From: time.Now().Add(-time.Minute).Format(time.RFC3339)})
		if err != nil {
			return err
		}
		open := map[string]*taktv1.Stop{}
		for _, s := range stops {
			if s.GetTo() == nil {
				open[s.GetUnit()] = s
			}
		}
		w.Report("stops", nil)
		w.update(func() { w.stops = open })
		select {
		case <-w.changed:
			// A state is told before its event is stored, and one change is often followed by another.
			Pause(ctx, 100*time.Millisecond)
		case <-time.After(stopsEvery):
		case <-ctx.Done():
			return nil
		}
	}
}

// ListStops returns every page of a period's stops, and the time that they cover.
func (a API) ListStops(ctx context.Context, period *taktv1.Period) (all []*taktv1.Stop, window *taktv1.Window, err error) {
	for req := (&taktv1.ListStopsRequest{Period: period}); ; {
		page, err := a.OEE.ListStops(ctx, req)
		all, req.PageToken = append(all, page.GetStops()...), page.GetNextPageToken()
		if req.GetPageToken() == "" {
			return all, page.GetWindow(), err
		}
	}
}
