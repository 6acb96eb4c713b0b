package feed

import (
	"context"
	"maps"
	"math"
	"time"

	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// Signals are a unit's inputs and outputs at one moment. They are never changed.
type Signals struct {
	List []*taktv1.Signal
	// values is empty while the unit does not answer.
	values []float64
	// left has, by signal, when it last stopped being off and on.
	left map[string][2]time.Time
}

// Seen reports whether the signal at an index in List has been off, and on, since a time.
// It knows only of the time for which the feed has run.
func (s Signals) Seen(i int, since time.Time) (off, on bool) {
	left := s.left[s.List[i].GetName()]
	return s.Value(i) == 0 || left[0].After(since), s.Value(i) == 1 || left[1].After(since)
}

// then returns the signals with new values, which may be none.
func (s Signals) then(values []float64, now time.Time) Signals {
	next := Signals{List: s.List, values: values, left: map[string][2]time.Time{}}
	maps.Copy(next.left, s.left)
	for i, signal := range s.List {
		if was := s.Value(i); (was == 0 || was == 1) && was != next.Value(i) {
			left := next.left[signal.GetName()]
			left[int(was)] = now
			next.left[signal.GetName()] = left
		}
	}
	return next
}

// Value returns the value of the signal at an index in List. It is NaN if it is not known.
func (s Signals) Value(i int) float64 {
	if i >= len(s.values) {
		return math.NaN()
	}
	return s.values[i]
}

// Read returns a signal's value and the tag on its wire.
func (s Signals) Read(name string) (value float64, label string) {
	for i, signal := range s.List {
		if signal.GetName() == name {
			return s.Value(i), signal.GetLabel()
		}
	}
	return math.NaN(), ""
}

// Signals returns the signals of one of the plant's units.
func (f *Feeds) Signals(unit string) Signals {
	f.mu.Lock()
	one := f.signals[unit]
	if one == nil {
		one = &feed[Signals]{owner: f, source: func(ctx context.Context, publish func(Signals)) { f.watchSignals(ctx, unit, publish) }}
		f.signals[unit] = one
	}
	f.mu.Unlock()
	return one.get()
}

func (f *Feeds) watchSignals(ctx context.Context, unit string, publish func(Signals)) {
	var signals Signals
	for more := true; more; more = pause(ctx, retryTime, nil) {
		req := &taktv1.WatchUnitRequest{Unit: unit, Signals: true}
		_ = rpc.Follow(ctx, unit, f.API.Units, taktv1.UnitServiceClient.WatchUnit, req, func(update *taktv1.WatchUnitResponse) error {
			if update.Signals != nil {
				signals.List = update.Signals
			}
			if update.Values != nil {
				signals = signals.then(update.Values, time.Now())
				publish(signals)
			}
			return nil
		})
		signals = signals.then(nil, time.Now())
		publish(signals)
	}
}
