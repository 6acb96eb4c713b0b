package printer_test

import (
	"time"

	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim/simtest"
	belt "github.com/taktworks/takt/services/feeder/belt/signals"
	io "github.com/taktworks/takt/services/printer/signals"
)

const (
	stroke = 2 * time.Second
	// turn is longer than any travel to a hard-wired stop.
	turn = 7 * time.Second
)

type action = func(*simtest.Bench)

func hold(d time.Duration, outputs ...signal.DO) action {
	return func(b *simtest.Bench) { b.Pulse(d, outputs...) }
}

func pulse(outputs ...signal.DO) action { return hold(stroke, outputs...) }

func drive(output signal.DO) action { return func(b *simtest.Bench) { b.Drive(output) } }

func fault(name string) action { return func(b *simtest.Bench) { b.SetFault(name, true) } }

func then(actions ...action) action {
	return func(b *simtest.Bench) {
		for _, do := range actions {
			do(b)
		}
	}
}

// Each of these takes the twin one stage further than the last.
var (
	powered  = drive(io.PowerOn)
	bladeSet = then(powered, pulse(io.SqueegeeRight))
	loaded   = then(bladeSet, pulse(io.LampLoad))
	clamped  = then(loaded, hold(turn, io.RollersTurn), pulse(io.ClampClose))
	printed  = then(clamped, hold(turn, io.FrameRight))

	halfway = then(clamped, pulse(io.FrameRight), hold(stroke))
	invited = then(bladeSet, hold(400*time.Millisecond, io.LampLoad))
	// nextColour takes the printed drum out, waits, and prints the second colour on it.
	nextColour = func(wait time.Duration) action {
		return then(
			pulse(io.ClampRelease), pulse(io.EjectorExtend, io.SqueegeeLeft), hold(wait),
			func(b *simtest.Bench) { b.Stock = "drum-55gal-colour-2" },
			pulse(io.LampLoad), hold(turn, io.RollersTurn), pulse(io.ClampClose), hold(turn, io.FrameLeft))
	}
)

var printerBreaches = []simtest.Breach{
	{Interlock: "estop", Before: fault("estop"), Break: pulse(io.FrameRight), Violation: "with the e-stop pressed"},
	{Interlock: "guard", Before: fault("guard-open"), Break: pulse(io.RollersTurn), Violation: "with the guard open"},
	{Interlock: "blade_for_right", Before: powered, Break: pulse(io.FrameRight), Violation: "without that direction's blade"},
	{Interlock: "blade_for_left", Before: then(bladeSet, hold(turn, io.FrameRight)), Break: pulse(io.FrameLeft), Violation: "without that direction's blade"},
	{Interlock: "drum_clamped", Before: loaded, Break: pulse(io.FrameRight), Violation: "a drum that was not clamped"},
	{Interlock: "drum_clamped", Before: invited, Break: pulse(io.FrameRight), Violation: "or a moving frame"},
	{Interlock: "print_recorded", Before: printed, Break: nextColour(14 * time.Minute), Violation: "overprinted by the next colour"},
	{Interlock: "frame_parked", Before: halfway, Break: pulse(io.ClampRelease), Violation: "with the frame between its ends"},
	{Interlock: "frame_parked", Before: then(bladeSet, drive(io.FrameRight)), Break: pulse(io.LampLoad), Violation: "or a moving frame"},
	{Interlock: "frame_stopped", Before: then(bladeSet, drive(io.FrameRight)), Break: pulse(io.SqueegeeLeft), Violation: "without that direction's blade"},
	{Interlock: "clamp_open", Before: halfway, Break: pulse(io.RollersTurn), Violation: "turned against a clamped drum"},
	{Interlock: "clamp_open", Before: clamped, Break: pulse(io.EjectorExtend), Violation: "with the clamp in its way"},
	{Interlock: "clamp_open", Before: printed, Break: then(pulse(io.SqueegeeLeft), pulse(io.FrameLeft)), Violation: "back over the same drum"},
	{Interlock: "cradle_level", Before: then(bladeSet, drive(io.EjectorExtend)), Break: pulse(io.FrameRight), Violation: "with the cradle tilted"},
	{Interlock: "cradle_level", Before: then(powered, drive(io.EjectorExtend)), Break: pulse(io.ClampClose), Violation: "with the clamp in its way"},
	{Interlock: "belt_quiet", Before: invited, Break: pulse(io.ClampClose), Violation: "rolled into a closed clamp"},
	{Interlock: "belt_quiet", Before: invited, Break: pulse(io.EjectorExtend), Violation: "a tilted cradle"},
	// A drive has one demand, so this needs no interlock; the twin still has to see it.
	{Interlock: "opposing contactors", Break: pulse(io.FrameLeft, io.FrameRight), Violation: "both directions of the frame"},
}

var (
	leaveCleat = hold(500*time.Millisecond, belt.BeltRun, belt.PassCleat)
	tipOne     = then(drive(belt.PowerOn), leaveCleat, pulse(belt.BeltRun, belt.TipperTip))
	loadOne    = then(tipOne, hold(2*stroke, belt.BeltRun, belt.TipperReturn))
	beltFull   = then(loadOne, loadOne, loadOne, loadOne, loadOne)
	// cradleTaken has one drum in the printer, and the next at the belt's end.
	cradleTaken = then(beltFull, loadOne)
)

var beltBreaches = []simtest.Breach{
	{Interlock: "estop", Before: fault("estop"), Break: pulse(belt.BeltRun), Violation: "with the e-stop pressed"},
	{Interlock: "belt_running", Before: drive(belt.PowerOn), Break: pulse(belt.TipperTip), Violation: "onto a stopped belt"},
	{Interlock: "pocket_empty", Before: beltFull, Break: pulse(belt.TipperTip), Violation: "onto a full belt"},
	{
		Interlock: "pocket_empty", Before: then(tipOne, hold(2*stroke, belt.TipperReturn), hold(time.Second, belt.TipperTip)),
		Break: pulse(belt.BeltRun, belt.TipperTip), Violation: "onto another drum",
	},
	{Interlock: "drum_wanted", Before: then(cradleTaken, leaveCleat), Break: pulse(belt.BeltRun), Violation: "a second drum ran into the first"},
	{Interlock: "stop_at_end", Before: beltFull, Break: hold(turn, belt.BeltRun, belt.PassCleat), Violation: "a second drum ran into the first"},
}
