package feed

import (
	"context"
	"sync"
	"time"

	"google.golang.org/grpc"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/runtime/broadcast"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// RateTime is how far back a rate looks.
const RateTime = 15 * time.Minute

// pollTime bounds a poll, so that no old answer stays in sight for long.
const pollTime = 1500 * time.Millisecond

// Feeds are the shared views of one plant. They call in the web interface's own name.
type Feeds struct {
	API Client
	// Changed is notified when a feed other than Signals has a new value.
	Changed broadcast.Signal
	// Acted is notified after a person's action, so that the polls see its effect at once.
	Acted broadcast.Signal

	ctx           context.Context
	plant         *feed[Plant]
	alarms        *feed[*taktv1.ListAlarmsResponse]
	today, lately *feed[*taktv1.GetOeeResponse]
	twins         *feed[*taktv1.ListTwinsResponse]
	alarmed       broadcast.Signal

	mu           sync.Mutex
	signals      map[string]*feed[Signals]
	settings     map[string]*feed[*taktv1.GetSettingsResponse]
	descriptions map[string]*feed[Description]
	running      sync.WaitGroup
}

// New returns feeds that end with ctx.
func New(ctx context.Context, conn grpc.ClientConnInterface) *Feeds {
	f := &Feeds{API: newClient(conn), ctx: ctx, signals: map[string]*feed[Signals]{}, settings: map[string]*feed[*taktv1.GetSettingsResponse]{}}
	f.descriptions = map[string]*feed[Description]{}
	f.plant = &feed[Plant]{owner: f, source: f.watchPlant}
	f.alarms = poll(f, 500*time.Millisecond, &f.alarmed, func(ctx context.Context) (*taktv1.ListAlarmsResponse, error) {
		return f.API.Alarms.ListAlarms(ctx, &taktv1.ListAlarmsRequest{All: true})
	})
	f.twins = poll(f, time.Second, &f.Acted, func(ctx context.Context) (*taktv1.ListTwinsResponse, error) {
		return f.API.Sim.ListTwins(ctx, &taktv1.ListTwinsRequest{})
	})
	f.today = poll(f, 2*time.Second, &f.Acted, func(ctx context.Context) (*taktv1.GetOeeResponse, error) {
		return f.API.OEE.GetOee(ctx, &taktv1.GetOeeRequest{})
	})
	f.lately = poll(f, 2*time.Second, &f.Acted, func(ctx context.Context) (*taktv1.GetOeeResponse, error) {
		from := time.Now().Add(-RateTime).Truncate(time.Minute).UTC().Format(time.RFC3339)
		return f.API.OEE.GetOee(ctx, &taktv1.GetOeeRequest{Period: &taktv1.Period{From: from}})
	})
	return f
}

// poll's value is nil while its call fails.
func poll[T any](f *Feeds, every time.Duration, sooner *broadcast.Signal, call func(context.Context) (*T, error)) *feed[*T] {
	return &feed[*T]{owner: f, source: func(ctx context.Context, publish func(*T)) {
		for more := true; more; {
			nudge := sooner.Next()
			limited, cancel := context.WithTimeout(ctx, pollTime)
			answer, _ := call(limited)
			cancel()
			publish(answer)
			f.Changed.Notify()
			more = pause(ctx, every/10, nil) && pause(ctx, every-every/10, nudge)
		}
	}}
}

func (f *Feeds) spawn(run func()) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.ctx.Err() == nil {
		f.running.Go(run)
	}
}

// Wait returns when the feeds have stopped. Call it after their context has ended.
func (f *Feeds) Wait() {
	f.mu.Lock()
	f.mu.Unlock() //nolint:staticcheck // It lets a spawn in progress finish.
	f.running.Wait()
}

// Refresh has the polls ask again now.
func (f *Feeds) Refresh() {
	f.Acted.Notify()
	f.alarmed.Notify()
}

// Plant returns the units.
func (f *Feeds) Plant() Plant { return f.plant.get() }

// Alarms returns the root causes that are not shelved, most urgent first, or nil if they are not known.
func (f *Feeds) Alarms() *taktv1.ListAlarmsResponse {
	if f.alarms.get() == nil {
		return nil
	}
	return &taktv1.ListAlarmsResponse{Alarms: f.Followers(0)}
}

// Followers returns the alarms that are listed under one.
func (f *Feeds) Followers(id uint64) (all []*taktv1.Occurrence) {
	for _, o := range f.alarms.get().GetAlarms() {
		if o.GetListedUnder() == id && o.GetState() != taktv1.AlarmState_ALARM_STATE_SHELVED {
			all = append(all, o)
		}
	}
	return all
}

// Today returns a unit's figures for the day, or nil.
func (f *Feeds) Today(unit string) *taktv1.Oee { return rowOf(f.today.get(), unit) }

// DayBegan returns when the working day began, or nil if that is not known.
func (f *Feeds) DayBegan() *timestamppb.Timestamp { return f.today.get().GetWindow().GetFrom() }

// Lately returns a unit's figures for the last RateTime, or nil.
func (f *Feeds) Lately(unit string) *taktv1.Oee { return rowOf(f.lately.get(), unit) }

func rowOf(report *taktv1.GetOeeResponse, unit string) *taktv1.Oee {
	for _, row := range report.GetRows() {
		if row.GetUnit() == unit {
			return row
		}
	}
	return nil
}

// Settings returns the settings of one of the plant's units, or nil if it does not answer.
func (f *Feeds) Settings(unit string) *taktv1.GetSettingsResponse {
	f.mu.Lock()
	one := f.settings[unit]
	if one == nil {
		one = poll(f, time.Second, &f.Acted, func(ctx context.Context) (*taktv1.GetSettingsResponse, error) {
			return f.API.Units.GetSettings(ctx, &taktv1.GetSettingsRequest{Unit: unit})
		})
		f.settings[unit] = one
	}
	f.mu.Unlock()
	return one.get()
}

// Twins returns the twins. There are none on hardware.
func (f *Feeds) Twins() []*taktv1.TwinStatus { return f.twins.get().GetUnits() }
