package punch

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/setting"
	sig "github.com/taktworks/takt/services/punch/signals"
)

// The motions, with their default times. All are assumed.
var (
	roll = device.MotionSpec{Name: "rim.roll", Travel: 800 * time.Millisecond, Meaning: "for a rim to roll into the cradle"}

	cradle = device.CylinderSpec{
		Name: "cradle", Valve: device.Bistable,
		Home: device.Driven("return", sig.CradleReturn, sig.CradleHome, 600*time.Millisecond),
		Work: device.Driven("tilt", sig.CradleTilt, sig.CradleTilted, 1200*time.Millisecond).Needed(),
	}
	pusher = device.CylinderSpec{
		Name: "pusher", Valve: device.ClosedCentre,
		Home: device.Driven("retract", sig.PusherRetract, sig.PusherRetracted, 400*time.Millisecond),
		Work: device.Driven("extend", sig.PusherExtend, sig.PusherExtended, 1200*time.Millisecond),
	}
	punch = device.CylinderSpec{
		Name: "punch", Valve: device.Monostable,
		Home: device.Sprung("withdraw", sig.PunchUp, 400*time.Millisecond),
		Work: device.Driven("lower", sig.PunchStroke, sig.PunchDown, 500*time.Millisecond),
	}
	ejector = device.CylinderSpec{
		Name: "ejector", Valve: device.Bistable,
		Home: device.Driven("retract", sig.EjectorRetract, sig.EjectorRetracted, 500*time.Millisecond),
		Work: device.Driven("extend", sig.EjectorExtend, sig.EjectorExtended, 700*time.Millisecond),
	}
)

// settings are the punch's own. Its motions declare theirs.
type settings struct {
	settle, stop, exit time.Duration
	// These judge a recipe.
	tiltForceN, pushForceN, friction, largestHoleMM float64
	// cycle adds up the steps that follow one another, without the feeder's and the network's share.
	cycle time.Duration
}

// readSettings has the design's own figures for the wait after S1, the friction and the forces at 6 bar. The rest are assumed.
func readSettings(sheet *setting.Sheet) settings {
	s := settings{
		settle:        sheet.Time("rim.settle", time.Second, 100*time.Millisecond, 10*time.Second, "how long a rim takes to come to rest in the cradle"),
		stop:          sheet.Time("pusher.stop_time", 50*time.Millisecond, 20*time.Millisecond, time.Second, "how long the pusher's valve takes to close"),
		exit:          sheet.Time("exit.clear_time", 2*time.Second, 500*time.Millisecond, 30*time.Second, "the longest that a rim may take to pass the exit switch"),
		tiltForceN:    sheet.Number("cradle.force", "N", 990, 100, 10_000, "the force with which the cylinder tilts the cradle"),
		pushForceN:    sheet.Number("pusher.force", "N", 483, 50, 5000, "the force of the pusher and of the ejector"),
		friction:      sheet.Number("rim.friction", "", 0.74, 0.05, 1.5, "the friction of a rim that slides on the table"),
		largestHoleMM: sheet.Number("punch.largest_hole", "mm", 25, 5, 100, "the largest hole that the punch can make"),
	}
	tilt, upright := cradle.Travels(sheet)
	push, back := pusher.Travels(sheet)
	down, up := punch.Travels(sheet)
	eject, ejectorBack := ejector.Travels(sheet)
	s.cycle = roll.Read(sheet).Travel + s.settle + tilt + push + device.Overrun + s.stop + down + up + back + max(eject+ejectorBack, upright)
	return s
}
