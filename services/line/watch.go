package line

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// rewatchTime is the pause before a unit that does not answer is tried again.
const rewatchTime = 250 * time.Millisecond

func (s *service) GetPlant(context.Context, *taktv1.GetPlantRequest) (*taktv1.GetPlantResponse, error) {
	days := s.plant.Calendar
	res := &taktv1.GetPlantResponse{Site: s.plant.Site, TimeZone: days.Zone().String(), DateOrder: string(days.DateOrder), Shifts: days.ShiftNames()}
	for _, name := range s.plant.MachineNames() {
		u := s.plant.Unit(name)
		res.Cells = append(res.Cells, &taktv1.Cell{Machine: u.Name, Kind: u.Kind, Feeder: u.Feeder})
	}
	return res, nil
}

// latestStatuses holds the statuses that a watcher has yet to be sent, so a slow one gets only the latest.
type latestStatuses struct {
	mu     sync.Mutex
	unsent []*taktv1.UnitStatus
	posted chan struct{}
}

func (l *latestStatuses) post(i int, s *taktv1.UnitStatus) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.unsent[i] = s
	select {
	case l.posted <- struct{}{}:
	default:
	}
}

// take returns the unsent statuses. With all set, it takes none until every unit has one.
func (l *latestStatuses) take(all bool) (units []*taktv1.UnitStatus, ok bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if all && slices.Contains(l.unsent, nil) {
		return nil, false
	}
	units = slices.DeleteFunc(slices.Clone(l.unsent), func(s *taktv1.UnitStatus) bool { return s == nil })
	clear(l.unsent)
	return units, true
}

func (s *service) WatchPlant(_ *taktv1.WatchPlantRequest, stream grpc.ServerStreamingServer[taktv1.WatchPlantResponse]) error {
	ctx, cancel := context.WithCancel(stream.Context())
	var watching sync.WaitGroup
	defer watching.Wait()
	defer cancel()
	defer context.AfterFunc(s.running, cancel)()
	latest := &latestStatuses{unsent: make([]*taktv1.UnitStatus, len(s.plant.Units)), posted: make(chan struct{}, 1)}
	for i, u := range s.plant.Units {
		watching.Go(func() { s.units.keepWatching(ctx, u, func(s *taktv1.UnitStatus) { latest.post(i, s) }) })
	}
	beat := time.NewTicker(rpc.BeatTime)
	defer beat.Stop()
	for first := true; ; {
		select {
		case <-latest.posted:
		case <-beat.C:
		case <-ctx.Done():
			return status.FromContextError(ctx.Err()).Err()
		}
		if units, ok := latest.take(first); ok {
			if err := stream.Send(&taktv1.WatchPlantResponse{Units: units}); err != nil {
				return err
			}
			first = false
		}
	}
}

// keepWatching posts a unit's status until ctx ends. It reports a unit as silent only after longer than a switchover takes.
func (f *unitForwarder) keepWatching(ctx context.Context, u plant.Unit, post func(*taktv1.UnitStatus)) {
	var mu sync.Mutex
	var last *taktv1.UnitStatus
	report := func(s *taktv1.UnitStatus) {
		mu.Lock()
		defer mu.Unlock()
		if s != last && !proto.Equal(s, last) {
			last = s
			post(s)
		}
	}
	silence := time.AfterFunc(rpc.SilenceTime, func() { report(&taktv1.UnitStatus{Name: u.Name, Kind: u.Kind}) })
	defer silence.Stop()
	var heard *taktv1.UnitStatus
	for {
		// Call as the line service: the caller's role has been checked, and this watch must not use up its allowance at the unit.
		_ = f.watch(rpc.InOwnName(ctx), &taktv1.WatchUnitRequest{Unit: u.Name}, func(update *taktv1.WatchUnitResponse) error {
			silence.Reset(rpc.SilenceTime)
			// After a silence, even an empty answer restores the unit's last status.
			heard = cmp.Or(update.Status, heard)
			report(heard)
			return nil
		})
		select {
		case <-time.After(rewatchTime):
		case <-ctx.Done():
			return
		}
	}
}

func (f *unitForwarder) watch(ctx context.Context, req *taktv1.WatchUnitRequest, each func(*taktv1.WatchUnitResponse) error) error {
	address, err := f.directory.find(ctx, req.Unit)
	if err != nil {
		return err
	}
	return rpc.Watch(ctx, f.directory.env, req.Unit, address, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.WatchUnit, req, each)
}

func (f *unitForwarder) WatchUnit(req *taktv1.WatchUnitRequest, stream grpc.ServerStreamingServer[taktv1.WatchUnitResponse]) error {
	if err := request.CheckUnit(f.plant, req.Unit); err != nil {
		return err
	}
	return f.watch(stream.Context(), req, stream.Send)
}
