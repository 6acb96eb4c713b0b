package printer

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
)

const washRemedy = "Wash the screen and the squeegees with thinner, never water. Then Unhold, or Clear, Reset and Start if the guard was opened."

var (
	washDue = &alarm.Def{
		Code: "wash_due", Reaction: alarm.Hold, Loss: alarm.Setup,
		Cause: phrase.Sprintf("Since it was washed, the screen has made as many prints as %s allows.", washSetting), Remedy: washRemedy,
	}
	washAfterStop = &alarm.Def{
		Code: "wash_after_stop", Reaction: alarm.Hold, Loss: alarm.Setup,
		Cause: phrase.Sprintf("The screen has stood with ink in it for longer than %s allows.", longStopSetting), Remedy: washRemedy,
	}
	changeScreen = &alarm.Def{
		Code: "change_screen", Reaction: alarm.Hold, Loss: alarm.Setup,
		Cause:  "The order's artwork, or its size, is not the last drum's, and no sensor tells which screens are fitted.",
		Remedy: "Stop and isolate the machine, fit the order's screens, then Reset and Start. It holds again: Unhold says that they are fitted.",
	}
	screenStood = &alarm.Def{
		Code: "screen_stood", Reaction: alarm.Warn, Priority: alarm.Medium, Shelving: alarm.Protective,
		Cause:  phrase.Sprintf("The last print was longer ago than %s allows, before this controller started, and no wash is on record since.", longStopSetting),
		Remedy: "If the screen was not washed at shutdown, Stop the machine and wash it with thinner. The warning goes with the next drum.",
	}
)

// artwork is what a set of screens is made for. The drum's diameter sets its scale.
type artwork struct {
	name                 string
	lengthMM, diameterMM float64
}

func artworkOf(r recipe.Recipe) artwork {
	d := r.(Drum)
	return artwork{d.Artwork, d.ArtworkMM, d.DiameterMM}
}

// screen decides when to ask for a wash.
type screen struct {
	unit                             *control.Unit
	set                              settings
	prints, sinceWash                control.Counter
	raiseWashDue, raiseWashAfterStop logic.Action
	used                             *logic.Flag
	// watched counts from when this controller first saw the machine, once watching is set.
	watching *logic.Flag
	watched  *logic.Timer
}

func newScreen(u *control.Unit, set settings) screen {
	return screen{
		unit: u, set: set, prints: u.Counter("prints"), sinceWash: u.Counter("prints_since_wash"),
		raiseWashDue: u.Alarm(washDue), raiseWashAfterStop: u.Alarm(washAfterStop),
		used:     logic.NewFlag("this controller has printed", "this controller has not printed"),
		watching: logic.NewFlag("tracking has begun", "tracking has not begun"),
		watched:  u.Timer("the time since tracking began"),
	}
}

// watch is for every scan.
func (s *screen) watch() logic.Action {
	return logic.If(s.watching.Off(), s.watching.Set(), s.watched.Start())
}

func (s *screen) countPrint() logic.Action {
	return logic.All(s.used.Set(), s.prints.Count(), s.sinceWash.Count())
}

// stood holds when ink has been left in the screen for a long stop.
func (s *screen) stood() logic.Condition {
	idle := s.unit.Running("the time since the last print", func() time.Duration {
		since, _ := s.unit.Since("")
		return since
	}, func() logic.Pace { return logic.Rising })
	return logic.And(s.sinceWash.Number().Above(logic.Constant(0, "")), idle.AtLeast(logic.Time(s.set.longStop)))
}

// stoodUnwatched holds when the screen has stood since before this controller started. That is only a warning:
// the screen was probably washed at shutdown, when no controller was running to record it.
func (s *screen) stoodUnwatched() logic.Condition { return logic.And(s.used.Off(), s.stood()) }

// stoodWatched holds when the screen has stood for a long stop, and this controller has run for at least as long.
func (s *screen) stoodWatched() logic.Condition {
	return logic.And(s.watched.Elapsed().AtLeast(logic.Time(s.set.longStop)), s.stood())
}

func (s *screen) printLimitReached() logic.Condition {
	return s.sinceWash.Number().AtLeast(logic.Constant(float64(s.set.printsPerWash), ""))
}

func (s *screen) answered(code string) {
	if code == washDue.Code || code == washAfterStop.Code {
		s.sinceWash.Reset()
	}
}
