package maintenance

import (
	"math"
	"slices"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/services/line/internal/history"
)

// Projection is the package's part of the history.
var Projection = history.Projection{
	Name: "maintenance", Migrations: []history.Migration{{SQL: schema}},
	Begin: func(tx *history.Tx) history.Batch { return &batch{tx: tx, units: map[string]*unit{}} },
}

// batch holds the units that its events have touched, and writes each once.
type batch struct {
	tx    *history.Tx
	units map[string]*unit
}

func (b *batch) unit(name string) *unit {
	if b.units[name] == nil {
		b.units[name] = readUnit(b.tx, name)
	}
	return b.units[name]
}

func (b *batch) End() {
	for _, u := range b.units {
		u.write(b.tx)
	}
}

func (b *batch) Apply(e journal.Entry) {
	if e.Event.Unit == plant.LineName {
		if done, ok := e.Event.Data.(*taktv1.MaintenanceDone); ok {
			b.complete(e, done)
		}
		return
	}
	u, at := b.unit(e.Event.Unit), history.At(e.Event.Time)
	if acquired, ok := e.Event.Data.(*taktv1.ControllerAcquired); ok && !acquired.GetInherited() {
		// The previous controller ended without a switchover, so no running time is counted after its last event.
		u.running = false
	}
	u.runUntil(at)
	switch data := e.Event.Data.(type) {
	case *taktv1.ControllerAcquired:
		u.announce(data, at)
	case *taktv1.SettingsChanged:
		for _, spec := range data.GetTasks() {
			if t := u.task(spec.GetName()); t != nil {
				t.spec = spec
			}
		}
	case *taktv1.StateChanged:
		u.running = data.GetState() == taktv1.State_STATE_EXECUTE && data.GetMode() == taktv1.Mode_MODE_PRODUCTION
	case *taktv1.PartFinished:
		u.wear(data.GetCounters())
	case *taktv1.MaterialReleased:
		u.wear(data.GetCounters())
	case *taktv1.CommandReceived:
		if data.GetAccepted() {
			u.command, u.sender = data.GetCommand(), data.GetSender()
		}
	case *taktv1.AlarmCleared:
		b.answered(e, u, data.GetCode())
	}
}

// answered records the tasks that an alarm asked for. Such an alarm is cleared only by the command just before.
func (b *batch) answered(e journal.Entry, u *unit, code string) {
	var names []string
	for _, t := range u.tasks {
		if t.listed && slices.Contains(t.spec.GetAlarms(), code) {
			names = append(names, t.spec.GetName())
		}
	}
	// The tasks' order depends on where the batch began, and the records' must not.
	slices.Sort(names)
	for _, name := range names {
		b.complete(e, &taktv1.MaintenanceDone{Unit: u.name, Task: name, Sender: u.sender, Note: "answered " + code + " with " + u.command})
	}
}

func (b *batch) complete(e journal.Entry, done *taktv1.MaintenanceDone) {
	at, t := history.At(e.Event.Time), b.unit(done.GetUnit()).task(done.GetTask())
	if t == nil {
		t = new(task)
	}
	b.tx.Exec(`INSERT INTO maintenance_done VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)`,
		e.Position.Stream, done.GetUnit(), done.GetTask(), at, done.GetSender(), done.GetNote(), t.count, t.ran)
	*t = task{spec: t.spec, listed: t.listed, done: true, since: at, doneBy: done.GetSender()}
}

// task returns the named task, or nil.
func (u *unit) task(name string) *task {
	for _, t := range u.tasks {
		if t.spec.GetName() == name {
			return t
		}
	}
	return nil
}

// runUntil counts the time since the unit's last event. A clock that steps back adds none.
func (u *unit) runUntil(at history.Moment) {
	if u.running && at > u.seen {
		for _, t := range u.tasks {
			t.ran = plus(t.ran, at-u.seen)
		}
	}
	u.seen = at
}

func (u *unit) announce(acquired *taktv1.ControllerAcquired, at history.Moment) {
	for _, t := range u.tasks {
		t.listed = false
	}
	for _, spec := range acquired.GetTasks() {
		t := u.task(spec.GetName())
		fresh := t == nil
		if fresh {
			t = &task{since: at}
			u.tasks = append(u.tasks, t)
		}
		if spec.GetCounter() != t.spec.GetCounter() {
			t.count = 0
		}
		t.spec, t.listed = spec, true
		// A restarted controller restores its counters from the last part, and so loses any reset since then.
		if t.unitAsks() && (fresh || !acquired.GetInherited()) {
			t.count = u.totals[spec.GetCounter()]
		}
	}
}

// wear counts one part, and what it added to each counter.
func (u *unit) wear(counters []*taktv1.Counter) {
	for _, t := range u.tasks {
		if t.spec.GetCounter() == kind.PartsCounter {
			t.count = plus(t.count, 1)
		}
	}
	for _, c := range counters {
		name, total := c.GetName(), int64(min(c.GetTotal(), math.MaxInt64))
		more := total - u.totals[name]
		if more < 0 {
			// The unit has reset it.
			more = total
		}
		u.totals[name] = total
		for _, t := range u.tasks {
			switch {
			case t.spec.GetCounter() != name || name == kind.PartsCounter:
			case t.unitAsks():
				t.count = total
			default:
				t.count = plus(t.count, more)
			}
		}
	}
}

// plus adds two amounts that are not negative, and stops at the most that the database holds.
func plus[N ~int64](a, b N) N { return a + min(b, math.MaxInt64-a) }
