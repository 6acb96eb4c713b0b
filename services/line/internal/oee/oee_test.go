//go:build long

package oee_test

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/testing/protocmp"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/await"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
)

const (
	good, reject, suspect = taktv1.Result_RESULT_GOOD, taktv1.Result_RESULT_REJECT, taktv1.Result_RESULT_SUSPECT
	fault, starved        = taktv1.Activity_ACTIVITY_FAULT, taktv1.Activity_ACTIVITY_STARVED
	setup, stopped, idle  = taktv1.Activity_ACTIVITY_SETUP, taktv1.Activity_ACTIVITY_STOPPED, taktv1.Activity_ACTIVITY_IDLE
	warn, suspend, hold   = taktv1.Reaction_REACTION_WARN, taktv1.Reaction_REACTION_SUSPEND, taktv1.Reaction_REACTION_HOLD
	byShift, byDay        = taktv1.Grouping_GROUPING_SHIFT, taktv1.Grouping_GROUPING_DAY
)

// workedShift is the example in docs/operate/reports.md.
func workedShift(t *testing.T) *rig {
	r := newRig(t, "")
	r.at("06:00").acquire().enter("", packml.Stopped).assign("A")
	r.at("06:10").start()
	r.at("08:00").finish(50, good).finish(3, suspect).abort("jam", fault)
	r.at("08:25").recover("jam")
	r.at("10:00").enter("Hold", packml.Holding)
	r.at("10:01").finish(40, good).finish(6, reject).enter("", packml.Held)
	r.at("10:31").enter("Unhold", packml.Unholding, packml.Execute)
	r.at("11:00").raise("starved", suspend, starved).enter("starved", packml.Suspending, packml.Suspended)
	r.at("11:12").clear("starved").enter("", packml.Unsuspending, packml.Execute)
	r.at("12:00").enter("Suspend", packml.Suspending, packml.Suspended)
	r.at("12:08").enter("Unsuspend", packml.Unsuspending, packml.Execute)
	r.at("13:00").finish(1, suspect).abort("jam", fault)
	r.at("13:05").recover("jam")
	r.at("13:50").finish(80, good).complete().enter("no more orders", packml.Completing, packml.Completed)
	r.at("15:00")
	_, err := r.service().ExplainStop(t.Context(), &taktv1.ExplainStopRequest{Stop: r.stops()[2].Id, Reason: " Break"})
	r.Must(err)
	return r
}

func TestAShiftWorkedOutByHand(t *testing.T) {
	r := workedShift(t)
	// 480 minutes less a break of 30 are 450. Stops take 10 + 30 + 12 + 8 + 10, which leaves 380. 180 parts need 360.
	want := []*taktv1.Oee{{
		Unit: punch, Day: "2027-01-25", Shift: "early", PlannedS: 27000, RunningS: 22800, FaultS: 1800, StarvedS: 720, BlockedS: 480,
		StoppedS: 600, IdleS: 600, PlannedStopS: 1800, Good: 170, Reject: 6, Suspect: 4, IdealS: 21600, Failures: 2,
		Availability: new(0.844444), Performance: new(0.947368), Quality: new(0.944444), Oee: new(0.755556), MtbfS: new(11400.0), MttrS: new(900.0),
	}}
	for _, disturb := range []func(){func() {}, r.Restart, r.Rebuild} {
		disturb()
		got := r.oee(byShift, "today", "2027-01-25T14:00")
		if diff := cmp.Diff(want, got, protocmp.Transform(), protocmp.IgnoreFields(want[0], "from", "to"), cmpopts.EquateApprox(0, 1e-6)); diff != "" {
			t.Error(diff)
		}
	}
	r.wantRows(r.oee(taktv1.Grouping_GROUPING_ORDER, "", ""), "A 7h20m0s/6h20m0s 170", "1h10m0s/0s 0")
	if late := r.oee(byShift, "", "")[1]; late.Oee == nil || *late.Oee != 0 || late.Quality != nil || late.Performance != nil || late.MtbfS != nil {
		t.Errorf("a shift with nothing made is %v", late)
	}
}

