package controller

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/kind"
)

// tasks returns the unit's maintenance tasks as records, so that the log shows which intervals applied at any time.
func (c *Controller) tasks() (records []*taktv1.Task) {
	for _, t := range c.cfg.Kind.TasksWith(c.cfg.Maintenance) {
		if s, ok := c.unit.Settings.Find(t.Setting); ok {
			t.Every.Count, t.Assumed = uint64(s.Value), t.Assumed && s.Value == s.Default
		}
		records = append(records, &taktv1.Task{
			Name: t.Name, Action: t.Action, Counter: t.Counter, EveryCount: t.Every.Count, EveryHours: t.Every.Hours, EveryDays: t.Every.Days,
			Once: t.Once, Assumed: t.Assumed, Alarms: t.Alarms,
		})
	}
	return records
}

// ChangeMaintenance records other tasks. It reports false if the log has no room for that now.
func (c *Controller) ChangeMaintenance(changes []kind.TaskChange) bool {
	c.wake(0)
	if c.logFull() {
		return false
	}
	c.cfg.Maintenance = changes
	c.announce(c.Epoch(), true)
	return true
}
