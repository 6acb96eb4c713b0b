package belt

import (
	"time"

	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/feeder/belt/signals"
)

const (
	// bridgeTime carries a cleat off its switch, even if that switch's input has stuck off.
	bridgeTime = 300 * time.Millisecond
	// leaveTimeout leaves time for a whole tip before the next cleat stops the belt.
	leaveTimeout = 1500 * time.Millisecond
	// dropTimeout ends before the belt can bring up a second drum.
	dropTimeout = 2400 * time.Millisecond
)

func (f *feeder) ready() bool {
	switch {
	case f.drumAtEnd():
		return f.Outlet.Wanted() && !f.endSensorsDiffer()
	case !f.In.On(sig.AtCleat), f.canTip():
		return true
	}
	// A short wait for the roller line saves a gap on the belt.
	return f.pockets.drums() > 0 && (!f.drumNeeded() || f.Now-f.forkBusyAt >= refillTime)
}

// drumNeeded keeps the belt from holding more than the order takes: the next may be for other drums.
func (f *feeder) drumNeeded() bool { return f.pockets.drums() < f.Outlet.Needed() }

// canTip is false for a move that was cut short, since what is left of it may end before the drum lands.
func (f *feeder) canTip() bool {
	return f.In.On(sig.AtCleat) && (f.Dry() || f.In.On(sig.DrumOnFork) && f.drumNeeded())
}

func (f *feeder) cycle() sequence.Node {
	return sequence.Series{
		sequence.If{
			Cond: sequence.Condition{Text: "a drum at the end", Holds: f.drumAtEnd},
			Then: f.Record("record release", func() { f.ReleaseFrom(f.pockets.front().lots) }),
		},
		sequence.Parallel{
			f.moveOneCleat(),
			sequence.If{Cond: sequence.Condition{Text: "the order needs the drum on the fork", Holds: f.canTip}, Then: f.tip()},
		},
	}
}

func (f *feeder) moveOneCleat() sequence.Node {
	return sequence.Series{
		sequence.If{
			Cond: sequence.Condition{Text: "a drum to hand over", Holds: f.Outlet.Busy},
			Then: sequence.Step{
				Name: "drop drum", Enter: f.belt.Run, Exit: f.endDrop,
				Until: sequence.Condition{
					Text:  "the belt's end to be empty, or the machine to stop asking",
					Holds: func() bool { return !f.drumAtEnd() || f.Outlet.Abandoned() },
				},
				Timeout: dropTimeout, Alarm: drumStayed,
			},
		},
		sequence.If{Cond: sequence.Condition{Text: "no drum was kept back", Holds: func() bool { return !f.keptBack }}, Then: f.runOn()},
	}
}

// endDrop keeps back a drum that the machine no longer wants: its guard may be open. The drum can
// still topple as the belt coasts, which the machine allows for when it is not told that one left.
func (f *feeder) endDrop() {
	if f.keptBack = f.drumAtEnd(); f.keptBack {
		f.belt.Stop()
	}
	f.Outlet.Close(!f.keptBack)
}

func (f *feeder) runOn() sequence.Node {
	return sequence.Series{
		sequence.If{
			Cond: f.InputOn(sig.AtCleat),
			Then: sequence.Step{
				Name: "leave cleat", Enter: f.belt.Run, Dwell: bridgeTime,
				Until:   f.InputOff(sig.AtCleat),
				Timeout: leaveTimeout, Alarm: cleatStayed,
			},
		},
		f.belt.ToForwardLimit("run to cleat"),
	}
}

// tip waits for the transfer to end, since that may stop the belt under the fork.
func (f *feeder) tip() sequence.Node {
	var began time.Duration
	return sequence.Series{
		sequence.Step{
			Name: "await empty pocket", Enter: func() { began = f.Now },
			Until: sequence.Condition{
				Text: phrase.Sprintf("the belt to run with %s off", f.Tag(sig.DrumOnBelt)),
				Holds: func() bool {
					return f.keptBack || f.In.On(sig.BeltRunning) && !f.In.On(sig.AtCleat) && !f.In.On(sig.DrumOnBelt)
				},
			},
			Timeout: leaveTimeout, Alarm: noPocket,
		},
		sequence.Step{
			Name:    "await drop",
			Until:   sequence.Condition{Text: "any transfer to end", Holds: func() bool { return !f.Outlet.Busy() }},
			Timeout: dropTimeout, Alarm: drumStayed,
		},
		sequence.If{
			Cond: sequence.Condition{Text: "the belt runs on for a whole tip", Holds: func() bool { return !f.keptBack && f.Now-began <= leaveTimeout }},
			Then: f.tipDrum(),
		},
	}
}

func (f *feeder) tipDrum() sequence.Node {
	return sequence.Series{
		f.tipFork().OnEnter(func() { f.pockets.at[underTipper] = pocket{content: unsure, lots: f.DrawnLots()} }),
		sequence.Step{
			Name:    "see drum on belt",
			Until:   sequence.Condition{Text: phrase.Literal(f.Tag(sig.DrumOnBelt)), Holds: func() bool { return f.Dry() || f.In.On(sig.DrumOnBelt) }},
			Timeout: time.Second, Alarm: drumNotLanded,
		},
		f.returnFork(),
	}
}

// switchOn holds the return coil while the air comes up. The valve may still be set to tip, and
// would put a drum on the standing belt. The belt itself needs no homing.
func (f *feeder) switchOn() sequence.Node {
	back := f.returnFork()
	back.Name, back.Dwell, back.Timeout = "hold tipper back", returnTime, 2*back.Timeout
	return sequence.Parallel{back, f.power.SwitchOn(returnTime + 200*time.Millisecond)}
}
