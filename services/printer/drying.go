package printer

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
)

var inkWet = &alarm.Def{
	Code: "ink_wet", Reaction: alarm.Suspend, Loss: alarm.Blocked, Priority: alarm.Low,
	Cause:  "This colour goes over an earlier pass, whose last drum has not had its drying time.",
	Remedy: "Wait. The machine resumes by itself.",
}

func (m *machine) job() Drum { return m.Recipe().(Drum) }

// dryingLeft counts from the last drum of the earlier pass, since the machine cannot identify a drum.
// If that pass is not in this machine's log, the drums are taken to be dry.
func (m *machine) dryingLeft() time.Duration {
	job := m.job()
	if job.PrintsOver == "" {
		return 0
	}
	since, printed := m.Since(job.PrintsOver)
	if !printed {
		return 0
	}
	return time.Duration(job.DryingMin*float64(time.Minute)) - since
}

func (m *machine) firstPassWet() logic.Condition {
	return m.Running("the earlier pass's remaining drying time", m.dryingLeft, func() logic.Pace {
		if m.dryingLeft() > 0 {
			return logic.Falling
		}
		return logic.Still
	}).Above(logic.Time(0))
}

func (m *machine) dryingDetail() phrase.Text {
	return phrase.Sprintf("%s needed %s more", m.job().PrintsOver, m.dryingLeft().Round(time.Second))
}
