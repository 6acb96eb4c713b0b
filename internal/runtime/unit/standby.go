package unit

import (
	"context"
	"errors"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/pulse"
	"github.com/taktworks/takt/internal/runtime/replica"
	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/runtime/serve"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/watchdog"
)

// takeoverMargin is added to the watchdog's time, so that a stall too short to trip the watchdog causes no
// failover.
const takeoverMargin = 200 * time.Millisecond

// askTime is how long a silent replica gets to answer a call. A failover from a frozen one takes that much longer.
const askTime = 300 * time.Millisecond

// standBy waits until this replica is in charge, by a switchover or by a claim.
func (s *service) standBy(ctx context.Context) (*runtime, error) {
	// Claim the unit if no controller is running. Otherwise this gives the epoch of the one that is.
	r, logged, err := s.claim(ctx, controller.NoneRunning)
	if r != nil || err != nil {
		return r, err
	}
	s.replicas.StandBy()
	tick := pulse.New(replica.BeatEvery)
	for {
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case offer := <-s.replicas.Offers():
			r, err := s.takeOver(offer.GetEstate())
			offer.Answer(err)
			if err == nil {
				return r, nil
			}
			s.env.Log.Warn("declined to take over", "reason", err)
			continue
		case <-tick.Next():
		}
		if s.partnerChanged.Load() {
			return nil, serve.ErrOutdated
		}
		s.replicas.Beat()
		leader, alive := s.replicas.Leader()
		if alive {
			s.ready()
		}
		if !s.replicas.Vacant() {
			continue
		}
		silent := max(logged, uint32(leader.GetEpoch()))
		// Do not claim if the log has a later epoch: another standby claimed the unit first, and its beats have yet
		// to arrive.
		r, logged, err = s.claim(ctx, func(m *taktv1.UnitMemory) bool { return m.GetEpoch() <= silent })
		if r != nil || err != nil {
			return r, err
		}
		s.replicas.StandBy()
	}
}

// claim reads the log, and takes charge if vacant holds. If two replicas try at once, the log accepts the first
// event of only one. The other gets a nil runtime, and the epoch that it read.
func (s *service) claim(ctx context.Context, vacant func(*taktv1.UnitMemory) bool) (*runtime, uint32, error) {
	r := s.newRuntime()
	if err := r.log.recover(ctx); err != nil {
		return nil, 0, err
	}
	logged := r.log.memory.GetEpoch()
	if s.rewired || !controller.NoneRunning(r.log.memory) {
		// Wait for a beat: NATS may just have come back from an outage, with the active replica still running.
		// After a rewiring, that replica may have stopped, and be holding the unit silent.
		<-time.After(replica.HearTime)
	}
	if _, alive := s.replicas.Leader(); alive || !vacant(r.log.memory) || s.controlledElsewhere(ctx) {
		return nil, logged, nil
	}
	first, err := r.acquire(ctx)
	if errors.Is(err, journal.ErrFenced) {
		return nil, logged, nil
	} else if err != nil {
		return nil, 0, err
	}
	// From this image on, the gateway and the modules refuse the last controller's images.
	r.send(0, first)
	for _, data := range first.Events[1:] {
		r.log.queue <- record{time.Now(), data}
	}
	r.started = time.Now()
	r.controller.Stored(0, r.log.memory.GetSequence())
	return r, logged, s.takeCharge(r, replica.Claimed)
}

// controlledElsewhere reports whether a replica whose beats do not arrive still hears the unit's I/O. That is so when only
// the link between two replicas' bus servers is down, as it is for a while after a split has healed.
func (s *service) controlledElsewhere(ctx context.Context) bool {
	ctx, cancel := context.WithTimeout(ctx, askTime)
	defer cancel()
	var asking sync.WaitGroup
	var found atomic.Bool
	for _, address := range s.replicas.Others() {
		asking.Go(func() {
			if s.controls(ctx, address) {
				found.Store(true)
			}
		})
	}
	asking.Wait()
	return found.Load()
}

func (s *service) controls(ctx context.Context, address string) bool {
	answer, err := rpc.Call(ctx, s.env, s.spec.Name, address, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.GetStatus,
		&taktv1.GetStatusRequest{Unit: s.spec.Name})
	return err == nil && !slices.ContainsFunc(answer.GetStatus().GetAlarms(), func(a *taktv1.Alarm) bool {
		return a.GetCode() == alarm.CodeInputsLost || a.GetCode() == alarm.CodeInputsAwaited
	})
}

// acquire records a loss if there is one, makes the controller, and stores the first event of its first scan.
func (r *runtime) acquire(ctx context.Context) (*controller.Effects, error) {
	loss, err := r.log.unrecordedLoss(ctx, r.reached)
	if loss != nil {
		err = r.log.store(ctx, record{time.Now(), loss})
	}
	if err != nil {
		return nil, err
	}
	cfg := r.told.Config
	cfg.Started = time.Now()
	r.controller = controller.New(cfg, proto.CloneOf(r.log.memory))
	first := r.controller.Scan(0)
	return first, r.log.store(ctx, record{time.Now(), first.Events[0]})
}

// takeOver continues from the active replica, which has stopped scanning. It does not wait for the log.
func (s *service) takeOver(state *taktv1.Estate) (*runtime, error) {
	snapshot, now := state.GetSnapshot(), state.GetNow().AsDuration()
	if snapshot.GetMemory() == nil {
		return nil, errors.New("the switchover request is empty")
	}
	r := s.newRuntime()
	r.started, r.log.memory = time.Now().Add(-now), snapshot.GetMemory()
	r.log.position = journal.Position{Stream: snapshot.GetStreamSequence(), Sequence: r.log.memory.GetSequence(), ID: snapshot.GetEventId()}
	r.wire.heard, r.wire.heardAt = inputStamp{state.GetGatewayEpoch(), state.GetInputCounter()}, now
	cfg := r.told.Config
	cfg.Started = r.started
	var err error
	if r.controller, err = controller.Restore(cfg, proto.CloneOf(r.log.memory), now, state.GetValues()); err != nil {
		return nil, err
	}
	return r, s.takeCharge(r, replica.Handed)
}

// silence returns how long the active replica may go unheard.
func silence(cfg controller.Config) time.Duration {
	return max(cfg.InputTimeout, watchdog.DefaultTimeout) + takeoverMargin
}
