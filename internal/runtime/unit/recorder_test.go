package unit

import (
	"slices"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

var jam = []proto.Message{&taktv1.AlarmRaised{Alarm: &taktv1.Alarm{Code: "jam", FirstOut: true}}}

func TestATraceHasTheThirtySecondsBeforeTheFaultAndNothingAfter(t *testing.T) {
	r := newRecorder(2)
	scan := func(s int, events []proto.Message, values ...float64) {
		copy(r.next, values)
		r.note(r.started.Add(time.Duration(s)*time.Second), events)
	}
	scan(0, nil, 0, 7)
	scan(5, nil, 1, 7)
	scan(20, nil, 0, 7)
	scan(40, jam, 1, 7)
	scan(41, []proto.Message{&taktv1.AlarmRaised{Alarm: &taktv1.Alarm{Code: "suspect_part"}}}, 0, 8)
	scan(90, nil, 1, 9)
	got := r.fault.trace(make([]*taktv1.Signal, 2))
	a, b := got.GetTraces()[0], got.GetTraces()[1]
	if got.GetAlarm().GetCode() != "jam" || !slices.Equal(a.GetAtS(), []float64{-30, -20, 0}) || !slices.Equal(a.GetValues(), []float64{1, 0, 1}) ||
		!slices.Equal(b.GetValues(), []float64{7}) {
		t.Errorf("got %v", got)
	}
}

func TestAFloodOfChangesShortensTheTraceAndAllocatesNothing(t *testing.T) {
	r, n := newRecorder(1), 0
	scan := func(events []proto.Message) {
		n++
		r.next[0] = float64(n)
		r.note(r.started.Add(time.Duration(n)*100*time.Microsecond), events)
	}
	for range 2 * maxChanges {
		scan(nil)
	}
	if allocs := testing.AllocsPerRun(1000, func() { scan(nil) }); allocs != 0 {
		t.Errorf("a scan allocates %v times", allocs)
	}
	scan(jam)
	got := r.fault.trace(make([]*taktv1.Signal, 1)).GetTraces()[0]
	if v := got.GetValues(); got.GetAtS()[0] != -3 || len(v) != maxChanges+1 || !slices.IsSorted(v) || v[0] != float64(n-maxChanges) {
		t.Errorf("the trace has %d values from %v s, the first being %v", len(v), got.GetAtS()[0], v[0])
	}
}
