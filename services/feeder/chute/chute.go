// Package chute controls the gravity chute that feeds the rim punch.
// Its escapement lets one rim roll, and only when the punch has asked for it.
//
// "The design" in these comments is the punch's source design, a thesis: see docs/commission/machines/punch.md.
package chute

import (
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
	sig "github.com/taktworks/takt/services/feeder/chute/signals"
)

// Kind is the chute feeder.
var Kind = &control.Kind{
	Info:      kind.Info{Name: "chute", Signals: sig.List, Feeder: true, Tasks: tasks},
	Materials: []string{"rim"},
	Build:     build,
}

// escapementTime is assumed.
const escapementTime = 150 * time.Millisecond

var (
	empty = &alarm.Def{
		Code: "chute_empty", Reaction: alarm.Suspend,
		Cause:  "No rim is at B1 (rim_queued).",
		Remedy: "Load rims into the chute; the feeder resumes by itself. If there are some, Stop the machine before checking B1.",
	}
	rimStayed = &alarm.Def{
		Code: "rim_stayed", Reaction: alarm.Abort,
		Cause:  "B1 (rim_queued) still sees a rim with the escapement open.",
		Remedy: "Free the rim and check B1, then Clear, Reset and Start.",
	}
)

func build(u *control.Unit) control.Program {
	queued, unqueued := u.On(sig.RimQueued), u.Off(sig.RimQueued)

	refill := u.Settings.Time("queue.refill_time", 2*time.Second, 200*time.Millisecond, time.Minute, "the longest that the next rim may take to reach the escapement")
	leave := u.Settings.Time("queue.leave_time", time.Second, 200*time.Millisecond, 30*time.Second, "the longest that a rim may take to leave the open escapement")

	u.EStop(sig.EStopOK, sig.EscapementRelease)
	u.Air(sig.AirOK, sig.EStopOK)
	escapement := device.NewCylinder(u.Rack, device.CylinderSpec{
		Name: "escapement", Valve: device.Monostable,
		Home: device.Sprung("close", sig.EscapementClosed, escapementTime),
		Work: device.Driven("open", sig.EscapementRelease, sig.EscapementOpen, escapementTime),
	})
	u.Watch(alarm.Monitor{Alarm: empty, When: unqueued, For: refill})
	u.Interlock(device.Interlock{
		Name: "rim_wanted", Outputs: []signal.DO{sig.EscapementRelease},
		Permit: logic.Or(u.Transferring(), unqueued),
		Remedy: "Keep rims out of the chute during a dry cycle. Clear, Reset and Start.",
	})

	openEscapement := escapement.ToWork()
	closeEscapement := escapement.ToHome()
	return control.Program{
		Home:  closeEscapement,
		Ready: logic.And(u.Wanted(), queued),
		// 1. Record the release of a rim.
		// 2. Open the escapement: Y1 (escapement_release) on, until B3 (escapement_open).
		// 3. Wait for B1 (rim_queued) to go off, and tell the machine that the rim has left.
		// 4. Close the escapement: Y1 off, until B2 (escapement_closed).
		Cycle: sequence.Series{
			u.Record("record release", u.Release()),
			openEscapement,
			sequence.Step{
				Name:    "let rim go",
				Until:   unqueued,
				Exit:    u.CloseTransfer(logic.Always),
				Timeout: leave, Alarm: rimStayed, Settings: []string{"queue.leave_time"},
			},
			closeEscapement,
		},
		Empty:  unqueued,
		Retain: func(retain.Bundle) {},
	}
}
