package alarm

import taktv1 "github.com/taktworks/takt/proto/takt/v1"

// Waits reports whether an alarm in a state waits for a person to acknowledge it.
func Waits(s taktv1.AlarmState) bool {
	return s == taktv1.AlarmState_ALARM_STATE_UNACKNOWLEDGED || s == taktv1.AlarmState_ALARM_STATE_RETURNED
}

// Message returns one occurrence of the alarm, as the API and the events have it.
func (d *Def) Message(detail string) *taktv1.Alarm {
	return &taktv1.Alarm{
		Code: d.Code, Reaction: taktv1.Reaction(d.Reaction), Cause: d.Cause, Remedy: d.Remedy, Detail: detail,
		Loss: taktv1.Activity(d.Costs()), Priority: taktv1.Priority(d.Urgency()), Protective: d.Protects(),
	}
}
