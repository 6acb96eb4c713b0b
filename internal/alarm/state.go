package alarm

import taktv1 "github.com/taktworks/takt/proto/takt/v1"

// Waits reports whether an alarm in a state waits for a person to acknowledge it.
func Waits(s taktv1.AlarmState) bool {
	return s == taktv1.AlarmState_ALARM_STATE_UNACKNOWLEDGED || s == taktv1.AlarmState_ALARM_STATE_RETURNED
}
