package control

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/phrase"
)

// Occurrence returns one occurrence of an alarm, as the API and the events have it.
func Occurrence(d *alarm.Def, detail phrase.Text) *taktv1.Alarm {
	return &taktv1.Alarm{
		Code: d.Code, Reaction: taktv1.Reaction(d.Reaction),
		Cause: d.Cause.String(), Remedy: d.Remedy.String(), Detail: detail.String(),
		CauseKey: d.Cause.Key(), RemedyKey: d.Remedy.Key(), DetailKey: detail.Key(),
		Loss: taktv1.Activity(d.Costs()), Priority: taktv1.Priority(d.Urgency()), Protective: d.Protects(),
	}
}
