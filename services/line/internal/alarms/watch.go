package alarms

import (
	"cmp"
	"context"
	"slices"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

const (
	watchTime = time.Second
	// restTicks is how often the sources are asked while no event comes, and the pause after a failure.
	restTicks = 5
	// replicaSkew is how far another replica's clock may be ahead of this one's.
	replicaSkew = history.Moment(time.Minute / time.Microsecond)
)

// Source returns the alarms that the line service should have active now, each with its unit. An alarm keeps the text
// that it was raised with, and is raised afresh if its priority changes.
type Source func(tx *history.Tx, now time.Time) []*taktv1.AlarmRaised

// Watch raises and clears the line service's own alarms until ctx ends.
func (s *Service) Watch(ctx context.Context, sources ...Source) {
	ticker := time.NewTicker(watchTime)
	defer ticker.Stop()
	w := watcher{history: s.History, sources: sources}
	for {
		w.tick(ctx)
		select {
		case <-ticker.C:
		case <-ctx.Done():
			return
		}
	}
}

type watcher struct {
	history *history.History
	sources []Source
	// caughtUp is whether the history has caught up with the log since the last failure.
	caughtUp bool
	// seen is the last event that the sources were asked about.
	seen uint64
	// rest counts down the ticks until they are asked anyway.
	rest int
}

func (w *watcher) tick(ctx context.Context) {
	at := w.history.Position().Stream
	w.rest--
	if w.rest > 0 && (at == w.seen || !w.caughtUp) {
		return
	}
	err := w.settle(ctx)
	if err != nil {
		// The bus and the history report their own failures.
		w.history.Log.Debug("the line service's alarms are not being kept up", "error", err)
	}
	w.caughtUp = err == nil
	w.seen = at
	w.rest = restTicks
}

func (w *watcher) settle(ctx context.Context) error {
	look, differences := w.history.Read, 0
	if w.caughtUp {
		look = w.history.Peek
	}
	err := look(ctx, func(tx *history.Tx) error {
		differences = len(w.differences(tx))
		return nil
	})
	// Each difference is worked out again inside the fenced write, because another replica may have stored it already.
	for ; err == nil && differences > 0; differences-- {
		_, err = w.history.Write(ctx, func(tx *history.Tx) (proto.Message, error) {
			if events := w.differences(tx); len(events) > 0 {
				return events[0], nil
			}
			return nil, nil
		})
	}
	return err
}

// differences returns the events that bring the active alarms to what the sources want.
func (w *watcher) differences(tx *history.Tx) (events []proto.Message) {
	now := w.history.Now()
	wanted := w.wanted(tx, now)
	for _, o := range collect(tx, latest+`WHERE`+active+`ORDER BY a.id`) {
		i := slices.IndexFunc(wanted, is(o.key))
		// Do not clear an alarm that another replica raised only because its clock is ahead of this one's.
		ahead := o.raised > history.At(now) && o.raised <= history.At(now)+replicaSkew
		if o.byLine && !ahead && (i < 0 || wanted[i].GetAlarm().GetPriority() != o.alarm.GetPriority()) {
			events = append(events, &taktv1.AlarmCleared{Unit: o.unit, Code: o.code})
		} else if i >= 0 {
			wanted = slices.Delete(wanted, i, i+1)
		}
	}
	for _, e := range wanted {
		events = append(events, e)
	}
	return events
}

func (w *watcher) wanted(tx *history.Tx, now time.Time) (wanted []*taktv1.AlarmRaised) {
	for _, source := range w.sources {
		for _, e := range source(tx, now) {
			// The projection ignores an alarm with no unit or code, so it would be raised again and again.
			if k := (key{e.GetUnit(), e.GetAlarm().GetCode()}); k.unit != "" && k.code != "" && !slices.ContainsFunc(wanted, is(k)) {
				e = proto.CloneOf(e)
				e.Alarm.Reaction = taktv1.Reaction_REACTION_WARN
				e.Alarm.Priority = cmp.Or(e.GetAlarm().GetPriority(), taktv1.Priority_PRIORITY_LOW)
				wanted = append(wanted, e)
			}
		}
	}
	return wanted
}

func is(k key) func(*taktv1.AlarmRaised) bool {
	return func(e *taktv1.AlarmRaised) bool { return k == key{e.GetUnit(), e.GetAlarm().GetCode()} }
}
