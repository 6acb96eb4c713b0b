//go:build long

package alarms_test

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/testing/protocmp"

	"github.com/taktworks/takt/internal/testkit/await"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

const (
	low    = taktv1.Priority_PRIORITY_LOW
	medium = taktv1.Priority_PRIORITY_MEDIUM
	high   = taktv1.Priority_PRIORITY_HIGH
)

func TestOneRootCauseIsShownAndNotAFlood(t *testing.T) {
	for name, c := range map[string]struct {
		events int
		want   []string
	}{
		"bus":   {0, []string{"assembler-1-feeder inputs_lost UNACKNOWLEDGED +10"}},
		"crash": {0, []string{"assembler-1-feeder controller_restarted UNACKNOWLEDGED +9"}},
		"empty": {2, []string{"punch-1-feeder chute_empty UNACKNOWLEDGED +1"}},
		"jam":   {3, []string{"punch-1 estop UNACKNOWLEDGED +0", "punch-1 rim_not_seated UNACKNOWLEDGED +1"}},
		"log":   {0, []string{"assembler-1 log_down RETURNED +0"}},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t)
			r.play(name, c.events)
			r.shows(c.want...)
			before := r.list(true)
			r.Rebuild()
			if diff := cmp.Diff(before, r.list(true), protocmp.Transform()); diff != "" {
				t.Error("after a rebuild: ", diff)
			}
		})
	}
}

func TestFailuresThatAreMinutesApartHaveTheirOwnCauses(t *testing.T) {
	r := newRig(t)
	lost := &taktv1.AlarmRaised{Alarm: &taktv1.Alarm{Code: "inputs_lost", Reaction: taktv1.Reaction_REACTION_ABORT, Priority: high}}
	r.Emit("punch-1", lost)
	r.Pass(time.Minute)
	r.Emit("coiler-1", lost)
	r.shows("coiler-1 inputs_lost UNACKNOWLEDGED +0", "punch-1 inputs_lost UNACKNOWLEDGED +0")
}

func TestClearAcknowledgesAndWhatIsLeftComesIntoSight(t *testing.T) {
	r := newRig(t)
	r.play("jam", 0)
	r.shows("punch-1 suspect_part UNACKNOWLEDGED +0")
	past := r.past()
	if jam := past[0]; !jam.GetAlarm().GetFirstOut() || jam.GetAcknowledgedBy() != "simulated operator" || past[1].GetRoot() != jam.GetId() {
		t.Errorf("the history is %v", past)
	}
}

func TestAnAlarmWaitsToBeAcknowledgedAfterItReturns(t *testing.T) {
	r := newRig(t)
	early, late := r.warn("early", medium), r.warn("late", medium)
	r.warn("slight", low)
	for range 2 {
		if n, err := r.acknowledge("once", early); n != 1 || err != nil {
			t.Errorf("got %d, %v", n, err)
		}
	}
	r.shows("punch-1 late UNACKNOWLEDGED +0", "punch-1 early ACKNOWLEDGED +0", "punch-1 slight UNACKNOWLEDGED +0")
	for _, code := range []string{"early", "late", "slight"} {
		r.clear(code)
	}
	r.shows("punch-1 late RETURNED +0")

	_, err := r.acknowledge("once", late)
	r.Refused(err, codes.InvalidArgument, "an id of its own")
	_, err = r.acknowledge("", late, 999)
	r.Refused(err, codes.NotFound, "no alarm 999")
	_, err = r.acknowledge("")
	r.Refused(err, codes.InvalidArgument, "names 0 alarms")
	_, err = r.acknowledge("", late)
	r.Must(err)
	r.shows()
}

func TestARootCauseIsAcknowledgedWithWhatItStandsFor(t *testing.T) {
	r := newRig(t)
	r.play("bus", 0)
	if n, err := r.acknowledge("", r.list(false).GetAlarms()[0].GetId()); n != 11 || err != nil {
		t.Errorf("got %d, %v, want all 11", n, err)
	}
}

func TestAShelfEndsByItself(t *testing.T) {
	r := newRig(t)
	_, err := r.acknowledge("", r.warn("noisy", medium))
	r.Must(err)
	r.Must(r.shelve("noisy", time.Hour, "the switch is on order"))
	r.shows()
	r.clear("noisy")
	r.warn("noisy", medium)
	r.Pass(time.Hour - time.Second)
	r.Rebuild()
	if list := r.list(false); len(list.GetAlarms()) != 0 || list.GetHidden() != 1 || list.GetShelves()[0].GetReason() != "the switch is on order" {
		t.Errorf("a second before the end, the list is %v", list)
	}
	r.Pass(time.Second)
	r.shows("punch-1 noisy UNACKNOWLEDGED +0")

	r.Must(r.shelve("noisy", time.Hour, "again"))
	_, err = r.service().UnshelveAlarm(t.Context(), &taktv1.UnshelveAlarmRequest{Unit: "punch-1", Code: "noisy"})
	r.Must(err)
	r.shows("punch-1 noisy UNACKNOWLEDGED +0")
}

