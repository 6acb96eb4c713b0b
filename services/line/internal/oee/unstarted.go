package oee

import (
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/line/internal/history"
)

// unstartedTime is how long a machine may stand with an order, in working time, before that is an alarm.
const unstartedTime = time.Minute

var unstarted = &alarm.Def{
	Code: "work_waiting", Reaction: alarm.Warn, Priority: alarm.Low,
	Cause:  "The machine has an order, and nobody has started it.",
	Remedy: "Reset and Start it. If it is meant to stand, give the stop a reason, or pause the order.",
}

// Alarms returns the alarms that should be active now: one for each machine that only needs a person to start it.
func (s *Service) Alarms(tx *history.Tx, now time.Time) (alarms []*taktv1.AlarmRaised) {
	for piece := range s.History.Plant.Calendar.Slices(now.Add(-unstartedTime), now) {
		if !piece.Planned || piece.Break {
			return nil
		}
	}
	for _, unit := range s.History.Plant.MachineNames() {
		c, since := loadClock(tx, unit), history.Never
		if c.Order == "" || c.Monitored || c.Tended || c.Explained != 0 || !in(c.State, packml.Stopped, packml.Idle, packml.Completed) {
			continue
		}
		if tx.Row(`SELECT began FROM spans WHERE id = ?`, c.Span).Scan(&since) && now.Sub(since.Time()) >= unstartedTime {
			alarms = append(alarms, &taktv1.AlarmRaised{Unit: unit, Alarm: control.Occurrence(unstarted, phrase.Literal(c.Order))})
		}
	}
	return alarms
}