func TestParetoAndTimeline(t *testing.T) {
	r := workedShift(t)
	period := &taktv1.Period{To: "2027-01-25T14:00"}
	res, err := r.service().GetPareto(t.Context(), &taktv1.GetParetoRequest{Period: period})
	r.Must(err)
	var got []string
	for _, b := range res.Bars {
		got = append(got, fmt.Sprintf("%s %d %g %.3f", b.Reason, b.Stops, b.Seconds/60, b.Cumulative))
	}
	r.want([]string{"jam 2 30 0.429", "starved 1 12 0.600", "not_started 1 10 0.743", "no_order 1 10 0.886", "Suspend 1 8 1.000"}, got)

	period.From, got = "2027-01-25T09:59", nil
	timeline, err := r.service().GetTimeline(t.Context(), &taktv1.GetTimelineRequest{Unit: punch, Period: period})
	r.Must(err)
	for _, s := range timeline.Spans[:3] {
		got = append(got, fmt.Sprint(s.To.AsTime().Sub(s.From.AsTime()), " ", packml.State(s.State), " ", s.Activity))
	}
	r.want([]string{"1m0s Execute ACTIVITY_RUNNING", "1m0s Holding ACTIVITY_RUNNING", "30m0s Held ACTIVITY_PLANNED"}, got)
}

func TestShiftsCrossMidnightAndChangesOfTheClocks(t *testing.T) {
	for _, c := range []struct{ name, begins, midnight, day, next, night, whole string }{
		{"forward", "2027-03-27T13:00:00Z", "2027-03-27T23:30:00Z", "2027-03-27", "2027-03-28", "7h0m0s", "15h0m0s"},
		{"back", "2027-10-30T12:00:00Z", "2027-10-30T22:30:00Z", "2027-10-30", "2027-10-31", "9h0m0s", "17h0m0s"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := newRig(t, "time_zone: Europe/Madrid\nshifts: [{name: late, from: '14:00', to: '22:00'}, {name: night, from: '22:00', to: '06:00', days: [sat]}]")
			r.Set(c.begins)
			r.acquire().assign("A").start().finish(1, good)
			r.Set(c.midnight)
			r.finish(2, good)
			// An hour of overtime, then nothing until Sunday's late shift.
			r.Set(c.next + map[string]string{"forward": "T07:00:00+02:00", "back": "T07:00:00+01:00"}[c.name])
			r.finish(4, good).abort("jam", fault)
			r.Pass(9 * time.Hour)
			r.wantRows(r.oee(byShift, c.day, ""),
				c.day+" late 8h0m0s/8h0m0s 1", c.day+" night "+c.night+"/"+c.night+" 2", c.next+" 1h0m0s/1h0m0s 4", c.next+" late 2h0m0s/0s 0")
			r.wantRows(r.oee(byDay, c.day, c.next), c.day+" "+c.whole+"/"+c.whole+" 3", c.next+" 3h0m0s/1h0m0s 4")
			r.wantRows(r.oee(0, "yesterday", "yesterday"), c.whole+"/"+c.whole+" 3")
		})
	}
}

func TestAFaultIsOneFailureInTheShiftWhereItBegins(t *testing.T) {
	r := newRig(t, "")
	r.at("13:00").acquire().assign("A").start()
	r.at("13:50").abort("jam", fault)
	r.at("13:55").abort("guard", stopped).enter("Clear", packml.Clearing).clear("guard").clear("jam").enter("", packml.Stopped)
	r.at("14:05").enter("Reset", packml.Resetting).abort("air_lost", fault)
	r.at("14:20").recover("air_lost")
	r.at("15:00").wantStops("13:50-14:20 FAULT jam")
	if rows := r.oee(byShift, "", ""); rows[0].Failures != 1 || rows[0].FaultS != 600 || rows[1].Failures != 0 || rows[1].FaultS != 1200 {
		t.Errorf("got %v", rows)
	}
}

