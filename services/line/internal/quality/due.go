package quality

import (
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/line/internal/history"
)

// dueAlarms returns an alarm for each check that is due on the parts that a machine last made.
func dueAlarms(tx *history.Tx, unit string, now time.Time) (alarms []*taktv1.AlarmRaised) {
	r := lastProductive(tx, unit)
	if r == nil || r.last == 0 {
		return nil
	}
	for _, s := range r.sampled(tx) {
		parts, every := int64(s.characteristic.GetEveryParts()), time.Duration(s.characteristic.GetEveryS())*time.Second
		if parts == 0 && every == 0 {
			continue
		}
		// With no sample since the recipe changed, both count from then.
		var at history.Moment
		var checked int64
		if !tx.Row(`SELECT at, part FROM quality_results WHERE campaign = ? AND name = ? ORDER BY sample DESC`, r.campaign, s.name()).Scan(&at, &checked) {
			tx.Row(`SELECT at, first - 1 FROM quality_runs WHERE unit = ? AND campaign = ? AND last > 0 ORDER BY last`, unit, r.campaign).Scan(&at, &checked)
		}
		if made := r.last - checked; parts > 0 && made >= parts || every > 0 && made > 0 && now.Sub(at.Time()) >= every {
			alarms = append(alarms, &taktv1.AlarmRaised{Unit: unit, Alarm: control.Occurrence(&alarm.Def{
				Code: "check_due." + s.name(), Reaction: alarm.Warn, Priority: alarm.Low,
				Cause: phrase.Sprintf("The check of %s is due.", s.name()), Remedy: "Check the last part, and enter the sample.",
			}, phrase.Literal(r.recipe))})
		}
	}
	return alarms
}
