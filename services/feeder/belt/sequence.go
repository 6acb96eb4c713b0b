package belt

import (
	"time"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/feeder/belt/signals"
)

// ready holds when the belt is to move by one cleat.
func (f *feeder) ready() logic.Condition {
	// Any move drops a drum at the end, so the machine must have asked for it, and S3 and B1 must agree.
	toDrop := logic.And(f.On(sig.DrumAtEnd), f.On(sig.EndBeam), f.Wanted())
	interrupted := f.Off(sig.AtCleat)
	// With no drum to tip, bring those on the belt to the end. If the order needs another,
	// first give the roller line time to bring it. That avoids an empty pocket.
	waitedForDrum := f.forkIdle.Elapsed().AtLeast(logic.Time(f.set.refill))
	toBring := logic.And(f.pockets.mayHoldOne(), logic.Or(logic.Not(f.drumNeeded()), waitedForDrum))
	return logic.Or(toDrop, logic.And(f.endEmpty(), logic.Or(interrupted, f.drumToTip(), toBring)))
}

// drumNeeded holds when the order needs more drums than the belt has.
// No more are tipped, because the next order may be for other drums.
func (f *feeder) drumNeeded() logic.Condition {
	needed := logic.Quantity("the number of drums that the order needs", func() float64 { return float64(f.Outlet.Needed()) })
	return f.pockets.drums().Below(needed)
}

func (f *feeder) drumToTip() logic.Condition { return logic.And(f.On(sig.DrumOnFork), f.drumNeeded()) }

// canTip holds when the fork is to tip during this move. The move must start at a cleat:
// the rest of an interrupted move may end before the drum lands.
func (f *feeder) canTip() logic.Condition {
	return logic.And(f.On(sig.AtCleat), logic.Or(f.DryCycle(), f.drumToTip()))
}

// cycle moves the belt by one cleat.
//
//  1. If S3 (drum_at_end) or B1 (end_beam) sees a drum, record its release. That begins a transfer.
//  2. Move the belt: see moveOneCleat.
//  3. During that move, tip the drum at S1 (drum_on_fork) if the order needs it: see tip.
func (f *feeder) cycle() sequence.Node {
	release := logic.Do("record the release of a part", func() { f.ReleaseFrom(f.pockets.front().lots) })
	return sequence.Series{
		sequence.If{Cond: f.drumAtEnd(), Then: f.Record("record release", release)},
		sequence.Parallel{
			f.moveOneCleat(),
			sequence.If{Cond: f.canTip(), Then: f.tip()},
		},
	}
}

// moveOneCleat runs the belt to its next cleat.
//
//  1. In a transfer, switch K3 (belt_run) and K11 (pass_cleat) on, until S3 (drum_at_end) and B1 (end_beam) are off.
//     If the machine stops asking before that, stop the belt and keep the drum back. The move ends there.
//  2. If B2 (at_cleat) is on, run with K3 and K11 for at least belt.bridge_time, and until B2 is off.
//  3. Run with K3 alone until the cleat switch stops the belt: B2 on and B3 (belt_running) off.
//  4. Switch K3 off, and let the belt come to rest.
func (f *feeder) moveOneCleat() sequence.Node {
	return sequence.Series{
		sequence.If{Cond: f.Transferring(), Then: f.dropDrum()},
		sequence.If{Cond: f.keptBack.Off(), Then: sequence.Series{
			sequence.If{Cond: f.On(sig.AtCleat), Then: f.leaveCleat()},
			f.belt.ToForwardLimit("run to cleat"),
		}},
	}
}

// dropDrum gives up before a second drum can reach the end, whatever the timeout is set to.
func (f *feeder) dropDrum() sequence.Step {
	dropping := f.Timer("the time since the drop began")
	longest := logic.Span("four fifths of the belt's move", func() time.Duration { return f.belt.ForwardTime() * 4 / 5 })
	return sequence.Step{
		Name:    "drop drum",
		Enter:   logic.All(dropping.Start(), f.belt.Run()),
		During:  logic.If(dropping.Elapsed().Above(longest), f.raiseDrumStayed),
		Until:   logic.Or(f.endEmpty(), f.Abandoned()),
		Exit:    logic.All(logic.If(f.drumAtEnd(), f.keepDrumBack()), f.CloseTransfer(f.endEmpty())),
		Timeout: f.set.drop, Alarm: drumStayed, Settings: []string{dropSetting},
	}
}

