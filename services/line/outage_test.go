package line_test

import (
	"strings"
	"testing"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func (r *rig) jetStream() jetstream.JetStream {
	js, err := jetstream.New(r.nc)
	must.Do(r.t, err)
	return js
}

// untilAlarm waits until an alarm of the line service itself is listed, and returns it.
func (l *replica) untilAlarm(code string) (found *taktv1.Occurrence) {
	l.t.Helper()
	await.Every(l.t, await.Slowly, "the alarm "+code, func() bool {
		found = l.alarm(code)
		return found != nil
	})
	return found
}

func (l *replica) alarm(code string) *taktv1.Occurrence {
	list, _ := taktv1.NewAlarmServiceClient(l.conn).ListAlarms(l.ctx, &taktv1.ListAlarmsRequest{})
	for _, o := range list.GetAlarms() {
		if o.GetUnit() == "line" && o.GetAlarm().GetCode() == code {
			return o
		}
	}
	return nil
}

func TestAMessageThatIsNoEventIsSkippedCountedAndAlarmed(t *testing.T) {
	await.Long(t)
	r := newRig(t)
	junk := func(unit string) {
		_, err := r.jetStream().Publish(r.ctx, "takt.events.v1.demo."+unit+".shift.note", []byte(`{"note":"x"}`))
		must.Do(r.t, err)
	}
	junk("punch-1")
	junk("line")
	l := r.startLine()
	first := l.untilAlarm("record_unreadable")
	if detail := first.GetAlarm().GetDetail(); !strings.HasPrefix(detail, "2 so far; the last is message 2") {
		t.Errorf("the alarm says %q", detail)
	}
	junk("line")
	l.add(order("A", "punch-1", "rim-15", 1))
	l.expect("A QUEUED 0/0/0")

	_, err := taktv1.NewAlarmServiceClient(l.conn).AcknowledgeAlarms(l.ctx, &taktv1.AcknowledgeAlarmsRequest{Ids: []uint64{first.GetId()}})
	must.Do(r.t, err)
	await.Every(t, await.Slowly, "the third to be told of", func() bool {
		return strings.HasPrefix(l.alarm("record_unreadable").GetAlarm().GetDetail(), "3 so far")
	})
	if count := l.gauge("takt_line_unreadable_messages"); count != 3 {
		t.Errorf("the metric counts %v", count)
	}
}

func (l *replica) gauge(name string) float64 {
	families, err := l.metrics.Gather()
	must.Do(l.t, err)
	for _, family := range families {
		if family.GetName() == name {
			return family.GetMetric()[0].GetGauge().GetValue()
		}
	}
	return -1
}

func TestAPurgedLogIsAlarmedAndEndsNothing(t *testing.T) {
	await.Long(t)
	r := newRig(t)
	l := r.startLine()
	r.startEcho("punch-1-feeder")
	l.add(order("A", "punch-1", "rim-15", 1))
	// A history that holds nothing yet is not kept.
	await.Every(t, await.Slowly, "the history to hold the order", func() bool { return l.gauge("takt_line_history_sequence") > 0 })
	stream, err := r.jetStream().Stream(r.ctx, journal.StreamName)
	must.Do(r.t, err)
	must.Do(r.t, stream.Purge(r.ctx))
	if detail := l.untilAlarm("records_lost").GetAlarm().GetDetail(); !strings.Contains(detail, "the history from before is kept as") {
		t.Errorf("the alarm says %q", detail)
	}
	must.Do(r.t, l.command("punch-1-feeder", taktv1.Command_COMMAND_STOP))
	l.add(order("B", "punch-1", "rim-15", 1))
	l.expect("B QUEUED 0/0/0")
}

func TestStopIsForwardedByAServiceThatStartsWithNoLog(t *testing.T) {
	await.Long(t)
	r := newRig(t)
	// The log cannot be made while another stream has its subjects.
	must.Do(r.t, r.jetStream().DeleteStream(r.ctx, journal.StreamName))
	_, err := r.jetStream().CreateStream(r.ctx, jetstream.StreamConfig{Name: "OTHER", Subjects: []string{"takt.events.>"}})
	must.Do(r.t, err)
	r.startEcho("punch-1-feeder")
	l := r.startLine()
	must.Do(r.t, l.command("punch-1-feeder", taktv1.Command_COMMAND_STOP))
	must.Do(r.t, l.command("punch-1-feeder", taktv1.Command_COMMAND_ABORT))

	must.Do(r.t, r.jetStream().DeleteStream(r.ctx, "OTHER"))
	await.Every(t, await.Slowly, "an order to be taken", func() bool {
		_, err := l.AddOrder(l.ctx, order("A", "punch-1", "rim-15", 1))
		return err == nil
	})
}
