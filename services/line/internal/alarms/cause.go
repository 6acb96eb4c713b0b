package alarms

import (
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/services/line/internal/history"
)

const (
	// sameFailureTime is how far apart in time units may notice one failure.
	sameFailureTime = history.Moment(5 * time.Second / time.Microsecond)
	// skew allows for the difference between the clocks of a machine and its feeder, and for the delay of their messages.
	skew = history.Moment(2 * time.Second / time.Microsecond)
)

// supply is something that units share, and so lose together.
type supply int

const (
	network supply = iota + 1
	host
)

var supplies = map[string]supply{
	alarm.CodeInputsLost: network, alarm.CodeInputsAwaited: network, alarm.CodeTripped: network, alarm.CodeLogDown: network,
	alarm.CodeRestarted: host,
}

// causeOf returns the id of the stored alarm that a new one follows from, as far as the events alone can tell, or 0.
func causeOf(tx *history.Tx, o *occurrence) uint64 {
	switch {
	case o.byLine:
		return 0
	case supplies[o.code] != 0:
		return causeInPlant(tx, o)
	case standsAlone(o.alarm):
		return 0
	case o.code == alarm.CodeSuspectPart || o.alarm.GetReaction() == taktv1.Reaction_REACTION_ABORT:
		return firstOut(tx, o)
	}
	return 0
}

// standsAlone reports whether an alarm is never listed under an earlier one. An alarm whose loss is a stop by a person
// is an e-stop, a guard or a light curtain.
func standsAlone(a *taktv1.Alarm) bool {
	return a.GetPriority() == taktv1.Priority_PRIORITY_HIGH || a.GetLoss() == taktv1.Activity_ACTIVITY_STOPPED
}

// firstOut returns the id of the oldest alarm that keeps o's unit aborted, or 0.
func firstOut(tx *history.Tx, o *occurrence) (id uint64) {
	tx.Row(`SELECT a.id FROM alarm_codes c CROSS JOIN alarms a ON a.id = c.latest
		WHERE c.unit = ? AND c.reaction = ? AND`+active+`ORDER BY a.id LIMIT 1`, o.unit, int32(taktv1.Reaction_REACTION_ABORT)).Scan(&id)
	return id
}

// causeInPlant goes by the events' times and not by their order: after an outage, one unit's whole backlog may be
// stored before the next unit's.
func causeInPlant(tx *history.Tx, o *occurrence) uint64 {
	for _, c := range collect(tx, latest+`WHERE c.code IN (?, ?, ?, ?, ?) AND a.cause = 0 AND a.cleared > ? ORDER BY a.id`,
		alarm.CodeInputsLost, alarm.CodeInputsAwaited, alarm.CodeTripped, alarm.CodeLogDown, alarm.CodeRestarted, o.raised) {
		// There is one log, but a unit finds it down only when it has something to store.
		sameFailure := max(o.raised-c.raised, c.raised-o.raised) <= sameFailureTime || o.code == alarm.CodeLogDown && c.code == alarm.CodeLogDown
		if sameFailure && supplies[c.code] == supplies[o.code] && c.alarm.GetReaction() >= o.alarm.GetReaction() {
			return c.id
		}
	}
	return 0
}

// feederReactions returns the reactions of a feeder that give its machine an alarm, and whether any do.
func feederReactions(code string) (mildest, hardest taktv1.Reaction, ok bool) {
	switch code {
	case alarm.CodeStarved:
		return taktv1.Reaction_REACTION_SUSPEND, taktv1.Reaction_REACTION_SUSPEND, true
	case alarm.CodeFeederHalted, alarm.CodeFeederManual:
		return taktv1.Reaction_REACTION_HOLD, taktv1.Reaction_REACTION_ABORT, true
	}
	return 0, 0, false
}

// blameFeeder finds the cause of a machine's wait among its feeder's alarms. It is not stored, because the plant file
// says which feeder that is, and because the feeder's event may be the later in the stream.
func blameFeeder(tx *history.Tx, p *plant.Plant, o *occurrence) {
	mildest, hardest, ok := feederReactions(o.code)
	if !ok {
		return
	}
	machine := p.Unit(o.unit)
	if machine == nil || machine.Feeder == "" {
		return
	}
	// Prefer an alarm that is active now: the one that began the wait may have been cleared.
	if o.active() && tx.Row(`SELECT a.id FROM alarm_codes c CROSS JOIN alarms a ON a.id = c.latest
		WHERE c.unit = ? AND c.reaction BETWEEN ? AND ? AND`+active+`ORDER BY a.id LIMIT 1`,
		machine.Feeder, int32(mildest), int32(hardest)).Scan(&o.cause) {
		return
	}
	tx.Row(`SELECT a.id FROM alarm_codes c CROSS JOIN alarms a ON a.id = (`+lastBefore+`)
		WHERE c.unit = ?2 AND c.reaction BETWEEN ?3 AND ?4 AND a.cleared >= ?5 ORDER BY a.id LIMIT 1`,
		min(o.raised+skew, o.cleared), machine.Feeder, int32(mildest), int32(hardest), o.raised-skew).Scan(&o.cause)
}

// lastBefore is the SQL for the id of code c's last occurrence before the first argument: the only one that can have
// been active then.
const lastBefore = `SELECT id FROM alarms WHERE unit = c.unit AND code = c.code AND raised < ?1 ORDER BY raised DESC, id DESC LIMIT 1`

// root returns the id of the first alarm in o's chain of causes, or 0 if it has none. A stored cause is older than its
// effect, so the loop ends.
func root(tx *history.Tx, o *occurrence) (id uint64) {
	for next := o.cause; next != 0; {
		id, next = next, 0
		tx.Row(`SELECT cause FROM alarms WHERE id = ?`, id).Scan(&next)
	}
	return id
}