// keepDrumBack stops the belt under a drum that the machine no longer wants, since its guard may be open.
// The drum can still fall while the belt coasts. The machine allows for that.
func (f *feeder) keepDrumBack() logic.Action { return logic.All(f.belt.Stop(), f.keptBack.Set()) }

func (f *feeder) leaveCleat() sequence.Step {
	return sequence.Step{
		Name:    "leave cleat",
		Enter:   f.belt.Run(),
		Dwell:   f.set.bridge,
		Until:   f.Off(sig.AtCleat),
		Timeout: f.set.leave, Alarm: cleatStayed, Settings: []string{leaveSetting},
	}
}

// tip puts the drum on the fork onto the running belt.
//
//  1. Wait for an empty pocket to move under the fork: B3 (belt_running) on, B2 (at_cleat) and S2 (drum_on_belt) off.
//  2. Wait for any transfer to end, since keeping a drum back stops the belt.
//  3. End here if a drum was kept back, or if a drop has left too little of the move for a tip. That pocket stays empty.
//  4. Tip the fork: Y1 (tipper_tip), until B5 (tipper_tipped).
//  5. Wait for S2 to see the drum, except in a dry cycle.
//  6. Return the fork: Y2 (tipper_return), until B4 (tipper_home).
func (f *feeder) tip() sequence.Node {
	moving := f.Timer("the time since the move began")
	dropping := logic.NewFlag("this move drops a drum", "this move drops no drum")
	spare := logic.Span("the belt's move less the tip's time", func() time.Duration { return f.belt.ForwardTime() - f.tipTime() })
	timeToTip := logic.And(f.keptBack.Off(), logic.Or(dropping.Off(), moving.Elapsed().AtMost(spare)))
	return sequence.Series{
		f.awaitEmptyPocket().OnEnter(moving.Start(), dropping.Assign(f.Transferring())),
		f.awaitDrop(),
		sequence.If{Cond: timeToTip, Then: sequence.Series{
			f.tipFork().OnEnter(f.noteTippedDrum()),
			f.seeDrumOnBelt(),
			f.returnFork(),
		}},
	}
}

// tipTime plans a move, so it has no margin for a tip that is not yet measured. The interlock belt_running protects the drum.
func (f *feeder) tipTime() time.Duration {
	if tip := f.tipper.Working(); tip.Measured() {
		return tip.Expected()
	}
	return f.tipper.Working().Travel
}

func (f *feeder) awaitEmptyPocket() sequence.Step {
	emptyPocket := logic.And(f.On(sig.BeltRunning), f.Off(sig.AtCleat), f.Off(sig.DrumOnBelt))
	return sequence.Step{
		Name:    "await empty pocket",
		Until:   logic.Or(emptyPocket, f.keptBack.On()),
		Timeout: f.set.leave, Alarm: noPocket, Settings: []string{leaveSetting},
	}
}

func (f *feeder) awaitDrop() sequence.Step {
	return sequence.Step{
		Name:    "await drop",
		Until:   logic.Not(f.Transferring()),
		Timeout: f.set.drop, Alarm: drumStayed, Settings: []string{dropSetting},
	}
}

func (f *feeder) seeDrumOnBelt() sequence.Step {
	return sequence.Step{
		Name:    "see drum on belt",
		Until:   logic.Or(f.On(sig.DrumOnBelt), f.DryCycle()),
		Timeout: f.set.land, Alarm: drumNotLanded, Settings: []string{landSetting},
	}
}

// switchOn runs at every Reset. Its two steps run together. The belt itself needs no homing.
//
//  1. Switch Y2 (tipper_return) on for at least tipper.return.travel, and until B4 (tipper_home). The valve may still be
//     set to tip, and would put a drum on the stopped belt as the air comes up.
//  2. Switch Y8 (power_on) on, wait for B6 (air_ok), and let an interrupted stroke end.
func (f *feeder) switchOn() sequence.Node {
	holdBack := f.returnFork()
	holdBack.Name = "hold tipper back"
	holdBack.Dwell = f.tipper.Homeward().Travel
	// The fork cannot move until the air is up.
	holdBack.Timeout *= 2
	return sequence.Parallel{holdBack, f.power.SwitchOn()}
}
