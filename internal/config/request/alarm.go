package request

import (
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	// MaxShelf is the longest that an alarm may be shelved for: a long shift.
	MaxShelf = 12 * time.Hour
	// MaxAcknowledged is how many alarms one call may name.
	MaxAcknowledged = 1000
)

// NeedsAcknowledgement reports whether an alarm in a state waits for a person to acknowledge it.
func NeedsAcknowledgement(s taktv1.AlarmState) bool {
	return s == taktv1.AlarmState_ALARM_STATE_UNACKNOWLEDGED || s == taktv1.AlarmState_ALARM_STATE_RETURNED
}
