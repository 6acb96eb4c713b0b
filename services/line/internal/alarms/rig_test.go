//go:build long

package alarms_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/alarms"
	"github.com/taktworks/takt/services/line/internal/history/historytest"
)

type rig struct{ *historytest.Rig }

func newRig(t *testing.T) rig {
	t.Parallel()
	return rig{historytest.Start(t, nil, alarms.Projection)}
}

func (r rig) service() *alarms.Service { return &alarms.Service{History: r.History} }

// play stores the first n events of a recording of the twins, or all if n is 0. A line is a time, a unit, a type and its data.
func (r rig) play(name string, n int) {
	text, err := os.ReadFile("testdata/" + name + ".txt")
	r.Must(err)
	var last time.Duration
	for line := range strings.Lines(string(text)) {
		f := strings.SplitN(line, " ", 4)
		at, err := time.ParseDuration(f[0])
		r.Must(err)
		data := map[string]proto.Message{
			"alarm.raised": new(taktv1.AlarmRaised), "alarm.cleared": new(taktv1.AlarmCleared), "command.received": new(taktv1.CommandReceived),
		}[f[2]]
		r.Must(protojson.Unmarshal([]byte(f[3]), data))
		r.Pass(at - last)
		last = at
		r.Emit(f[1], data)
		if n--; n == 0 {
			return
		}
	}
}

func (r rig) raise(code string, reaction taktv1.Reaction, priority taktv1.Priority, protective bool) uint64 {
	return r.Emit("punch-1", &taktv1.AlarmRaised{Alarm: &taktv1.Alarm{Code: code, Reaction: reaction, Priority: priority, Protective: protective}})
}

func (r rig) warn(code string, priority taktv1.Priority) uint64 {
	return r.raise(code, taktv1.Reaction_REACTION_WARN, priority, false)
}

func (r rig) clear(code string) { r.Emit("punch-1", &taktv1.AlarmCleared{Code: code}) }

func (r rig) list(all bool) *taktv1.ListAlarmsResponse {
	list, err := r.service().ListAlarms(r.T.Context(), &taktv1.ListAlarmsRequest{All: all})
	r.Must(err)
	return list
}

// shown returns the list as lines of "unit code STATE +followers".
func (r rig) shown() (lines []string) {
	for _, o := range r.list(false).GetAlarms() {
		lines = append(lines, fmt.Sprintf("%s %s %s +%d", o.GetUnit(), o.GetAlarm().GetCode(), strings.TrimPrefix(o.GetState().String(), "ALARM_STATE_"), o.GetFollowers()))
	}
	return lines
}

func (r rig) shows(want ...string) {
	r.T.Helper()
	if got := r.shown(); !slices.Equal(got, want) {
		r.T.Errorf("the list is %q, want %q", got, want)
	}
}

func (r rig) acknowledge(request string, ids ...uint64) (uint32, error) {
	answer, err := r.service().AcknowledgeAlarms(r.T.Context(), &taktv1.AcknowledgeAlarmsRequest{RequestId: request, Sender: "ana", Ids: ids})
	return answer.GetAcknowledged(), err
}

func (r rig) shelve(code string, span time.Duration, reason string) error {
	_, err := r.service().ShelveAlarm(r.T.Context(), &taktv1.ShelveAlarmRequest{Unit: "punch-1", Code: code, Seconds: uint32(span.Seconds()), Reason: reason})
	return err
}

func (r rig) past() []*taktv1.Occurrence {
	r.Pass(time.Second)
	answer, err := r.service().ListAlarmHistory(r.T.Context(), &taktv1.ListAlarmHistoryRequest{})
	r.Must(err)
	return answer.GetAlarms()
}
