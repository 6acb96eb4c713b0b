package serve

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
)

const (
	// restTime is how long an outdated part must be out of use before it ends. It is longer than the time between two
	// services' readings of one file, so that a controller at rest has left before its I/O does.
	restTime = 1500 * time.Millisecond
	// RebuildTime is how long a controller stays away, after its modules have tripped, for their parts to be replaced.
	RebuildTime = 2 * restTime

	lookEvery = 100 * time.Millisecond
	// retryTime is how long a part that has failed waits.
	retryTime = time.Second
)

// Part is what a service runs for one module or one cell.
type Part interface {
	// Run returns nil when ctx ends.
	Run(ctx context.Context) error
	// InUse reports whether a controller is driving its outputs.
	InUse() bool
}

// Plan says how to make a part.
type Plan struct {
	Name string
	// Digest stands for all that the part is made from.
	Digest plant.Digest
	Make   func() Part
}

// keeper runs the parts. Only Keep's goroutine uses it.
type keeper struct {
	env     Env
	running map[string]*kept
	ended   chan *kept
	group   sync.WaitGroup
	// failures has the last error of each part that is being tried again.
	failures map[string]failure
}

type kept struct {
	Plan
	Part

	cancel context.CancelFunc
	// first marks a part of the plant that the service started with.
	first bool
	// restsSince is when it was found outdated, or was last in use after that.
	restsSince time.Time
	err        error
}

type failure struct {
	text string
	at   time.Time
}

// Keep runs the parts that plan gives for the plant, calls Ready, and follows the plant until ctx ends. A part whose
// plan changes is replaced as a whole, and only while it is out of use. The others never notice.
func (e Env) Keep(ctx context.Context, plan func(*plant.Plant) ([]Plan, error)) error {
	plans, err := plan(e.Plant)
	if err != nil {
		return err
	}
	k := &keeper{env: e, running: map[string]*kept{}, ended: make(chan *kept), failures: map[string]failure{}}
	defer k.group.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	k.start(ctx, plans, true)
	e.Ready()
	changed := make(chan []Plan)
	k.group.Go(func() {
		e.Follow(ctx, func(p *plant.Plant) error {
			next, err := plan(p)
			if err == nil {
				select {
				case changed <- next:
				case <-ctx.Done():
				}
			}
			return err
		})
	})
	for look := (<-chan time.Time)(nil); ; {
		select {
		case plans = <-changed:
		case <-look:
		case part := <-k.ended:
			if part.first && part.err != nil {
				return part.err
			}
			k.forget(part)
		case <-ctx.Done():
			return nil
		}
		look = nil
		if outdated, all := k.retire(plans), k.start(ctx, plans, false); outdated || !all {
			look = time.After(lookEvery)
		}
	}
}

// retire ends the outdated parts that have rested, and reports whether one has yet to return.
func (k *keeper) retire(plans []Plan) (outdated bool) {
	for _, part := range k.running {
		if slices.ContainsFunc(plans, func(p Plan) bool { return p.Name == part.Name && p.Digest == part.Digest }) {
			part.restsSince = time.Time{}
			continue
		}
		outdated = true
		if part.restsSince.IsZero() {
			k.env.Log.Info("the changed plant file takes effect here when the unit has stopped", "part", part.Name)
		}
		if part.restsSince.IsZero() || part.InUse() {
			part.restsSince = time.Now()
		} else if time.Since(part.restsSince) >= restTime {
			part.cancel()
		}
	}
	return outdated
}

// start starts the parts that are missing, and reports whether all are running.
func (k *keeper) start(ctx context.Context, plans []Plan, first bool) (all bool) {
	all = true
	for _, p := range plans {
		if k.running[p.Name] != nil {
			continue
		}
		if time.Since(k.failures[p.Name].at) < retryTime {
			all = false
			continue
		}
		own, cancel := context.WithCancel(ctx)
		part := &kept{Plan: p, Part: p.Make(), cancel: cancel, first: first}
		k.running[p.Name] = part
		k.group.Go(func() {
			defer cancel()
			part.err = part.Run(own)
			select {
			case k.ended <- part:
			case <-ctx.Done():
			}
		})
	}
	return all
}

// forget does not end the service for a part that fails, since the others have done nothing wrong.
func (k *keeper) forget(part *kept) {
	delete(k.running, part.Name)
	if part.err == nil {
		return
	}
	if part.err.Error() != k.failures[part.Name].text {
		k.env.Log.Error("a part of the changed plant file does not start, retrying", "part", part.Name, "error", part.err)
	}
	k.failures[part.Name] = failure{part.err.Error(), time.Now()}
}
