//go:build long

package oee_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/services/line/internal/history/historytest"
	"github.com/taktworks/takt/services/line/internal/oee"
)

const punch = "punch-1"

// rig plays one machine's log. Its parts take two minutes by calculation.
type rig struct {
	*historytest.Rig

	state packml.State
	mode  packml.Mode
	order string
}

// newRig starts the built-in plant, or that plant with other lines in place of its shifts.
func newRig(t *testing.T, calendar string) *rig {
	t.Parallel()
	text := string(plant.DemoText())
	if calendar != "" {
		before, _, _ := strings.Cut(text, "shifts:")
		_, after, _ := strings.Cut(text, "modules:")
		text = before + calendar + "\nmodules:" + after
	}
	p, err := plant.Parse("plant.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return &rig{Rig: historytest.Start(t, p, oee.Projection), mode: packml.Production}
}

func (r *rig) service() *oee.Service { return &oee.Service{History: r.History} }

// at sets the clock to a time of Monday 2027-01-25, in UTC.
func (r *rig) at(clock string) *rig {
	r.Set("2027-01-25T" + clock + ":00Z")
	return r
}

func (r *rig) acquire() *rig {
	r.Emit(punch, &taktv1.ControllerAcquired{Recipes: []string{"rim-15"}})
	return r
}

func (r *rig) assign(order string) *rig {
	r.order = order
	r.Emit(punch, &taktv1.OrderAssigned{OrderId: order, CycleS: 120})
	return r
}

func (r *rig) complete() *rig {
	r.Emit(punch, &taktv1.OrderCompleted{OrderId: r.order})
	return r
}

// enter goes through some states, the first for a reason.
func (r *rig) enter(reason string, states ...packml.State) *rig {
	for _, s := range states {
		r.Emit(punch, &taktv1.StateChanged{Previous: taktv1.State(r.state), State: taktv1.State(s), Mode: taktv1.Mode(r.mode), Reason: reason})
		r.state, reason = s, ""
	}
	return r
}

func (r *rig) raise(code string, reaction taktv1.Reaction, loss taktv1.Activity) *rig {
	r.Emit(punch, &taktv1.AlarmRaised{Alarm: &taktv1.Alarm{Code: code, Reaction: reaction, Loss: loss}})
	return r
}

func (r *rig) clear(code string) *rig {
	r.Emit(punch, &taktv1.AlarmCleared{Code: code})
	return r
}

func (r *rig) abort(code string, loss taktv1.Activity) *rig {
	return r.raise(code, taktv1.Reaction_REACTION_ABORT, loss).enter(code, packml.Aborting, packml.Aborted)
}

func (r *rig) start() *rig {
	return r.enter("Reset", packml.Resetting, packml.Idle).enter("Start", packml.Starting, packml.Execute)
}

func (r *rig) recover(code string) {
	r.enter("Clear", packml.Clearing).clear(code).enter("", packml.Stopped).start()
}

func (r *rig) finish(count int, result taktv1.Result) *rig {
	for range count {
		r.Emit(punch, &taktv1.PartFinished{OrderId: r.order, Result: result})
	}
	return r
}

func (r *rig) oee(by taktv1.Grouping, from, to string) []*taktv1.Oee {
	r.T.Helper()
	res, err := r.service().GetOee(r.T.Context(), &taktv1.GetOeeRequest{Unit: punch, By: by, Period: &taktv1.Period{From: from, To: to}})
	r.Must(err)
	return res.Rows
}

func (r *rig) stops() []*taktv1.Stop {
	r.T.Helper()
	res, err := r.service().ListStops(r.T.Context(), &taktv1.ListStopsRequest{})
	r.Must(err)
	return res.Stops
}

// wantStops compares the stops with lines of "06:00-06:10 STOPPED not_started".
func (r *rig) wantStops(want ...string) {
	r.T.Helper()
	var got []string
	for _, s := range r.stops() {
		to := ""
		if s.To != nil {
			to = s.To.AsTime().Format("15:04")
		}
		got = append(got, fmt.Sprintf("%s-%s %s %s", s.From.AsTime().Format("15:04"), to, strings.TrimPrefix(s.Activity.String(), "ACTIVITY_"), s.Cause))
	}
	r.want(want, got)
}

func (r *rig) want(want, got []string) {
	r.T.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		r.T.Error(diff)
	}
}

// wantRows compares a report with lines of "day shift order planned/running good".
func (r *rig) wantRows(rows []*taktv1.Oee, want ...string) {
	r.T.Helper()
	var got []string
	for _, o := range rows {
		got = append(got, strings.Join(strings.Fields(fmt.Sprintf("%s %s %s %v/%v %d", o.Day, o.Shift, o.OrderId,
			time.Duration(o.PlannedS)*time.Second, time.Duration(o.RunningS)*time.Second, o.Good)), " "))
	}
	r.want(want, got)
}