func TestWhatCannotBeShelved(t *testing.T) {
	r := newRig(t)
	r.raise("abort", taktv1.Reaction_REACTION_ABORT, medium, false)
	r.raise("wash", taktv1.Reaction_REACTION_HOLD, medium, true)
	r.warn("noisy", low)
	r.Refused(r.shelve("abort", time.Hour, "why"), codes.FailedPrecondition, "protects people or tooling")
	r.Refused(r.shelve("wash", time.Hour, "why"), codes.FailedPrecondition, "protects people or tooling")
	r.Refused(r.shelve("estop", time.Hour, "why"), codes.NotFound, "never raised")
	r.Refused(r.shelve("noisy", 13*time.Hour, "why"), codes.InvalidArgument, "1 s to 12 h")
	r.Refused(r.shelve("noisy", 0, "why"), codes.InvalidArgument, "1 s to 12 h")
	r.Refused(r.shelve("noisy", time.Hour, " "), codes.InvalidArgument, "no reason")

	// An update may make an alarm protective while it is on the shelf.
	r.Must(r.shelve("noisy", time.Hour, "why"))
	r.raise("noisy", taktv1.Reaction_REACTION_WARN, high, true)
	if got := r.shown(); got[0] != "punch-1 noisy UNACKNOWLEDGED +0" {
		t.Errorf("the list is %q", got)
	}
}

func TestTheReportCountsEachAlarmWithinThePeriod(t *testing.T) {
	r := newRig(t)
	r.Set("2027-01-24T12:00:00Z")
	r.warn("old", low)
	r.Set("2027-01-25T12:00:00Z")
	r.play("empty", 0)
	r.play("empty", 0)
	answer, err := r.service().GetAlarmReport(t.Context(), &taktv1.GetAlarmReportRequest{Period: &taktv1.Period{From: "2027-01-25T12:00:00Z", To: "2027-01-25T12:02:00Z"}})
	r.Must(err)
	// The chute is empty from 6 to 60.41 s and from 66.41, and the punch starves 5.69 s later.
	want := []*taktv1.AlarmCount{
		{Unit: "punch-1", Code: "starved", Priority: low, Raised: 2, ActiveS: 48.72 + 47.9},
		{Unit: "punch-1-feeder", Code: "chute_empty", Priority: medium, Raised: 2, AsRoot: 2, ActiveS: 54.41 + 53.59},
		{Unit: "punch-1", Code: "old", Priority: low, ActiveS: 120},
	}
	if diff := cmp.Diff(want, answer.GetCounts(), protocmp.Transform(), cmp.Comparer(func(a, b float64) bool { return max(a-b, b-a) < 1e-6 })); diff != "" {
		t.Error(diff)
	}
}

func TestTheHistoryComesInPagesThatMissNothing(t *testing.T) {
	r := newRig(t)
	var want, got []uint64
	for range history.PageSize + 5 {
		want = append(want, r.warn("noisy", low))
	}
	r.Pass(time.Second)
	req := new(taktv1.ListAlarmHistoryRequest)
	for range 2 {
		page, err := r.service().ListAlarmHistory(t.Context(), req)
		r.Must(err)
		for _, o := range page.GetAlarms() {
			got = append(got, o.GetId())
		}
		req.PageToken = page.GetNextPageToken()
	}
	if !slices.Equal(got, want) || req.PageToken != "" {
		t.Errorf("got %d alarms, want %d", len(got), len(want))
	}
	r.shows("punch-1 noisy UNACKNOWLEDGED +0")
}

func TestTwoWatchersRaiseAndClearTheLinesOwnAlarmOnce(t *testing.T) {
	r := newRig(t)
	var due atomic.Bool
	due.Store(true)
	ctx, cancel := context.WithCancel(t.Context())
	var watching sync.WaitGroup
	defer watching.Wait()
	defer cancel()
	for range 2 {
		watching.Go(func() {
			r.service().Watch(ctx, func(*history.Tx, time.Time) []*taktv1.AlarmRaised {
				if !due.Load() {
					return nil
				}
				return []*taktv1.AlarmRaised{{Unit: "coiler-1", Alarm: &taktv1.Alarm{Code: "due"}}}
			})
		})
	}
	await.Until(t, "the alarm", func() bool { return slices.Equal(r.shown(), []string{"coiler-1 due UNACKNOWLEDGED +0"}) })
	due.Store(false)
	await.Until(t, "its end", func() bool { return r.shown() == nil })
	if past := r.past(); len(past) != 1 {
		t.Errorf("the history is %v", past)
	}
}
