package unit

import (
	"context"
	"errors"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/broadcast"
	"github.com/taktworks/takt/internal/runtime/pulse"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
)

var errReplaced = errors.New("another controller has taken over")

// flushTime is how long the log gets to store what somebody is waiting on.
const flushTime = 5 * time.Second

// steadyFrames is how many input frames in consecutive ticks show that something moves, such as an axis.
const steadyFrames = 5

// runtime joins a controller to the plant. Each goroutine that has a message for the controller scans it at once,
// under the lock, so there is no queue between an input and an output.
type runtime struct {
	*service

	log eventLog
	// withdraw stops this replica from answering to the unit's name.
	withdraw func()

	mu         sync.Mutex
	controller *controller.Controller
	// told is what the controller has been given.
	told         *tuning
	toldDeclined plant.Declined
	started      time.Time
	wire         wire
	recorder     *recorder
	// wake delivers when the controller next has something to do, or at beatAt for the replica.
	wake   *pulse.Pulse
	beatAt time.Time
	// changed is notified whenever an event is emitted or stored.
	changed broadcast.Signal
	// released is set when the controller is to take nothing more.
	released bool
	// switchedOver is set when a standby has taken over from it.
	switchedOver bool
	// ended is set when nothing more will change.
	ended bool
}

func (s *service) newRuntime() *runtime {
	r := &runtime{
		service:  s,
		told:     s.tuning.Load(),
		log:      eventLog{journal: s.journal, unit: s.spec.Name, logger: s.env.Log, queue: make(chan record, controller.MaxUnstored)},
		wire:     newWire(s.env.Plant.Site, s.spec, s.cfg.Signals()),
		recorder: newRecorder(len(s.signals())),
		wake:     pulse.New(control.Tick),
	}
	r.wire.out.Wiring = uint64(s.env.Plant.WiringDigest(s.name))
	return r
}

// scan calls tell, if it is not nil, to give the controller a message. It then scans, and acts on the effects.
func (r *runtime) scan(tell func(now time.Duration)) {
	r.mu.Lock()
	defer r.mu.Unlock()
	began := time.Now()
	now := began.Sub(r.started)
	unstored, released, scans := r.controller.Unstored(), r.released, r.controller.Scans()
	if tell != nil {
		tell(now)
	}
	// Do not scan after a switchover, or after the record of a clean shutdown.
	if !released && now >= r.controller.Due() {
		effects := r.controller.Scan(now)
		r.send(now, effects)
		r.recorder.record(began, r.controller, effects.Events)
		for _, data := range effects.Events {
			// The controller's backlog is bounded by the queue's size, so this never waits.
			r.log.queue <- record{began, data}
			r.logDefinition(data)
		}
		if len(effects.Events) > 0 {
			r.changed.Notify()
		}
		r.wake.Move(r.due())
	}
	if unstored != r.controller.Unstored() {
		r.changed.Notify()
	}
	if scans != r.controller.Scans() {
		r.metrics.scans.Observe(time.Since(began).Seconds())
	}
}

// due returns whichever comes first: the controller's next scan, or the replica's next beat.
func (r *runtime) due() time.Time {
	scan := r.controller.Due()
	if r.wire.streak >= steadyFrames {
		// The next frame will bring a scan, so the timer is needed only if that frame does not come.
		scan = max(scan, r.wire.heardAt+control.Tick)
	}
	if at := r.started.Add(scan); !r.released && at.Before(r.beatAt) {
		return at
	}
	return r.beatAt
}

func (r *runtime) sleep() {
	beatAt := r.replicas.NextBeat()
	r.mu.Lock()
	defer r.mu.Unlock()
	r.beatAt = beatAt
	r.wake.Set(r.due())
}

// await returns when done holds. done runs under the lock. It is tried again only when an event is emitted or
// stored, so it must depend on nothing else.
func (r *runtime) await(ctx context.Context, done func() bool) error {
	for {
		r.mu.Lock()
		ok := done()
		ended := r.ended
		changed := r.changed.Next()
		r.mu.Unlock()
		if ok {
			return nil
		} else if ended {
			return errReplaced
		}
		select {
		case <-changed:
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// awaitStored returns when the log holds every event, or fails after flushTime.
func (r *runtime) awaitStored(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, flushTime)
	defer cancel()
	return r.await(ctx, func() bool { return r.controller.Unstored() == 0 })
}

// run scans and writes the log. It returns when the controller is replaced, or when ctx has ended and the unit has
// switched over or stopped.
func (r *runtime) run(ctx context.Context) error {
	working, stop := context.WithCancel(context.WithoutCancel(ctx))
	defer stop()
	group, working := errgroup.WithContext(working)
	group.Go(func() error {
		return r.log.write(working, func(sequence uint64) {
			r.scan(func(now time.Duration) { r.controller.Stored(now, sequence) })
		})
	})
	group.Go(func() error {
		for {
			select {
			case <-r.wake.C:
				if r.replicas.Outranked() {
					return errReplaced
				}
				r.scan(r.retune)
				r.replicas.Beat()
				r.sleep()
			case <-working.Done():
				return nil
			}
		}
	})
	group.Go(func() error {
		defer stop()
		return r.end(ctx, working)
	})
	err := group.Wait()
	// Messages and calls that are already on their way in must move nothing.
	r.mu.Lock()
	defer r.mu.Unlock()
	r.released, r.ended = true, true
	r.changed.Notify()
	if errors.Is(err, errReplaced) && ctx.Err() != nil {
		return nil
	}
	return err
}
