package oee

import (
	"encoding/json"
	"slices"

	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/services/line/internal/history"
)

// longestCycleS keeps a nonsensical cycle time from overflowing a sum.
const longestCycleS = 24 * 3600

// clock cuts one unit's time into spans and stops. Its exported fields are stored.
type clock struct {
	tx   *history.Tx
	unit string

	// Now is the time of the unit's last event. It never goes back, though a controller's clock may.
	Now     history.Moment `json:"now"`
	Machine bool           `json:"machine"`
	State   taktv1.State   `json:"state"`
	// Monitored is whether the machine keeps its own PLC.
	Monitored bool `json:"monitored,omitempty"`
	// Tended is whether the mode is any but Production.
	Tended bool           `json:"tended"`
	Order  string         `json:"order"`
	Cycle  history.Moment `json:"cycle"`
	// Alarms are those that are active and cost time, oldest first.
	Alarms []lossAlarm `json:"alarms"`
	// Coming is why the unit is finishing its cycle.
	Coming cause `json:"coming"`
	// Cause is why it does not run; it is zero while it does. Stop is that stop's id.
	Cause cause  `json:"cause"`
	Stop  uint64 `json:"stop"`
	// Explained is the activity of the reason that a person gave for that stop, or 0.
	Explained taktv1.Activity `json:"explained"`
	// Span is the id of the open span, or 0 before the first.
	Span int64 `json:"span"`
}

// lossAlarm is an alarm that costs time.
type lossAlarm struct {
	Cause    cause           `json:"cause"`
	Reaction taktv1.Reaction `json:"reaction"`
}

func loadClock(tx *history.Tx, unit string) *clock {
	c := &clock{tx: tx, unit: unit}
	var stored []byte
	if tx.Row(`SELECT clock FROM clocks WHERE unit = ?`, unit).Scan(&stored) {
		tx.Fail(json.Unmarshal(stored, c))
	}
	return c
}

func (c *clock) save() {
	stored, err := json.Marshal(c)
	c.tx.Fail(err)
	c.tx.Exec(`INSERT OR REPLACE INTO clocks VALUES (?, ?)`, c.unit, stored)
}

func (c *clock) apply(e journal.Entry) {
	state, order := c.State, c.Order
	at := max(c.Now, history.At(e.Event.Time))
	next := c.Cause
	began, brokeDown := at, false
	switch data := e.Event.Data.(type) {
	case *taktv1.ControllerAcquired:
		c.Machine, c.Monitored = len(data.Recipes) > 0, data.Kind == kind.Monitor
		c.takeIdealCycle(data.CycleS)
		if !data.Inherited && started(c.State) {
			// Its last controller died, some time after its last event.
			c.State = taktv1.State_STATE_UNSPECIFIED
			next = c.interrupt(crashed)
			began = c.Now
		} else if c.Span == 0 {
			next = notStarted
		}
		if c.Monitored && next != c.Cause {
			next = notMonitored
		}
	case *taktv1.StateChanged:
		next = c.change(data)
	case *taktv1.SettingsChanged:
		c.takeIdealCycle(data.CycleS)
		c.Now = at
		return
	case *taktv1.OrderAssigned:
		c.Order, c.Cycle = data.OrderId, cycleOf(data.CycleS)
	case *taktv1.OrderCompleted, *taktv1.OrderReturned:
		c.Order = ""
	case *taktv1.AlarmRaised:
		if a := data.GetAlarm(); a.GetLoss() != 0 {
			c.Alarms = append(c.Alarms, lossAlarm{cause{a.GetLoss(), a.GetCode()}, a.GetReaction()})
			brokeDown = c.endsReason(a)
		}
	case *taktv1.AlarmCleared:
		c.Alarms = slices.DeleteFunc(c.Alarms, func(a lossAlarm) bool { return a.Cause.Name == data.Code })
	default:
		c.Now = at
		return
	}
	next = c.settle(next)
	c.Now = at
	if brokeDown {
		next = c.Alarms[len(c.Alarms)-1].Cause
	}
	moved := next != c.Cause || brokeDown
	if moved {
		c.cutStop(began, e.Position.Stream, next)
	}
	if moved || c.State != state || c.Order != order {
		c.cutSpan(began)
	}
}

// cycleOf returns 0 for a cycle time that is unknown or makes no sense.
func cycleOf(seconds float64) history.Moment {
	if seconds > 0 && seconds < longestCycleS {
		return history.Moment(seconds*1e6 + 0.5)
	}
	return 0
}

func (c *clock) cutStop(at history.Moment, id uint64, next cause) {
	if c.Stop != 0 {
		c.tx.Exec(`UPDATE stops SET ended = ? WHERE id = ?`, at, c.Stop)
	}
	c.Cause = next
	c.Stop, c.Explained = 0, 0
	if next != running {
		c.Stop = id
		c.tx.Exec(`INSERT INTO stops (id, root, unit, began, ended, activity, cause) VALUES (?1, ?1, ?2, ?3, ?4, ?5, ?6)`,
			id, c.unit, at, history.Never, int(next.Activity), next.Name)
	}
}

func (c *clock) cutSpan(at history.Moment) {
	c.tx.Exec(`UPDATE spans SET ended = ? WHERE id = ?`, at, c.Span)
	c.tx.Row(`INSERT INTO spans VALUES (NULL, ?, ?, ?, ?, ?, ?) RETURNING id`,
		c.unit, at, history.Never, int(c.State), c.Order, c.Stop).Scan(&c.Span)
}
