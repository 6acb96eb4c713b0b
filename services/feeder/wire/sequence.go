package wire

import (
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/feeder/wire/signals"
)

// ready holds when the waiting blank can be transferred, or a new one can be cut.
func (f *feeder) ready() logic.Condition {
	transfer := logic.And(f.blankFits(), f.Wanted())
	cut := logic.And(logic.Not(f.blankFits()), f.blankNeeded(), f.ordered(), f.threaded(), f.rightWire())
	return logic.Or(transfer, cut)
}

// cycle either transfers the blank that is waiting or cuts one. A dry cycle trims, then opens and closes the gate.
func (f *feeder) cycle() sequence.Node {
	return sequence.If{
		Cond: f.DryCycle(),
		Then: sequence.Series{f.trim(), f.openGate(), f.closeGate()},
		Else: sequence.If{
			Cond: f.blankFits(),
			Then: f.transferBlank(),
			Else: f.cutBlank(),
		},
	}
}

// transferBlank lets the waiting blank slide to the coiler.
//
//  1. Record the release of the blank.
//  2. Open the gate: Y2 (gate_release) on, until B5 (gate_open).
//  3. Wait for B3 (wire_in_trough) to go off, and tell the coiler that the blank has left.
//  4. Close the gate: Y2 off, until B4 (gate_closed).
func (f *feeder) transferBlank() sequence.Node {
	return sequence.Series{
		f.Record("record release", f.releaseBlank()),
		f.openGate(),
		f.letGo("let blank go").OnExit(f.CloseTransfer(logic.Always)),
		f.closeGate(),
	}
}

// cutBlank leaves a new blank in the trough.
//
//  1. Note the order's size and the coil's lot.
//  2. If wire may be past the shear, scrap it: see trim.
//  3. Feed the blank's length with M3.
//  4. Close the shear (Q4, until I5) and open it (Y1, until B2).
//  5. Check that B3 (wire_in_trough) is on, and note the length that the wheel measured.
func (f *feeder) cutBlank() sequence.Node {
	feed := f.feed.Run("feed wire", f.set.longestFeed(), func() *device.Job { return f.blank.job })
	feed.Settings = []string{troughSetting}
	return sequence.Series{
		sequence.Step{Name: "note size and lot", Enter: f.beginBlank()},
		sequence.If{Cond: f.littered(), Then: f.trim()},
		feed,
		f.cut(),
		sequence.Step{
			Name:    "check blank",
			Until:   f.On(sig.WireInTrough),
			Exit:    logic.All(f.measureBlank(), f.blank.waiting.Set()),
			Timeout: f.set.check, Alarm: noBlank, Settings: []string{checkSetting},
		},
	}
}

// cut is a NoPause, so that single-stepping never leaves the shear closed.
func (f *feeder) cut() sequence.Node { return sequence.NoPause{f.closeShear(), f.openShear()} }

// trim scraps everything past the shear, so that the next blank is measured from a known end.
//
//  1. Close the shear (Q4, until I5) and open it (Y1, until B2).
//  2. Open the dump (Y3 on, until B7), wait for B3 (wire_in_trough) to go off, and close it (Y3 off, until B6).
func (f *feeder) trim() sequence.Node {
	return sequence.Series{f.cut(), f.openDump(), f.letGo("let scrap go"), f.closeDump()}
}

func (f *feeder) letGo(name string) sequence.Step {
	return sequence.Step{
		Name:    name,
		Until:   f.Off(sig.WireInTrough),
		Timeout: f.set.check, Alarm: troughNotEmpty, Settings: []string{checkSetting},
	}
}

func (f *feeder) awaitStill() sequence.Node {
	return sequence.Step{
		Name:    "check wire still",
		Until:   f.feed.Still(),
		Timeout: 4 * time.Second, Alarm: wireNotStill,
	}
}

// home keeps a blank that is known to be whole, and scraps any other wire past the shear.
//
//  1. Together: open the shear (Y1, until B2), close the gate (Y2 off, until B4) and the dump (Y3 off, until B6).
//  2. If wire other than a whole blank may be past the shear, trim.
func (f *feeder) home() sequence.Node {
	return sequence.Series{
		sequence.Parallel{f.openShear(), f.closeGate(), f.closeDump()},
		sequence.If{Cond: logic.And(f.littered(), f.blank.waiting.Off()), Then: f.trim()},
	}
}