func TestWhatEachStopCountsAs(t *testing.T) {
	for _, c := range []struct {
		name string
		play func(r *rig)
		want []string
	}{
		{"a dead controller has not been running", func(r *rig) {
			r.at("07:00").finish(1, good)
			r.at("09:00").acquire().abort("controller_restarted", fault)
		}, []string{"07:00- FAULT controller_restarted"}},
		{"a switchover is no stop", func(r *rig) {
			r.at("07:00").Emit(punch, &taktv1.ControllerAcquired{Recipes: []string{"a"}, Inherited: true})
		}, nil},
		{"air shut off on a stopped machine is no failure, until it keeps it from starting", func(r *rig) {
			r.at("07:00").enter("Stop", packml.Stopping, packml.Stopped)
			r.at("08:00").abort("air_lost", fault)
			r.at("09:00").enter("Clear", packml.Clearing).enter("air_lost", packml.Aborting, packml.Aborted)
		}, []string{"07:00-09:00 STOPPED Stop", "09:00- FAULT air_lost"}},
		{"a held machine is switched on, and can fail", func(r *rig) {
			r.at("07:00").enter("Hold", packml.Holding, packml.Held)
			r.at("07:10").abort("air_lost", fault)
		}, []string{"07:00-07:10 STOPPED Hold", "07:10- FAULT air_lost"}},
		{"opening the guard is part of a changeover", func(r *rig) {
			r.at("07:00").raise("changeover", hold, setup).enter("changeover", packml.Holding, packml.Held)
			r.at("07:05").enter("Stop", packml.Stopping, packml.Stopped).abort("guard", stopped)
			r.at("07:30").recover("guard")
		}, []string{"07:00-07:30 SETUP changeover"}},
		{"a fault ends a wait for material", func(r *rig) {
			r.at("07:00").raise("starved", suspend, starved).enter("starved", packml.Suspending, packml.Suspended)
			r.at("07:05").abort("air_lost", fault)
		}, []string{"07:00-07:05 STARVED starved", "07:05- FAULT air_lost"}},
		{"a full log stops the feeder first", func(r *rig) {
			r.at("07:00").raise("starved", suspend, starved).enter("starved", packml.Suspending, packml.Suspended)
			r.at("07:01").raise("log_down", suspend, taktv1.Activity_ACTIVITY_BLOCKED)
			r.at("07:20").clear("log_down")
		}, []string{"07:00-07:01 STARVED starved", "07:01-07:20 BLOCKED log_down", "07:20- STARVED starved"}},
		{"one wait follows another", func(r *rig) {
			r.at("07:00").complete().raise("no_order", suspend, idle).enter("no_order", packml.Suspending, packml.Suspended)
			r.at("07:30").assign("B").raise("wrong_cam", suspend, setup).clear("no_order")
		}, []string{"07:00-07:30 IDLE no_order", "07:30- SETUP wrong_cam"}},
		{"an order waits for a person", func(r *rig) {
			r.at("07:00").complete().enter("no more orders", packml.Completing, packml.Completed)
			r.at("08:00").assign("B")
			r.at("08:15").start()
		}, []string{"07:00-08:00 IDLE no_order", "08:00-08:15 STOPPED not_started"}},
		{"a machine that is loaded by hand starves in Execute", func(r *rig) {
			r.at("07:00").raise("not_loaded", warn, starved).raise("low", warn, 0)
			r.at("07:10").clear("not_loaded")
		}, []string{"07:00-07:10 STARVED not_loaded"}},
		{"Execute in another mode is not production", func(r *rig) {
			r.at("07:00").enter("Stop", packml.Stopping, packml.Stopped).at("07:10").mode = packml.Manual
			r.enter("Mode Manual", packml.Stopped).start()
			r.at("07:40").enter("Stop", packml.Stopping, packml.Stopped).mode = packml.Production
			r.enter("Mode Production", packml.Stopped)
		}, []string{"07:00-07:10 STOPPED Stop", "07:10-07:40 SETUP not_in_production", "07:40- STOPPED not_started"}},
		{"a clock that steps back loses no time", func(r *rig) {
			r.at("07:00").abort("jam", fault)
			r.at("06:30").recover("jam")
			r.at("08:00").enter("Hold", packml.Holding, packml.Held)
		}, []string{"08:00- STOPPED Hold"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := newRig(t, "")
			r.at("06:00").acquire().assign("A").start()
			c.play(r)
			r.at("10:00").wantStops(c.want...)
			if got := r.oee(0, "", "")[0].PlannedS; got != 4*3600 {
				t.Errorf("%g s are accounted for in four hours", got)
			}
		})
	}
}

func TestExplainingAStop(t *testing.T) {
	r := newRig(t, "downtime_reasons: [{name: Avería, counts_as: fault}, {name: comida, counts_as: Planned}]")
	r.at("06:00").acquire().assign("A").start()
	r.at("07:00").enter("Stop", packml.Stopping, packml.Stopped).at("08:00")
	id := r.stops()[0].Id
	explain := func(request, reason string, stop uint64) error {
		_, err := r.service().ExplainStop(t.Context(), &taktv1.ExplainStopRequest{RequestId: request, Sender: "shift lead", Stop: stop, Reason: reason})
		return err
	}
	r.Refused(explain("", "break", id), codes.InvalidArgument, "choose one of Avería, comida")
	r.Refused(explain("", "comida", 1<<63), codes.NotFound, "there is no stop")
	r.Must(explain("1", "comida", id))
	r.Must(explain("2", "AVERÍA", id))
	// A late repeat does not undo the correction.
	r.Must(explain("1", "comida", id))
	r.Refused(explain("1", "avería", id), codes.InvalidArgument, "was used for another")
	if row, stop := r.oee(0, "", "")[0], r.stops()[0]; row.Failures != 1 || row.FaultS != 3600 || stop.Reason != "Avería" || stop.ExplainedBy != "shift lead" {
		t.Errorf("got %v and %v", row, stop)
	}
}

