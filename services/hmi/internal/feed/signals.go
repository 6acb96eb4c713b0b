package feed

import (
	"context"
	"math"

	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// Signals are a unit's inputs and outputs at one moment. They are never changed.
type Signals struct {
	List []*taktv1.Signal
	// values is empty while the unit does not answer.
	values []float64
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
	var list []*taktv1.Signal
	for more := true; more; more = pause(ctx, retryTime, nil) {
		req := &taktv1.WatchUnitRequest{Unit: unit, Signals: true}
		_ = rpc.Follow(ctx, unit, f.API.Units, taktv1.UnitServiceClient.WatchUnit, req, func(update *taktv1.WatchUnitResponse) error {
			if update.Signals != nil {
				list = update.Signals
			}
			if update.Values != nil {
				publish(Signals{list, update.Values})
			}
			return nil
		})
		publish(Signals{List: list})
	}
}
