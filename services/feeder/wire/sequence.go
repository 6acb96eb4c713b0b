package wire

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/feeder/wire/signals"
)

const (
	// longestFeed fills the trough at half the rated speed.
	longestFeed = 16 * time.Second
	// checkTime is how long a sensor is given to show what it should.
	checkTime = time.Second
)

// ready begins a cycle that either hands over the waiting blank or cuts one.
func (f *feeder) ready() bool {
	if f.blankFits() {
		return f.Outlet.Wanted()
	}
	return f.blankNeeded() && f.order.job != nil && f.threaded() && !f.wrongWire()
}

func (f *feeder) cycle() sequence.Node {
	return sequence.If{
		Cond: sequence.Condition{Text: "a dry cycle", Holds: f.Dry},
		Then: sequence.Series{f.trim(), f.openGate(), f.closeGate()},
		Else: sequence.If{
			Cond: sequence.Condition{Text: "the right blank is waiting", Holds: f.blankFits},
			Then: f.transferBlank(),
			Else: f.cutBlank(),
		},
	}
}

func (f *feeder) transferBlank() sequence.Node {
	return sequence.Series{
		f.Record("record release", f.releaseBlank),
		f.openGate(),
		f.letGo("let blank go", func() { f.Outlet.Close(true) }),
		f.closeGate(),
	}
}

func (f *feeder) cutBlank() sequence.Node {
	var job *device.Job
	return sequence.Series{
		sequence.Step{Name: "note size and lot", Enter: func() {
			job = f.order.job
			f.beginBlank()
		}},
		sequence.If{Cond: sequence.Condition{Text: "wire may be past the shear", Holds: f.littered}, Then: f.trim()},
		f.feed.Run("feed wire", longestFeed, func() *device.Job { return job }),
		f.cut(),
		sequence.Step{
			Name:    "check blank",
			Until:   f.InputOn(sig.WireInTrough),
			Exit:    func() { f.blank.measured.lengthMM, f.blank.waiting = f.feed.Moved(sig.Wire), true },
			Timeout: checkTime, Alarm: noBlank,
		},
	}
}

// cut is unbroken so that single-stepping never leaves the shear closed.
func (f *feeder) cut() sequence.Node { return sequence.NoPause{f.closeShear(), f.openShear()} }

// trim scraps everything past the shear, so that the next blank is measured from a known end.
func (f *feeder) trim() sequence.Node {
	return sequence.Series{f.cut(), f.openDump(), f.letGo("let scrap go", nil), f.closeDump()}
}

func (f *feeder) letGo(name string, gone func()) sequence.Node {
	return sequence.Step{
		Name: name, Exit: gone,
		Until:   f.InputOff(sig.WireInTrough),
		Timeout: checkTime, Alarm: troughNotEmpty,
	}
}

func (f *feeder) awaitStill() sequence.Node {
	return sequence.Step{
		Name:    "check wire still",
		Until:   sequence.Condition{Text: "the feed to be at rest", Holds: f.feed.Still},
		Timeout: 4 * time.Second, Alarm: wireNotStill,
	}
}

// home keeps a blank that is known to be whole, and scraps any other wire past the shear.
func (f *feeder) home() sequence.Node {
	return sequence.Series{
		sequence.Parallel{f.openShear(), f.closeGate(), f.closeDump()},
		sequence.If{
			Cond: sequence.Condition{Text: "unknown wire may be past the shear", Holds: func() bool { return f.littered() && !f.blank.waiting }},
			Then: f.trim(),
		},
	}
}
