//go:build long

package oee_test

import (
	"fmt"
	"testing"
	"time"

	"google.golang.org/grpc/codes"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/line/internal/history"
)

const withBreaks = `shifts:
  - {name: early, from: "06:00", to: "14:00", days: [mon, tue, wed], breaks: [{from: "10:00", to: "10:30"}]}
  - {name: late, from: "14:00", to: "22:00", days: [mon]}
  - {name: early, from: "08:00", to: "12:00", dates: [2027-01-26]}
holidays: [{from: 2027-01-26, to: 2027-01-27}]`

func (r *rig) explain(reason string, id uint64, more ...uint64) {
	r.T.Helper()
	_, err := r.service().ExplainStop(r.T.Context(), &taktv1.ExplainStopRequest{Stop: id, MoreStops: more, Reason: reason, RequestId: fmt.Sprint(reason, id)})
	r.Must(err)
}

func (r *rig) split(id uint64, at string) uint64 {
	r.T.Helper()
	res, err := r.service().SplitStop(r.T.Context(), &taktv1.SplitStopRequest{Stop: id, At: at, RequestId: at})
	r.Must(err)
	return res.Stops[1].Id
}

func TestDecisionsCountInTheShiftOfTheirParts(t *testing.T) {
	r := newRig(t, "")
	r.acquire().assign("A").start()
	for n, result := range []taktv1.Result{good, good, good, suspect, reject} {
		r.Pass(2 * time.Minute)
		r.Emit(punch, &taktv1.PartFinished{Serial: serial.Of(punch, uint64(n+1)), OrderId: "A", Result: result})
	}
	decide := func(d taktv1.Decision, first, last uint64, result taktv1.Result) {
		r.Emit("line", &taktv1.PartDecided{Decision: d, Parts: []*taktv1.PartRange{
			{Unit: punch, FirstSerial: serial.Of(punch, first), LastSerial: serial.Of(punch, last), Result: result, Decision: d},
		}})
	}
	r.at("15:00")
	decide(taktv1.Decision_DECISION_SCRAP, 1, 3, good)
	decide(taktv1.Decision_DECISION_ACCEPT, 3, 3, good)
	decide(taktv1.Decision_DECISION_ACCEPT, 4, 4, suspect)
	decide(taktv1.Decision_DECISION_REWORK, 5, 5, reject)
	// Accepting a hold leaves its reworked part so.
	r.Emit("line", &taktv1.PartDecided{Decision: taktv1.Decision_DECISION_ACCEPT, Parts: []*taktv1.PartRange{
		{Unit: punch, FirstSerial: serial.Of(punch, 5), LastSerial: serial.Of(punch, 5), Result: reject, Decision: taktv1.Decision_DECISION_REWORK},
	}})
	for _, disturb := range []func(){func() {}, r.Rebuild} {
		disturb()
		rows := r.oee(byShift, "", "")
		r.want([]string{"2 2 0 1 0.4 0"}, []string{fmt.Sprint(rows[0].Good, rows[0].Reject, rows[0].Suspect, rows[0].Rework, rows[0].GetQuality(), rows[1].Reject)})
	}
}

func TestBreaksHolidaysAndOneOffShifts(t *testing.T) {
	r := newRig(t, withBreaks)
	r.acquire().assign("A").start()
	r.at("10:10").abort("jam", fault)
	r.Set("2027-01-28T00:00:00Z")
	// Monday: 250 minutes of running, 10 of them in the break, and 210 of the fault after the break.
	rows := r.oee(byShift, "2027-01-25", "")
	r.wantRows(rows, "2027-01-25 early 7h40m0s/4h10m0s 0", "2027-01-25 late 8h0m0s/0s 0", "2027-01-26 early 4h0m0s/0s 0")
	r.want([]string{"1200 1"}, []string{fmt.Sprint(rows[0].PlannedStopS, rows[0].Failures)})

	early := &taktv1.Period{From: "2027-01-25", Shift: "early"}
	pareto, err := r.service().GetPareto(t.Context(), &taktv1.GetParetoRequest{Period: early})
	r.Must(err)
	stops, err := r.service().ListStops(t.Context(), &taktv1.ListStopsRequest{Period: early})
	r.Must(err)
	r.want([]string{"27000 27000"}, []string{fmt.Sprint(pareto.Bars[0].Seconds, stops.Stops[0].CountedS)})
	_, err = r.service().GetOee(t.Context(), &taktv1.GetOeeRequest{Period: &taktv1.Period{Shift: "night"}})
	r.Refused(err, codes.InvalidArgument, "choose one of early, late")
}

func TestAStopIsSplitAndEachPieceExplained(t *testing.T) {
	r := newRig(t, "")
	r.acquire().assign("A").start()
	r.at("07:00").abort("jam", fault)
	r.at("07:40").enter("Clear", packml.Clearing).clear("jam").enter("", packml.Stopped)
	r.at("08:00")
	first := r.stops()[0].Id
	last := r.split(first, "07:50")
	middle := r.split(first, "2027-01-25 07:20")
	r.want([]string{fmt.Sprint(last)}, []string{fmt.Sprint(r.split(first, "07:50"))})
	for at, words := range map[string]string{"07:30": "is not between", "soon": "is not a time"} {
		_, err := r.service().SplitStop(t.Context(), &taktv1.SplitStopRequest{Stop: first, At: at})
		r.Refused(err, codes.InvalidArgument, words)
	}
	r.want([]string{"1"}, []string{fmt.Sprint(r.oee(0, "", "")[0].Failures)})
	r.explain("break", middle)
	r.explain("changeover", last)
	r.at("08:10").start()
	r.at("09:00")
	for _, disturb := range []func(){func() {}, r.Rebuild} {
		disturb()
		r.wantStops("07:00-07:20 FAULT jam", "07:20-07:50 PLANNED jam", "07:50-08:10 SETUP jam")
		o := r.oee(0, "", "")[0]
		r.want([]string{"1200 1800 1200 6600"}, []string{fmt.Sprint(o.FaultS, o.PlannedStopS, o.SetupS, o.RunningS)})
	}
	_, err := r.service().ExplainStop(t.Context(), &taktv1.ExplainStopRequest{Stop: first, MoreStops: []uint64{1 << 40}, Reason: "other"})
	r.Refused(err, codes.NotFound, "there is no stop")
	for range 2 {
		r.explain("cleaning", middle, last)
	}
	r.wantStops("07:00-07:20 FAULT jam", "07:20-07:50 SETUP jam", "07:50-08:10 SETUP jam")
}

func TestAMachineThatNobodyStartsSaysSoInWorkingTime(t *testing.T) {
	r := newRig(t, withBreaks)
	var got []string
	look := func(clock string) {
		r.at(clock)
		r.Must(r.Read(t.Context(), func(tx *history.Tx) error {
			got = append(got, fmt.Sprint(clock, " ", len(r.service().Alarms(tx, r.Now()))))
			return nil
		}))
	}
	r.acquire().enter("", packml.Stopped)
	look("07:00")
	r.assign("A")
	look("07:00")
	look("07:01")
	look("10:15")
	look("10:31")
	r.explain("no-operator", r.stops()[1].Id)
	look("10:32")
	r.start()
	look("10:40")
	r.enter("Stop", packml.Stopping, packml.Stopped)
	look("11:00")
	look("23:00")
	r.want([]string{"07:00 0", "07:00 0", "07:01 1", "10:15 0", "10:31 1", "10:32 0", "10:40 0", "11:00 1", "23:00 0"}, got)
}
