package quality

import (
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/spc"
)

// Alarms returns the alarms that should be active now: for failed samples, for checks that are due, and for each
// drifting characteristic of a machine's latest order. A drift's stays after the order ends, since waiting corrects nothing.
func (s *Service) Alarms(tx *history.Tx, now time.Time) []*taktv1.AlarmRaised {
	alarms := s.failureAlarms(tx)
	for _, unit := range s.History.Plant.MachineNames() {
		alarms = append(alarms, dueAlarms(tx, unit, now)...)
		r := latestRun(tx, unit)
		if r == nil {
			continue
		}
		for _, one := range r.series(tx) {
			if c := one.chart(tx, one.epoch); c.Drift != spc.Steady {
				alarms = append(alarms, &taktv1.AlarmRaised{Unit: unit, Alarm: one.alarm(c)})
			}
		}
	}
	return alarms
}

// drifting reports whether the series is among the Alarms.
func (s *series) drifting(tx *history.Tx) bool {
	r := latestRun(tx, s.unit)
	return r != nil && r.product == s.product && s.chart(tx, s.epoch).Drift != spc.Steady
}

// alarm returns the drift alarm. Its text has only values that stay the same while the drift lasts.
func (s *series) alarm(c *spc.Chart) *taktv1.Alarm {
	side, unit, centre := float64(c.Drift), s.characteristic.GetUnit(), c.Baseline.Mean
	from, past := amount(centre, unit), amount(centre+side*c.Margin(s.spec, side), unit)
	detail := phrase.Sprintf("%s: up from %s, past %s", s.recipe, from, past)
	if c.Drift == spc.Down {
		detail = phrase.Sprintf("%s: down from %s, past %s", s.recipe, from, past)
	}
	return control.Occurrence(&alarm.Def{
		Code: "drift." + s.name(), Reaction: alarm.Warn, Priority: alarm.Medium,
		Cause: phrase.Sprintf("The values of %s have drifted from their chart's centre.", s.name()),
		Remedy: phrase.Sprintf("See takt report chart %s %s, and check the tool, the material and the gauge. If the change was meant, use takt quality restart.",
			s.unit, s.name()),
	}, detail)
}
