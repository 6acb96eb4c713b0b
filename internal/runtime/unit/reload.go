package unit

import (
	"context"
	"errors"
	"sync/atomic"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/watchdog"
)

// partnerSilence is how long the other unit of a cell must be silent to count as stopped.
const partnerSilence = 5 * watchdog.Heartbeat

// life is what lasts from one wiring of a unit to the next.
type life struct {
	// kind is as the service began: see kindIn.
	kind *control.Kind
	name string
	// rewired is set once the service has begun again.
	rewired bool
	// simulated is whether the unit's modules last said that they are a twin's.
	simulated atomic.Bool
}

// run serves the unit with one wiring. While the plant has no such unit, it waits.
func (l *life) run(ctx context.Context, env serve.Env) error {
	defer func() { l.rewired = true }()
	if env.Plant.Unit(l.name) != nil {
		return l.serve(ctx, env)
	}
	env.Log.Warn("the plant file no longer has this unit: its service can be ended", "unit", l.name)
	<-ctx.Done()
	return nil
}

func (l *life) check(p *plant.Plant) error {
	spec := p.Unit(l.name)
	if spec == nil {
		return nil
	}
	kind := l.kindIn(p)
	if err := controller.Check(kind); err != nil {
		return err
	}
	return p.CheckUnit(spec, controller.Describe(kind))
}

// outdated reports whether the unit's own part of its cell has changed.
func (l *life) outdated(began, next *plant.Plant) bool {
	was, is := began.Unit(l.name), next.Unit(l.name)
	if was == nil || is == nil {
		return was != is
	}
	return was.Feeder != is.Feeder || was.Feeds != is.Feeds || began.WiringDigest(l.name) != next.WiringDigest(l.name) ||
		l.hasTwin(was) && began.TwinDigest(was) != next.TwinDigest(is)
}

func (l *life) hasTwin(spec *plant.Unit) bool { return spec.Simulated || l.simulated.Load() }

// tuning is the controller's configuration, with the latest machine file, settings and maintenance. It is never changed.
type tuning struct {
	controller.Config

	settings, maintenance plant.Digest
	declined              plant.Declined
	signals               []*taktv1.Signal
}

func tuningOf(p *plant.Plant, cfg controller.Config) *tuning {
	t := &tuning{Config: cfg, settings: p.KeyDigest(cfg.Name, "settings", "fault_codes"), maintenance: p.KeyDigest(cfg.Name, "maintenance")}
	t.signals = describeSignals(p.Unit(cfg.Name), cfg.Signals())
	if f := p.Folder(cfg.Kind.Name); f != nil {
		t.declined = f.Declined
	}
	return t
}

// tune takes a plant in which the unit's wiring is the same. A standby does so too.
func (s *service) tune(p *plant.Plant) error {
	cfg := s.cfg
	cfg.Kind = s.kindIn(p)
	next := tuningOf(p, cfg)
	// Extra outputs are in the file's order, which the controller's images must keep.
	u := p.Unit(s.name)
	next.Fitting.Settings, next.Fitting.FaultCodes, next.Maintenance = u.Fitting.Settings, u.Fitting.FaultCodes, u.Maintenance
	next.Inspection, next.CycleS = u.Inspection, next.Recipes().CycleTimes()
	s.tuning.Store(next)
	twin := s.hasTwin(s.spec)
	s.partnerChanged.Store(p.CellDigest(s.name, twin) != s.env.Plant.CellDigest(s.name, twin))
	return nil
}

// retune tells the controller what has changed since it was last told.
func (r *runtime) retune(time.Duration) {
	next := r.tuning.Load()
	if r.released || !r.redefine(next) || next == r.told {
		return
	}
	if next.settings != r.told.settings {
		r.controller.ChangeSettings(next.Config)
	}
	if next.maintenance != r.told.maintenance && !r.controller.ChangeMaintenance(next.Maintenance) {
		r.told = &tuning{Config: next.Config, settings: next.settings, maintenance: r.told.maintenance}
		return
	}
	r.told = next
}

// end waits for a reason to end the runtime, and then ends it in good order. ctx is the service's, and working its own.
func (r *runtime) end(ctx, working context.Context) error {
	tick := time.NewTicker(partnerSilence)
	defer tick.Stop()
	for {
		select {
		case <-ctx.Done():
			if errors.Is(context.Cause(ctx), serve.ErrOutdated) {
				return r.stopForRewiring(working)
			}
			return r.shutDown(working)
		case <-tick.C:
			// A cell stops as a whole. But only the other unit can check its own part of the file, so it stops first.
			if heard := r.partnerHeard.Swap(false); !heard && r.partnerChanged.Load() {
				if err := r.stopForRewiring(working); err != nil {
					r.env.Log.Warn("did not end in good order for the changed plant file", "error", err)
				}
				return serve.ErrOutdated
			}
		case <-working.Done():
			return nil
		}
	}
}

// stopForRewiring stops the unit, and then keeps it from every standby while it sends nothing. So its modules trip, and
// the gateway, takt-edge and the twin change their maps with no output on.
func (r *runtime) stopForRewiring(ctx context.Context) error {
	r.rewiring.Store(true)
	err := r.stop(ctx)
	// The twin of a cell is replaced only when both its units have stopped.
	r.partnerHeard.Store(r.spec.Feeder != "" || r.spec.Feeds != "")
	for began := time.Now(); ctx.Err() == nil && r.partnerHeard.Swap(false) && time.Since(began) < switchoverTime; {
		select {
		case <-time.After(partnerSilence):
		case <-ctx.Done():
		}
	}
	select {
	case <-time.After(r.cfg.InputTimeout + serve.RebuildTime):
	case <-ctx.Done():
	}
	return err
}
