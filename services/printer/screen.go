package printer

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/recipe"
)

// Both are assumed. longStop is under the ink's 15 minutes of drying.
const (
	printsPerWash = 500
	longStop      = 10 * time.Minute
)

const washRemedy = "Wash the screen and the squeegees with thinner, never water. Then Unhold, or Clear, Reset and Start if the guard was opened."

var (
	washDue = &alarm.Def{
		Code: "wash_due", Reaction: alarm.Hold, Loss: alarm.Setup,
		Cause: "The screen has made 500 prints since it was washed.", Remedy: washRemedy,
	}
	washAfterStop = &alarm.Def{
		Code: "wash_after_stop", Reaction: alarm.Hold, Loss: alarm.Setup,
		Cause: "The screen has stood for 10 minutes with ink in it.", Remedy: washRemedy,
	}
	changeScreen = &alarm.Def{
		Code: "change_screen", Reaction: alarm.Hold, Loss: alarm.Setup,
		Cause:  "The order's artwork, or its size, is not the last drum's, and no sensor tells which screens are fitted.",
		Remedy: "Stop and isolate the machine, fit the order's screens, then Reset and Start. It holds again: Unhold says that they are fitted.",
	}
	screenStood = &alarm.Def{
		Code: "screen_stood", Reaction: alarm.Warn, Priority: alarm.Medium, Shelving: alarm.Protective,
		Cause:  "The last print was over 10 minutes ago, before this controller started, and no wash is on record since.",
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
	prints, sinceWash                control.Counter
	raiseWashDue, raiseWashAfterStop func()
	// used is whether this controller has printed.
	used bool
}

func newScreen(u *control.Unit) screen {
	return screen{
		unit: u, prints: u.Counter("prints"), sinceWash: u.Counter("prints_since_wash"),
		raiseWashDue: u.Alarm(washDue), raiseWashAfterStop: u.Alarm(washAfterStop),
	}
}

func (s *screen) countPrint() {
	s.used = true
	s.prints.Add(1)
	s.sinceWash.Add(1)
}

// stood reports whether ink has been left in the screen for a long stop.
func (s *screen) stood() bool {
	if s.sinceWash.Total() == 0 {
		return false
	}
	since, _ := s.unit.Since("")
	return since >= longStop
}

// stoodUnwatched reports whether the screen has stood since before this controller started. That is only a warning:
// the screen was probably washed at shutdown, when no controller was running to record it.
func (s *screen) stoodUnwatched() bool { return !s.used && s.stood() }

// stoodWatched reports whether the screen has stood for a long stop, and this controller has run for at least as long.
func (s *screen) stoodWatched() bool { return s.unit.Now >= longStop && s.stood() }

func (s *screen) printLimitReached() bool { return s.sinceWash.Total() >= printsPerWash }

func (s *screen) answered(code string) {
	if code == washDue.Code || code == washAfterStop.Code {
		s.sinceWash.Reset()
	}
}