func TestAReasonDoesNotCoverALaterBreakdown(t *testing.T) {
	stop := func(r *rig) { r.enter("Stop", packml.Stopping, packml.Stopped) }
	jam := func(r *rig) { r.abort("jam", fault) }
	airLost := func(r *rig) { r.abort("air_lost", fault) }
	for _, c := range []struct {
		name, reason  string
		before, after func(r *rig)
		want          []string
	}{
		{"stopped", "break", stop, airLost, []string{"07:00-08:00 PLANNED Stop", "08:00- FAULT air_lost"}},
		{"held", "break", func(r *rig) { r.enter("Hold", packml.Holding, packml.Held) }, jam, []string{"07:00-08:00 PLANNED Hold", "08:00- FAULT jam"}},
		{
			"with no order", "no-demand", func(r *rig) { r.complete().enter("no more orders", packml.Completing, packml.Completed) }, airLost,
			[]string{"07:00-08:00 PLANNED no_order", "08:00- FAULT air_lost"},
		},
		{
			"aborted by its guard", "break", func(r *rig) { r.abort("guard", stopped) }, func(r *rig) { r.raise("air_lost", taktv1.Reaction_REACTION_ABORT, fault) },
			[]string{"07:00-08:00 PLANNED guard", "08:00- FAULT air_lost"},
		},
		{
			"the same fault again", "break", jam, func(r *rig) { r.enter("Clear", packml.Clearing).clear("jam").abort("jam", fault) },
			[]string{"07:00-08:00 PLANNED jam", "08:00- FAULT jam"},
		},
		{
			"work by hand", "break", jam, func(r *rig) { r.mode = packml.Manual; r.enter("Mode Manual", packml.Aborted) },
			[]string{"07:00-08:00 PLANNED jam", "08:00- SETUP not_in_production"},
		},
		{"an open guard is no breakdown", "break", stop, func(r *rig) { r.abort("guard", stopped) }, []string{"07:00- PLANNED Stop"}},
		{"air shut off for a repair is no second failure", "breakdown", jam, airLost, []string{"07:00- FAULT jam"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := newRig(t, "")
			r.at("06:00").acquire().assign("A").start()
			c.before(r.at("07:00"))
			_, err := r.at("07:05").service().ExplainStop(t.Context(), &taktv1.ExplainStopRequest{Stop: r.stops()[0].Id, Reason: c.reason})
			r.Must(err)
			r.Restart()
			c.after(r.at("08:00"))
			r.at("09:00").wantStops(c.want...)
			r.Rebuild()
			r.wantStops(c.want...)
		})
	}
}

// Version 0.1.0 began this fault's stop only when Clear failed, and recorded that event's sequence as the stop's id.
func TestAReasonFindsAStopThatNowBeginsEarlier(t *testing.T) {
	r := newRig(t, "")
	r.at("06:00").acquire().assign("A").start()
	r.at("07:00").enter("Stop", packml.Stopping, packml.Stopped).at("07:05")
	first := r.stops()[0].Id
	r.Emit(plant.LineName, &taktv1.DowntimeExplained{Unit: punch, Stop: first, Reason: "break", Activity: taktv1.Activity_ACTIVITY_PLANNED})
	r.at("08:00").abort("air_lost", fault)
	r.at("08:30").enter("Clear", packml.Clearing)
	second := r.Emit(punch, &taktv1.StateChanged{State: taktv1.State_STATE_ABORTING, Mode: taktv1.Mode_MODE_PRODUCTION, Reason: "air_lost"})
	r.Emit(plant.LineName, &taktv1.DowntimeExplained{Unit: punch, Stop: second, Reason: "compressor", Activity: starved})
	r.at("09:00").wantStops("07:00-08:00 PLANNED Stop", "08:00- STARVED air_lost")
}

