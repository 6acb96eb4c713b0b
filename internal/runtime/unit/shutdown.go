package unit

import (
	"context"
	"errors"
	"fmt"
	"time"

	"google.golang.org/protobuf/types/known/durationpb"

	"github.com/taktworks/takt/internal/runtime/replica"
	"github.com/taktworks/takt/internal/runtime/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/packml"
)

// switchoverTime is how long a unit gets to end its cycle and store its events, before it is stopped instead.
const switchoverTime = 100 * time.Second

var errCannotSave = errors.New("the controller's state cannot be packed")

// shutDown switches over to a standby if it can, and otherwise stops it.
func (r *runtime) shutDown(ctx context.Context) error {
	if err := r.switchOver(ctx); err != nil || r.switchedOver {
		return err
	}
	return r.stop(ctx)
}

func (r *runtime) switchOver(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, switchoverTime)
	defer cancel()
	tick := time.NewTicker(control.Tick)
	defer tick.Stop()
	for ctx.Err() == nil && r.controller.CanSwitchOver() && r.replicas.HasStandby() {
		changed, err := r.offerSwitchover()
		switch {
		case errors.Is(err, replica.ErrUnanswered):
			return fmt.Errorf("%w when it was handed %s: if the unit is Aborted, Clear, Reset and Start it", err, r.spec.Name)
		case errors.Is(err, errCannotSave):
			r.env.Log.Warn("could not hand over", "error", err)
			return nil
		case err != nil:
			r.env.Log.Warn("could not hand over", "error", err)
		case r.switchedOver:
			return nil
		}
		select {
		case <-changed:
		case <-tick.C:
		}
	}
	return nil
}

// offerSwitchover keeps the controller from beginning another cycle and, if it is between cycles, asks a standby to
// take over. It holds the lock until the standby answers, so that the saved state cannot go out of date.
func (r *runtime) offerSwitchover() (changed <-chan struct{}, err error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.controller.PrepareSwitchover(true)
	if r.released || !r.controller.ReadyForSwitchover() {
		return r.changed.Next(), nil
	}
	began := time.Now()
	values, err := r.controller.SaveState()
	if err != nil {
		return nil, fmt.Errorf("%w: %w", errCannotSave, err)
	}
	// The log's goroutine is idle, since every event is stored.
	r.switchedOver, err = r.replicas.SwitchOver(uint64(r.controller.Epoch()), &taktv1.Estate{
		Snapshot: &taktv1.Snapshot{Memory: r.log.memory, StreamSequence: r.log.position.Stream, EventId: r.log.position.ID},
		Now:      durationpb.New(began.Sub(r.started)), Values: values,
		GatewayEpoch: r.wire.heard.epoch, InputCounter: r.wire.heard.counter,
	})
	r.released = r.switchedOver || errors.Is(err, replica.ErrUnanswered)
	if r.switchedOver {
		r.env.Log.Info("handed over", "pause_ms", float64(time.Since(began).Microseconds())/1000)
	}
	return r.changed.Next(), err
}

// stop finishes the part in work and records a clean end. Every step has a timeout, so the
// unit does come to rest.
func (r *runtime) stop(ctx context.Context) error {
	r.scan(r.controller.BeginShutdown)
	for released := false; !released; {
		if err := r.await(ctx, r.atRest); err != nil {
			return serve.UnlessStopped(ctx, err)
		}
		r.scan(func(time.Duration) {
			released = r.atRest()
			if released {
				r.controller.RecordShutdown()
				r.released = true
			}
		})
	}
	if err := r.awaitStored(ctx); err != nil {
		return fmt.Errorf("%s could not store its last events, and will start Aborted: check NATS and its disk space", r.spec.Name)
	}
	return nil
}

func (r *runtime) atRest() bool {
	s := r.controller.State()
	return s == packml.Stopped || s == packml.Aborted
}
