// Package alarms keeps the plant's alarms after ISA-18.2: who has seen each, which are shelved, and which follow from
// which. Nothing here reaches a unit, which reacts to an alarm whatever is done about it.
package alarms

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// Service is the AlarmService.
type Service struct {
	taktv1.UnimplementedAlarmServiceServer

	History *history.History
}

// key names an alarm, which is active at most once at a time.
type key struct{ unit, code string }

// occurrence is one time that an alarm was raised.
type occurrence struct {
	key

	id    uint64
	alarm *taktv1.Alarm
	// cleared and acknowledged are Never until they happen.
	raised, cleared, acknowledged history.Moment
	acknowledgedBy                string
	// needsAck is whether it waits for acknowledgement. Its column is named owed.
	needsAck bool
	// byLine is whether the line service raised it.
	byLine bool
	// cause is the id of the alarm that it directly follows from, or 0.
	cause uint64
	// shelvedUntil is when the last shelving of its code ends, or 0.
	shelvedUntil history.Moment
}

const (
	// columns are those that scan reads, of the alarms a and their codes c.
	columns = `SELECT a.id, a.unit, a.code, a.alarm, a.raised, a.cleared, a.acknowledged, a.acknowledged_by, a.owed, a.by_line, a.cause, c.shelved_until`
	// every and latest select every occurrence, and the last of each alarm. Only the last can be active or need acknowledgement.
	every  = columns + ` FROM alarms a CROSS JOIN alarm_codes c ON c.unit = a.unit AND c.code = a.code `
	latest = columns + ` FROM alarm_codes c CROSS JOIN alarms a ON a.id = c.latest `
	// active is the SQL for an occurrence that has not been cleared.
	active = ` a.cleared = 0x7fffffffffffffff `
)

func scan(tx *history.Tx, row history.Row) *occurrence {
	o := &occurrence{alarm: new(taktv1.Alarm)}
	var blob []byte
	if !row.Scan(&o.id, &o.unit, &o.code, &blob, &o.raised, &o.cleared, &o.acknowledged, &o.acknowledgedBy, &o.needsAck, &o.byLine, &o.cause, &o.shelvedUntil) {
		return nil
	}
	tx.Unpack(blob, o.alarm)
	return o
}

func collect(tx *history.Tx, query string, args ...any) (list []*occurrence) {
	for row := range tx.Rows(query, args...) {
		if o := scan(tx, row); o != nil {
			list = append(list, o)
		}
	}
	return list
}

// byID returns nil if there is no such occurrence. SQLite's integers are signed.
func byID(tx *history.Tx, id uint64) *occurrence {
	return scan(tx, tx.Row(every+`WHERE a.id = ?`, int64(id)))
}

// last returns an alarm's last occurrence, or nil if it was never raised.
func last(tx *history.Tx, k key) *occurrence {
	return scan(tx, tx.Row(latest+`WHERE c.unit = ? AND c.code = ?`, k.unit, k.code))
}

func (o *occurrence) active() bool { return o.cleared == history.Never }

// shelvable is also false for an old event that has no priority: it does not say whether the alarm is protective.
func (o *occurrence) shelvable() bool {
	a := o.alarm
	return !a.GetProtective() && a.GetReaction() != taktv1.Reaction_REACTION_ABORT && a.GetPriority() != taktv1.Priority_PRIORITY_UNSPECIFIED
}

func (o *occurrence) shelved(now history.Moment) bool { return now < o.shelvedUntil && o.shelvable() }

func (o *occurrence) state(now history.Moment) taktv1.AlarmState {
	switch {
	case !o.active() && o.needsAck && o.cause == 0:
		return taktv1.AlarmState_ALARM_STATE_RETURNED
	case !o.active():
		return taktv1.AlarmState_ALARM_STATE_NORMAL
	case o.shelved(now):
		return taktv1.AlarmState_ALARM_STATE_SHELVED
	case o.needsAck:
		return taktv1.AlarmState_ALARM_STATE_UNACKNOWLEDGED
	}
	return taktv1.AlarmState_ALARM_STATE_ACKNOWLEDGED
}

func (o *occurrence) message(tx *history.Tx, now history.Moment) *taktv1.Occurrence {
	return &taktv1.Occurrence{
		Id: o.id, Unit: o.unit, Alarm: o.alarm, State: o.state(now), Root: root(tx, o),
		RaisedAt: o.raised.Stamp(), ClearedAt: o.cleared.Stamp(), AcknowledgedAt: o.acknowledged.Stamp(), AcknowledgedBy: o.acknowledgedBy,
	}
}
