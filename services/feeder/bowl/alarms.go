package bowl

import (
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/phrase"
)

// alarms are those of one track that are raised by its steps and by its bowl.
type alarms struct{ jam, stayed *alarm.Def }

func (t *track) declareAlarms() {
	piece, low, full, queued := t.signals.Piece, t.Tag(t.signals.HopperLow), t.Tag(t.signals.Full), t.Tag(t.signals.Queued)
	t.alarms.jam = &alarm.Def{
		Code: piece + "_jam", Reaction: alarm.Hold, Shelving: alarm.Shelvable,
		Cause: phrase.Sprintf("The %s bowl did not fill its track up to %s, even after a blast of air.", phrase.Text(piece), full),
		Remedy: phrase.Sprintf("Free the track, and check the bowl's drive and that sensor. If the hopper is empty, check %s. If the bowl is only slow, raise %s. Then Unhold.",
			low, piece+fillSetting),
	}
	t.alarms.stayed = &alarm.Def{
		Code: piece + "_stayed", Reaction: alarm.Abort,
		Cause:  phrase.Sprintf("%s still sees a %s with the escapement open.", queued, phrase.Text(piece)),
		Remedy: "Free it and check that sensor, then Clear, Reset and Start.",
	}
	t.raiseJam = t.Alarm(t.alarms.jam)
	t.Watch(alarm.Monitor{
		Alarm: &alarm.Def{
			Code: piece + "_low", Reaction: alarm.Warn,
			Cause:  phrase.Sprintf("%s shows the %s hopper nearly empty.", low, phrase.Text(piece)),
			Remedy: "Fill the hopper, and name the lot if it is a new one.",
		},
		When: t.On(t.signals.HopperLow),
	}, alarm.Monitor{
		Alarm: &alarm.Def{
			Code: piece + "_empty", Reaction: alarm.Suspend,
			Cause:  phrase.Sprintf("No %s is at %s.", phrase.Text(piece), queued),
			Remedy: phrase.Sprintf("Fill the hopper; the feeder resumes by itself. If it has pieces, Stop the machine before checking that sensor and %s.", full),
		},
		When: t.Off(t.signals.Queued), For: t.refillTime, Settings: []string{piece + refillSetting},
	})
}
