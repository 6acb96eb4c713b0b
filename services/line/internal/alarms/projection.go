package alarms

import (
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/services/line/internal/history"
)

// Projection is the package's part of the history. Frequent queries start from alarm_codes, which has one row for each
// alarm of each unit however long the history grows.
var Projection = history.Projection{
	Name: "alarms",
	Migrations: []history.Migration{{SQL: `
		CREATE TABLE alarms (
			id INTEGER PRIMARY KEY, unit TEXT NOT NULL, code TEXT NOT NULL, raised INTEGER NOT NULL, cleared INTEGER NOT NULL,
			acknowledged INTEGER NOT NULL, acknowledged_by TEXT NOT NULL, owed INTEGER NOT NULL, by_line INTEGER NOT NULL,
			cause INTEGER NOT NULL, alarm BLOB NOT NULL) STRICT;
		CREATE INDEX alarms_by_time ON alarms (raised);
		CREATE INDEX alarms_by_code ON alarms (unit, code, raised);
		CREATE TABLE alarm_codes (
			unit TEXT NOT NULL, code TEXT NOT NULL, latest INTEGER NOT NULL, reaction INTEGER NOT NULL, priority INTEGER NOT NULL,
			shelved_until INTEGER NOT NULL DEFAULT 0, shelved_for TEXT NOT NULL DEFAULT '', shelved_by TEXT NOT NULL DEFAULT '',
			PRIMARY KEY (unit, code)) STRICT, WITHOUT ROWID;
		CREATE TABLE alarm_answers (unit TEXT PRIMARY KEY, sender TEXT NOT NULL) STRICT, WITHOUT ROWID`}},
	Begin: history.Each(apply),
}

func apply(tx *history.Tx, e journal.Entry) {
	at, byLine := history.At(e.Event.Time), e.Event.Unit == plant.LineName
	about := func(unit, code string) key {
		if byLine {
			return key{unit, code}
		}
		return key{e.Event.Unit, code}
	}
	switch data := e.Event.Data.(type) {
	case *taktv1.AlarmRaised:
		if k := about(data.GetUnit(), data.GetAlarm().GetCode()); k.unit != "" && k.code != "" {
			raise(tx, &occurrence{key: k, id: e.Position.Stream, alarm: data.GetAlarm(), raised: at, byLine: byLine})
		}
	case *taktv1.AlarmCleared:
		if o := last(tx, about(data.GetUnit(), data.GetCode())); o != nil && o.active() {
			end(tx, o, at)
		}
	case *taktv1.CommandReceived:
		if data.GetAccepted() && clearsLatched(data.GetCommand()) {
			tx.Exec(`INSERT OR REPLACE INTO alarm_answers VALUES (?, ?)`, e.Event.Unit, data.GetSender())
		}
	case *taktv1.AlarmAcknowledged:
		for _, id := range data.GetIds() {
			acknowledge(tx, id, at, data.GetSender())
		}
	case *taktv1.AlarmShelved:
		shelve(tx, data, at)
	case *taktv1.AlarmUnshelved:
		tx.Exec(`UPDATE alarm_codes SET shelved_until = 0 WHERE unit = ? AND code = ?`, data.GetUnit(), data.GetCode())
	}
}

// clearsLatched reports whether a command is one that clears latched alarms.
func clearsLatched(command string) bool {
	return command == packml.Clear.String() || command == packml.Reset.String() || command == packml.Unhold.String()
}

// onlyIdle reports whether an alarm only says that there is no work, which no operator has to answer.
func onlyIdle(a *taktv1.Alarm) bool { return a.GetLoss() == taktv1.Activity_ACTIVITY_IDLE }

func raise(tx *history.Tx, o *occurrence) {
	// A repeat takes the place of the last, so that the list never has an alarm twice.
	tx.Exec(`UPDATE alarms AS a SET owed = 0, cleared = iif(`+active+`, max(raised, ?), cleared)
		WHERE id = (SELECT latest FROM alarm_codes WHERE unit = ? AND code = ?) AND (owed OR `+active+`)`, o.raised, o.unit, o.code)
	tx.Exec(`INSERT INTO alarms VALUES (?, ?, ?, ?, ?, ?, '', ?, ?, ?, ?)`,
		o.id, o.unit, o.code, o.raised, history.Never, history.Never, !onlyIdle(o.alarm), o.byLine, causeOf(tx, o), tx.Pack(o.alarm))
	tx.Exec(`INSERT INTO alarm_codes (unit, code, latest, reaction, priority) VALUES (?, ?, ?, ?, ?)
		ON CONFLICT DO UPDATE SET latest = excluded.latest, reaction = excluded.reaction, priority = excluded.priority`,
		o.unit, o.code, o.id, int32(o.alarm.GetReaction()), int32(o.alarm.GetPriority()))
}

func end(tx *history.Tx, o *occurrence, at history.Moment) {
	at = max(at, o.raised)
	// Only a person's command clears a latched alarm, and whoever sent it has seen the alarm.
	var sender string
	if alarm.Reaction(o.alarm.GetReaction()).Latches() && tx.Row(`SELECT sender FROM alarm_answers WHERE unit = ?`, o.unit).Scan(&sender) {
		acknowledge(tx, o.id, at, sender)
	}
	lingers := o.alarm.GetPriority() > taktv1.Priority_PRIORITY_LOW && !o.shelved(at)
	tx.Exec(`UPDATE alarms SET cleared = ?, owed = owed AND ? WHERE id = ?`, at, lingers, o.id)
}

func acknowledge(tx *history.Tx, id uint64, at history.Moment, sender string) {
	tx.Exec(`UPDATE alarms SET owed = 0, acknowledged = ?, acknowledged_by = ? WHERE id = ? AND owed`, at, sender, int64(id))
}

func shelve(tx *history.Tx, e *taktv1.AlarmShelved, at history.Moment) {
	o := last(tx, key{e.GetUnit(), e.GetCode()})
	if o == nil || !o.shelvable() {
		return
	}
	until := history.At(at.Time().Add(time.Duration(e.GetSeconds()) * time.Second))
	tx.Exec(`UPDATE alarm_codes SET shelved_until = ?, shelved_for = ?, shelved_by = ? WHERE unit = ? AND code = ?`,
		until, e.GetReason(), e.GetSender(), o.unit, o.code)
	if o.active() {
		// No event marks the end of the shelving, so the alarm is made ready now to come back unacknowledged.
		tx.Exec(`UPDATE alarms SET owed = ?, acknowledged = ?, acknowledged_by = '' WHERE id = ?`, !onlyIdle(o.alarm), history.Never, o.id)
	} else {
		tx.Exec(`UPDATE alarms SET owed = 0 WHERE id = ?`, o.id)
	}
}
