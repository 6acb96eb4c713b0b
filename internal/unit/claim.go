package unit

import (
	"context"
	"errors"
	"fmt"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/bus"
	"github.com/taktworks/takt/internal/control"
	"github.com/taktworks/takt/internal/journal"
)

const (
	// vacancyTime is how long a controller that was there must be silent before it is replaced.
	vacancyTime = time.Second
	vacancyPoll = 100 * time.Millisecond
)

// claim waits until the unit has no controller, recovers its memory and takes charge of it.
// The append decides: of two that try at once, the log accepts one.
func (r *runtime) claim(ctx context.Context) error {
	for contested := false; ; contested = true {
		if err := r.awaitVacancy(ctx, contested); err != nil {
			return err
		}
		if err := r.log.recover(ctx); err != nil {
			return err
		}
		r.cfg.Started = time.Now()
		r.controller = control.New(r.cfg, proto.CloneOf(r.log.memory))
		var err error
		for _, data := range r.controller.Scan(0).Events {
			if err = r.log.store(ctx, record{time.Now(), data}); err != nil {
				break
			}
		}
		if !errors.Is(err, journal.ErrFenced) {
			r.started = time.Now()
			r.controller.Stored(0, r.log.memory.GetSequence())
			return err
		}
	}
}

// awaitVacancy returns at once if nobody answers to the unit's name and nobody is known to have.
func (r *runtime) awaitVacancy(ctx context.Context, known bool) error {
	poll := time.NewTicker(vacancyPoll)
	defer poll.Stop()
	for heard := time.Now(); ; {
		address, err := bus.Find(ctx, r.nc, r.site, r.cfg.Name)
		switch {
		case err == nil && !known:
			r.logger.Warn("another controller has the unit; waiting until it goes", "address", address)
			known, heard = true, time.Now()
		case err == nil || !r.nc.IsConnected():
			heard = time.Now()
		case !known || time.Since(heard) >= vacancyTime:
			return nil
		}
		select {
		case <-poll.C:
		case <-ctx.Done():
			return fmt.Errorf("wait for the unit: %w", ctx.Err())
		}
	}
}
