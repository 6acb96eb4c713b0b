package alarms

import (
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/line/internal/history"
)

// OfTheLog is the Source of the alarms about the event log itself. Each stays until a person acknowledges it.
func OfTheLog(tx *history.Tx, _ time.Time) []*taktv1.AlarmRaised {
	lost := untilAcknowledged(tx, alarm.RecordsLost, func(since uint64) phrase.Text { return phrase.Literal(strings.Join(tx.Losses(since), "; ")) })
	unreadable := untilAcknowledged(tx, alarm.RecordUnreadable, func(since uint64) phrase.Text {
		if u := tx.Unreadable(); u.Stream > since {
			return phrase.Sprintf("%d so far; the last is message %d, %s", u.Count, u.Stream, u.Reason)
		}
		return ""
	})
	return slices.Concat(lost, unreadable)
}

// untilAcknowledged returns an alarm if it waits for acknowledgement, or if detail reports something new since it was
// last raised.
func untilAcknowledged(tx *history.Tx, def *alarm.Def, detail func(since uint64) phrase.Text) []*taktv1.AlarmRaised {
	var since uint64
	switch o := last(tx, key{plant.LineName, def.Code}); {
	case o == nil:
	case o.active() && o.acknowledged == history.Never:
		return []*taktv1.AlarmRaised{{Unit: plant.LineName, Alarm: o.alarm}}
	case o.active():
		return nil
	default:
		since = o.id
	}
	if detail := detail(since); detail != "" {
		return []*taktv1.AlarmRaised{{Unit: plant.LineName, Alarm: control.Occurrence(def, detail)}}
	}
	return nil
}

// unstored returns the alarms of the units that cannot store their events, which the log therefore lacks.
// They have no id and no state, and cannot be acknowledged.
func unstored(units []string, stalls map[string]time.Time) (list []*taktv1.Occurrence) {
	for _, unit := range units {
		if since, stalled := stalls[unit]; stalled {
			list = append(list, &taktv1.Occurrence{Unit: unit, Alarm: control.Occurrence(alarm.LogDown, ""), RaisedAt: history.At(since).Stamp()})
		}
	}
	return list
}
