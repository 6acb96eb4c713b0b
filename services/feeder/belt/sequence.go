package belt

import (
	"time"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/feeder/belt/signals"
)

// ready reports whether the belt is to move by one cleat.
func (f *feeder) ready() bool {
	if f.drumAtEnd() {
		// Any move drops this drum, so the machine must have asked for it, and S3 and B1 must agree.
		return f.Outlet.Wanted() && !f.endSensorsDiffer()
	}
	if !f.In.On(sig.AtCleat) {
		// The last move was interrupted, and has to be finished.
		return true
	}
	if f.canTip() {
		return true
	}
	// There is no drum to tip. Bring those on the belt to the end, but if the order needs another,
	// first give the roller line time to bring it. That avoids an empty pocket.
	waitedForDrum := f.Now-f.forkBusyAt >= f.set.refill
	return f.pockets.drums() > 0 && (!f.drumNeeded() || waitedForDrum)
}

// drumNeeded reports whether the order needs more drums than the belt holds.
// No more are tipped, because the next order may be for other drums.
func (f *feeder) drumNeeded() bool { return f.pockets.drums() < f.Outlet.Needed() }

// canTip reports whether a drum is to be tipped during this move. The move must start at a cleat:
// the rest of an interrupted move may end before the drum lands.
func (f *feeder) canTip() bool {
	return f.In.On(sig.AtCleat) && (f.Dry() || f.In.On(sig.DrumOnFork) && f.drumNeeded())
}

// cycle moves the belt by one cleat.
//
//  1. If S3 (drum_at_end) or B1 (end_beam) sees a drum, record its release. That begins a transfer.
//  2. Move the belt: see moveOneCleat.
//  3. During that move, tip the drum at S1 (drum_on_fork) if the order needs it: see tip.
func (f *feeder) cycle() sequence.Node {
	drumAtEnd := sequence.Condition{Text: "a drum at the end", Holds: f.drumAtEnd}
	drumToTip := sequence.Condition{
		Text:  phrase.Sprintf("%s, and either a dry cycle or a drum at %s that the order needs", f.Tag(sig.AtCleat), f.Tag(sig.DrumOnFork)),
		Holds: f.canTip,
	}
	return sequence.Series{
		sequence.If{Cond: drumAtEnd, Then: f.Record("record release", f.releaseEndDrum)},
		sequence.Parallel{
			f.moveOneCleat(),
			sequence.If{Cond: drumToTip, Then: f.tip()},
		},
	}
}

func (f *feeder) releaseEndDrum() { f.ReleaseFrom(f.pockets.front().lots) }

// moveOneCleat runs the belt to its next cleat.
//
//  1. In a transfer, switch K3 (belt_run) and K11 (pass_cleat) on, until S3 (drum_at_end) and B1 (end_beam) are off.
//     If the machine stops asking before that, stop the belt and keep the drum back. The move ends there.
//  2. If B2 (at_cleat) is on, run with K3 and K11 for at least belt.bridge_time, and until B2 is off.
//  3. Run with K3 alone until the cleat switch stops the belt: B2 on and B3 (belt_running) off.
//  4. Switch K3 off, and let the belt come to rest.
func (f *feeder) moveOneCleat() sequence.Node {
	inTransfer := sequence.Condition{Text: "a drum to hand over", Holds: f.Outlet.Busy}
	notKeptBack := sequence.Condition{Text: "no drum was kept back", Holds: func() bool { return !f.keptBack }}
	return sequence.Series{
		sequence.If{Cond: inTransfer, Then: f.dropDrum()},
		sequence.If{Cond: notKeptBack, Then: sequence.Series{
			sequence.If{Cond: f.On(sig.AtCleat), Then: f.leaveCleat()},
			f.belt.ToForwardLimit("run to cleat"),
		}},
	}
}

// dropDrum gives up before a second drum can reach the end, whatever the timeout is set to.
func (f *feeder) dropDrum() sequence.Step {
	var began time.Duration
	return sequence.Step{
		Name: "drop drum",
		Enter: func() {
			began = f.Now
			f.belt.Run()
		},
		During: func() {
			if f.Now-began > f.belt.ForwardTime()*4/5 {
				f.raiseDrumStayed()
			}
		},
		Until: sequence.Condition{
			Text:  "the belt's end to be empty, or the machine to stop asking",
			Holds: func() bool { return !f.drumAtEnd() || f.Outlet.Abandoned() },
		},
		Exit:    f.endDrop,
		Timeout: f.set.drop, Alarm: drumStayed, Settings: []string{dropSetting},
	}
}

// endDrop closes the transfer, and tells the machine whether the drum was seen to leave.
func (f *feeder) endDrop() {
	drumLeft := !f.drumAtEnd()
	if !drumLeft {
		f.keepDrumBack()
	}
	f.Outlet.Close(drumLeft)
}

// keepDrumBack stops the belt under a drum that the machine no longer wants, since its guard may be open.
// The drum can still fall while the belt coasts. The machine allows for that.
func (f *feeder) keepDrumBack() {
	f.belt.Stop()
	f.keptBack = true
}

func (f *feeder) leaveCleat() sequence.Step {
	return sequence.Step{
		Name:    "leave cleat",
		Enter:   f.belt.Run,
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
	var startedAt time.Duration
	var dropping bool
	timeToTip := sequence.Condition{
		Text:  "no drum was kept back, and any drop has left time for a tip",
		Holds: func() bool { return !f.keptBack && (!dropping || f.Now-startedAt+f.tipTime() <= f.belt.ForwardTime()) },
	}
	return sequence.Series{
		f.awaitEmptyPocket().OnEnter(func() { startedAt, dropping = f.Now, f.Outlet.Busy() }),
		f.awaitDrop(),
		sequence.If{Cond: timeToTip, Then: sequence.Series{
			f.tipFork().OnEnter(f.noteTippedDrum),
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
	return sequence.Step{
		Name: "await empty pocket",
		Until: sequence.Condition{
			Text: phrase.Sprintf("%s with %s and %s off, or a drum to be kept back",
				f.Tag(sig.BeltRunning), f.Tag(sig.AtCleat), f.Tag(sig.DrumOnBelt)),
			Holds: func() bool {
				emptyPocket := f.In.On(sig.BeltRunning) && !f.In.On(sig.AtCleat) && !f.In.On(sig.DrumOnBelt)
				return emptyPocket || f.keptBack
			},
		},
		Timeout: f.set.leave, Alarm: noPocket, Settings: []string{leaveSetting},
	}
}

func (f *feeder) awaitDrop() sequence.Step {
	return sequence.Step{
		Name:    "await drop",
		Until:   sequence.Condition{Text: "any transfer to end", Holds: func() bool { return !f.Outlet.Busy() }},
		Timeout: f.set.drop, Alarm: drumStayed, Settings: []string{dropSetting},
	}
}

func (f *feeder) seeDrumOnBelt() sequence.Step {
	return sequence.Step{
		Name: "see drum on belt",
		Until: sequence.Condition{
			Text:  phrase.Sprintf("%s, or a dry cycle", f.Tag(sig.DrumOnBelt)),
			Holds: func() bool { return f.In.On(sig.DrumOnBelt) || f.Dry() },
		},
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
