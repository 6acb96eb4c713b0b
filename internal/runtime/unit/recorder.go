package unit

import (
	"math"
	"slices"
	"time"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/types/known/timestamppb"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
)

const (
	// traceTime is how far back a fault's trace goes.
	traceTime = 30 * time.Second
	// maxChanges is room for ten signals that change on every tick. More make the trace shorter.
	maxChanges = 10 * int(traceTime/control.Tick)
)

type change struct {
	// at is from the recorder's start.
	at     time.Duration
	signal int
	value  float64
}

// recording is a stretch of a unit's signals.
type recording struct {
	// first holds the values at from, before any of the changes.
	first []float64
	from  time.Duration
	// changes is a ring, of which count are in use from start on.
	changes      []change
	start, count int
}

func (t *recording) nth(n int) *change { return &t.changes[(t.start+n)%len(t.changes)] }

func (t *recording) dropOldest() {
	c := t.nth(0)
	t.first[c.signal], t.from = c.value, c.at
	t.start, t.count = (t.start+1)%len(t.changes), t.count-1
}

func (t *recording) add(c change) {
	switch {
	case t.count < len(t.changes):
		// The ring has room.
	case t.count < maxChanges:
		// Most units need little room, so it grows as it is needed.
		t.changes, t.start = slices.Concat(t.changes[t.start:], t.changes[:t.start], make([]change, min(t.count+256, maxChanges-t.count))), 0
	default:
		t.dropOldest()
	}
	*t.nth(t.count) = c
	t.count++
}

// fault is an alarm, and the recording up to it. It never changes.
type fault struct {
	recording

	alarm *taktv1.Alarm
	at    time.Duration
	time  time.Time
}

// recorder keeps a unit's latest signals, and those before its last fault.
type recorder struct {
	recording

	started      time.Time
	values, next []float64
	// fault is nil until there is one.
	fault *fault
}

func newRecorder(signals int) *recorder {
	unknown := slices.Repeat([]float64{math.NaN()}, signals)
	return &recorder{recording: recording{first: unknown}, started: time.Now(), values: slices.Clone(unknown), next: make([]float64, signals)}
}

// sameValue compares bits, so that two unknown values (NaN) are equal.
func sameValue(a, b float64) bool { return math.Float64bits(a) == math.Float64bits(b) }

// record notes what a scan saw and did.
func (r *recorder) record(at time.Time, c *controller.Controller, events []proto.Message) {
	c.Signals(r.next)
	r.note(at, events)
}

func (r *recorder) note(at time.Time, events []proto.Message) {
	now := at.Sub(r.started)
	for r.count > 0 && r.nth(0).at < now-traceTime {
		r.dropOldest()
	}
	for i, v := range r.next {
		if !sameValue(v, r.values[i]) {
			r.add(change{now, i, v})
		}
	}
	r.values, r.next = r.next, r.values
	for _, e := range events {
		if raised, ok := e.(*taktv1.AlarmRaised); ok && isFault(raised.GetAlarm()) {
			r.fault = &fault{recording: r.recording, alarm: raised.GetAlarm(), at: now, time: at}
			r.fault.first, r.fault.changes = slices.Clone(r.first), slices.Clone(r.changes)
		}
	}
}

func isFault(a *taktv1.Alarm) bool {
	return a.GetFirstOut() || alarm.Reaction(a.GetReaction()) == alarm.Hold && alarm.Loss(a.GetLoss()) == alarm.Fault
}

func (f *fault) trace(signals []*taktv1.Signal) *taktv1.GetFaultTraceResponse {
	if f == nil {
		return new(taktv1.GetFaultTraceResponse)
	}
	res := &taktv1.GetFaultTraceResponse{Alarm: f.alarm, At: timestamppb.New(f.time)}
	for i, s := range signals {
		res.Traces = append(res.Traces, &taktv1.SignalTrace{Signal: s, AtS: []float64{max(f.from-f.at, -traceTime).Seconds()}, Values: []float64{f.first[i]}})
	}
	for n := range f.count {
		c := f.nth(n)
		t := res.Traces[c.signal]
		t.AtS, t.Values = append(t.AtS, (c.at-f.at).Seconds()), append(t.Values, c.value)
	}
	return res
}
