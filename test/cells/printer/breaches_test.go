package printer_test

import (
	"time"

	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim/simtest"
	belt "github.com/taktworks/takt/services/feeder/belt/signals"
	sig "github.com/taktworks/takt/services/printer/signals"
)

const (
	stroke = 2 * time.Second
	// turn is longer than any travel to a hard-wired stop.
	turn = 7 * time.Second
)

type action = func(*simtest.Bench)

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
	powered  = drive(sig.PowerOn)
	bladeSet = then(powered, simtest.Pulse(stroke, sig.SqueegeeRight))
	loaded   = then(bladeSet, simtest.Pulse(stroke, sig.LampLoad))
	clamped  = then(loaded, simtest.Pulse(turn, sig.RollersTurn), simtest.Pulse(stroke, sig.ClampClose))
	printed  = then(clamped, simtest.Pulse(turn, sig.FrameRight))

	halfway = then(clamped, simtest.Pulse(stroke, sig.FrameRight), simtest.Pulse(stroke))
	invited = then(bladeSet, simtest.Pulse(400*time.Millisecond, sig.LampLoad))
	// nextColour takes the printed drum out, waits, and prints the second colour on it.
	nextColour = func(wait time.Duration) action {
		return then(
			simtest.Pulse(stroke, sig.ClampRelease), simtest.Pulse(stroke, sig.EjectorExtend, sig.SqueegeeLeft), simtest.Pulse(wait),
			func(b *simtest.Bench) { b.Stock = "drum-55gal-colour-2" },
			simtest.Pulse(stroke, sig.LampLoad), simtest.Pulse(turn, sig.RollersTurn), simtest.Pulse(stroke, sig.ClampClose), simtest.Pulse(turn, sig.FrameLeft))
	}
)

var printerBreaches = []simtest.Breach{
	{Interlock: "estop", Before: fault("estop"), Break: simtest.Pulse(stroke, sig.FrameRight), Violation: "with the e-stop pressed"},
	{Interlock: "guard", Before: fault("guard-open"), Break: simtest.Pulse(stroke, sig.RollersTurn), Violation: "with the guard open"},
	{Interlock: "blade_for_right", Before: powered, Break: simtest.Pulse(stroke, sig.FrameRight), Violation: "without that direction's blade"},
	{Interlock: "blade_for_left", Before: then(bladeSet, simtest.Pulse(turn, sig.FrameRight)), Break: simtest.Pulse(stroke, sig.FrameLeft), Violation: "without that direction's blade"},
	{Interlock: "drum_clamped", Before: loaded, Break: simtest.Pulse(stroke, sig.FrameRight), Violation: "a drum that was not clamped"},
	{Interlock: "drum_clamped", Before: invited, Break: simtest.Pulse(stroke, sig.FrameRight), Violation: "or a moving frame"},
	{Interlock: "print_recorded", Before: printed, Break: nextColour(14 * time.Minute), Violation: "overprinted by the next colour"},
	{Interlock: "frame_parked", Before: halfway, Break: simtest.Pulse(stroke, sig.ClampRelease), Violation: "with the frame between its ends"},
	{Interlock: "frame_parked", Before: then(bladeSet, drive(sig.FrameRight)), Break: simtest.Pulse(stroke, sig.LampLoad), Violation: "or a moving frame"},
	{Interlock: "frame_stopped", Before: then(bladeSet, drive(sig.FrameRight)), Break: simtest.Pulse(stroke, sig.SqueegeeLeft), Violation: "without that direction's blade"},
	{Interlock: "clamp_open", Before: halfway, Break: simtest.Pulse(stroke, sig.RollersTurn), Violation: "turned against a clamped drum"},
	{Interlock: "clamp_open", Before: clamped, Break: simtest.Pulse(stroke, sig.EjectorExtend), Violation: "with the clamp in its way"},
	{Interlock: "clamp_open", Before: printed, Break: then(simtest.Pulse(stroke, sig.SqueegeeLeft), simtest.Pulse(stroke, sig.FrameLeft)), Violation: "back over the same drum"},
	{Interlock: "cradle_level", Before: then(bladeSet, drive(sig.EjectorExtend)), Break: simtest.Pulse(stroke, sig.FrameRight), Violation: "with the cradle tilted"},
	{Interlock: "cradle_level", Before: then(powered, drive(sig.EjectorExtend)), Break: simtest.Pulse(stroke, sig.ClampClose), Violation: "with the clamp in its way"},
	{Interlock: "belt_quiet", Before: invited, Break: simtest.Pulse(stroke, sig.ClampClose), Violation: "rolled into a closed clamp"},
	{Interlock: "belt_quiet", Before: invited, Break: simtest.Pulse(stroke, sig.EjectorExtend), Violation: "a tilted cradle"},
	// A drive has one demand, so this needs no interlock; the twin still has to see it.
	{Break: simtest.Pulse(stroke, sig.FrameLeft, sig.FrameRight), Violation: "both directions of the frame"},
}

var (
	leaveCleat = simtest.Pulse(500*time.Millisecond, belt.BeltRun, belt.PassCleat)
	tipOne     = then(drive(belt.PowerOn), leaveCleat, simtest.Pulse(stroke, belt.BeltRun, belt.TipperTip))
	loadOne    = then(tipOne, simtest.Pulse(2*stroke, belt.BeltRun, belt.TipperReturn))
	beltFull   = then(loadOne, loadOne, loadOne, loadOne, loadOne)
	// cradleTaken has one drum in the printer, and the next at the belt's end.
	cradleTaken = then(beltFull, loadOne)
)

var beltBreaches = []simtest.Breach{
	{Interlock: "estop", Before: fault("estop"), Break: simtest.Pulse(stroke, belt.BeltRun), Violation: "with the e-stop pressed"},
	{Interlock: "belt_running", Before: drive(belt.PowerOn), Break: simtest.Pulse(stroke, belt.TipperTip), Violation: "onto a stopped belt"},
	{Interlock: "pocket_empty", Before: beltFull, Break: simtest.Pulse(stroke, belt.TipperTip), Violation: "onto a full belt"},
	{
		Interlock: "pocket_empty", Before: then(tipOne, simtest.Pulse(2*stroke, belt.TipperReturn), simtest.Pulse(time.Second, belt.TipperTip)),
		Break: simtest.Pulse(stroke, belt.BeltRun, belt.TipperTip), Violation: "onto another drum",
	},
	{Interlock: "drum_wanted", Before: then(cradleTaken, leaveCleat), Break: simtest.Pulse(stroke, belt.BeltRun), Violation: "a second drum ran into the first"},
	{Interlock: "stop_at_end", Before: beltFull, Break: simtest.Pulse(turn, belt.BeltRun, belt.PassCleat), Violation: "a second drum ran into the first"},
}
