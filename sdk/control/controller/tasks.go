package controller

import taktv1 "github.com/taktworks/takt/proto/takt/v1"

// tasks returns the unit's maintenance tasks as records, so that the log shows which intervals applied at any time.
func (cfg Config) tasks() (records []*taktv1.Task) {
	for _, t := range cfg.Kind.TasksWith(cfg.Maintenance) {
		records = append(records, &taktv1.Task{
			Name: t.Name, Action: t.Action, Counter: t.Counter, EveryCount: t.Every.Count, EveryHours: t.Every.Hours, EveryDays: t.Every.Days,
			Once: t.Once, Assumed: t.Assumed, Alarms: t.Alarms,
		})
	}
	return records
}
