package maintenance

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// Only maintenance_done grows with the log.
const schema = `
	CREATE TABLE maintenance_units (
		unit TEXT PRIMARY KEY, running INTEGER NOT NULL, seen INTEGER NOT NULL, command TEXT NOT NULL, sender TEXT NOT NULL
	) STRICT, WITHOUT ROWID;
	CREATE TABLE maintenance_counters (
		unit TEXT NOT NULL, name TEXT NOT NULL, total INTEGER NOT NULL, PRIMARY KEY (unit, name)
	) STRICT, WITHOUT ROWID;
	CREATE TABLE maintenance_tasks (
		unit TEXT NOT NULL, name TEXT NOT NULL, spec BLOB NOT NULL, listed INTEGER NOT NULL, done INTEGER NOT NULL,
		since INTEGER NOT NULL, done_by TEXT NOT NULL, count INTEGER NOT NULL, ran INTEGER NOT NULL, PRIMARY KEY (unit, name)
	) STRICT, WITHOUT ROWID;
	CREATE TABLE maintenance_done (
		id INTEGER PRIMARY KEY, stream INTEGER NOT NULL, unit TEXT NOT NULL, task TEXT NOT NULL, at INTEGER NOT NULL,
		sender TEXT NOT NULL, note TEXT NOT NULL, count INTEGER NOT NULL, ran INTEGER NOT NULL
	) STRICT;
	CREATE INDEX maintenance_done_at ON maintenance_done (at);
	CREATE INDEX maintenance_done_stream ON maintenance_done (stream)`

// unit is all that is kept of one unit.
type unit struct {
	name string
	// running is whether it was producing at its last event, and seen is that event's time.
	running bool
	seen    history.Moment
	// command and sender are of the last command that it took.
	command, sender string
	// totals are its counters, as it last gave them.
	totals map[string]int64
	tasks  []*task
}

// task is a task of a unit, and what has passed since it was done or first announced.
type task struct {
	spec *taktv1.Task
	// listed is whether the controller still announces it. An unlisted task goes on counting, in case it comes back.
	listed, done bool
	since        history.Moment
	doneBy       string
	count        int64
	ran          history.Moment
}

// pending reports whether the task will be due some time.
func (t *task) pending() bool { return t.listed && (!t.done || !t.spec.GetOnce()) }

// unitAsks reports whether the unit keeps the task's count, and raises an alarm of its own for it.
func (t *task) unitAsks() bool { return len(t.spec.GetAlarms()) > 0 }

func readUnit(tx *history.Tx, name string) *unit {
	u := &unit{name: name, totals: map[string]int64{}, tasks: readTasks(tx, name)}
	tx.Row(`SELECT running, seen, command, sender FROM maintenance_units WHERE unit = ?`, name).Scan(&u.running, &u.seen, &u.command, &u.sender)
	for row := range tx.Rows(`SELECT name, total FROM maintenance_counters WHERE unit = ?`, name) {
		var counter string
		var total int64
		row.Scan(&counter, &total)
		u.totals[counter] = total
	}
	return u
}

func readTasks(tx *history.Tx, unit string) (tasks []*task) {
	for row := range tx.Rows(`SELECT spec, listed, done, since, done_by, count, ran FROM maintenance_tasks WHERE unit = ? ORDER BY name`, unit) {
		var spec []byte
		t := &task{spec: new(taktv1.Task)}
		row.Scan(&spec, &t.listed, &t.done, &t.since, &t.doneBy, &t.count, &t.ran)
		tx.Unpack(spec, t.spec)
		tasks = append(tasks, t)
	}
	return tasks
}

func (u *unit) write(tx *history.Tx) {
	tx.Exec(`INSERT OR REPLACE INTO maintenance_units VALUES (?, ?, ?, ?, ?)`, u.name, u.running, u.seen, u.command, u.sender)
	for name, total := range u.totals {
		tx.Exec(`INSERT OR REPLACE INTO maintenance_counters VALUES (?, ?, ?)`, u.name, name, total)
	}
	for _, t := range u.tasks {
		tx.Exec(`INSERT OR REPLACE INTO maintenance_tasks VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)`,
			u.name, t.spec.GetName(), tx.Pack(t.spec), t.listed, t.done, t.since, t.doneBy, t.count, t.ran)
	}
}

const selectDone = `SELECT id, unit, task, at, sender, note, count, ran FROM maintenance_done `

func scanDone(row history.Row) (id uint64, done *taktv1.TaskDone) {
	var at, ran history.Moment
	done = new(taktv1.TaskDone)
	row.Scan(&id, &done.Unit, &done.Task, &at, &done.Sender, &done.Note, &done.Count, &ran)
	done.At, done.Hours = at.Stamp(), hours(ran)
	return id, done
}