func TestBadRequests(t *testing.T) {
	r := newRig(t, "")
	ask := func(req *taktv1.GetOeeRequest) error {
		_, err := r.service().GetOee(t.Context(), req)
		return err
	}
	r.Refused(ask(&taktv1.GetOeeRequest{Unit: "' OR 1=1 --"}), codes.NotFound, "choose one of punch-1")
	r.Refused(ask(&taktv1.GetOeeRequest{By: 9}), codes.InvalidArgument, "no such grouping")
	r.Refused(ask(&taktv1.GetOeeRequest{Period: &taktv1.Period{From: "03/01/2027"}}), codes.InvalidArgument, "write 2027-01-25")
}

func TestAFeederThatCompletesWithItsMachineIsIdle(t *testing.T) {
	r := newRig(t, "")
	enter := func(reason string, states ...packml.State) {
		for _, s := range states {
			r.Emit(punch+"-feeder", &taktv1.StateChanged{State: taktv1.State(s), Mode: taktv1.Mode_MODE_PRODUCTION, Reason: reason})
		}
	}
	enter("Start", packml.Starting, packml.Execute)
	r.at("07:00")
	enter("Complete", packml.Completing, packml.Completed)
	r.at("08:00").wantStops("07:00- IDLE no_order")
}

func TestAPartThatWasMostlyMadeElsewhereLiftsNoRowOver100Percent(t *testing.T) {
	r := newRig(t, "shifts: [{name: early, from: '06:00', to: '14:00'}]")
	figures := func(o *taktv1.Oee) string {
		return fmt.Sprintf("%s %d %.2f %.2f", o.Shift, o.Good, o.GetPerformance(), o.GetOee())
	}
	r.at("13:00").acquire().assign("A").start()
	r.at("13:59").finish(36, good)
	// The last part of the shift takes two minutes, of which one is after its end.
	r.at("14:01").finish(1, good).enter("Stop", packml.Stopping, packml.Stopped)
	// Parts that are made by single steps take no running time.
	r.at("15:00").mode = packml.Maintenance
	r.enter("Mode Maintenance", packml.Stopped).start().at("15:30").finish(5, good).at("16:00")
	rows := r.oee(byShift, "", "")
	// A machine that really beats its calculated cycle still shows it.
	r.want([]string{"early 36 1.20 1.20", " 6 1.00 1.00"}, []string{figures(rows[0]), figures(rows[1])})
}

func TestAReportAsOfAMomentStaysTheSame(t *testing.T) {
	r := newRig(t, "")
	r.at("06:00").acquire().assign("A").start()
	r.at("07:00").finish(20, good).Pass(10 * time.Second)
	r.finish(1, good).abort("jam", fault).Pass(15 * time.Second)
	ask := func(period *taktv1.Period) (*taktv1.GetOeeResponse, *taktv1.ListStopsResponse) {
		figures, err := r.service().GetOee(t.Context(), &taktv1.GetOeeRequest{Unit: punch, By: byShift, Period: period})
		r.Must(err)
		stops, err := r.service().ListStops(t.Context(), &taktv1.ListStopsRequest{Period: period})
		r.Must(err)
		return figures, stops
	}
	figures, stops := ask(nil)
	r.wantRows(figures.Rows, "2027-01-25 early 1h0m25s/1h0m10s 21")

	r.Pass(5 * time.Second)
	r.recover("jam")
	r.finish(1, good).Pass(24 * time.Hour)
	laterFigures, laterStops := ask(&taktv1.Period{AsOf: figures.Window.AsOf})
	if diff := cmp.Diff(figures, laterFigures, protocmp.Transform()) + cmp.Diff(stops, laterStops, protocmp.Transform()); diff != "" {
		t.Error(diff)
	}
}

func TestAUnitThatCannotStoreItsEventsIsNotRunning(t *testing.T) {
	r := newRig(t, "")
	r.at("06:00").acquire().assign("A").start()
	since := r.at("07:00").Now()
	r.Config.Stalls = func(context.Context) map[string]time.Time { return map[string]time.Time{punch: since} }
	r.at("07:30").Restart()
	await.Until(t, "the history to find the log still", func() bool { return r.oee(0, "", "") != nil && r.Stalled(t.Context()) != nil })
	if row := r.oee(0, "", "")[0]; row.RunningS != 3600 || row.BlockedS != 1800 {
		t.Errorf("got %v", row)
	}
	pareto, err := r.service().GetPareto(t.Context(), &taktv1.GetParetoRequest{})
	r.Must(err)
	if bars := pareto.Bars; len(bars) != 1 || bars[0].Reason != "log_down" || bars[0].Seconds != 1800 || bars[0].Stops != 1 {
		t.Errorf("the Pareto is %v", bars)
	}
}
