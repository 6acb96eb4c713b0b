// Package signals is the wire feeder's I/O list, with the design's tags as labels where it gives them.
// It is all that the controller and the twin have in common.
package signals

import (
	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/signal"
)

// List holds the signals below.
var List = new(signal.List)

// Inputs.
var (
	WirePresent  = List.DigitalIn(signal.Def{Name: "wire_present", Label: "I4", Meaning: "wire is coming off the reel"})
	WireGauge    = List.AnalogIn(signal.Def{Name: "wire_gauge", Label: "B1", Meaning: "the diameter of the wire beside I4", Unit: "mm", Added: true})
	ShearClosed  = List.DigitalIn(signal.Def{Name: "shear_closed", Label: "I5", Meaning: "the cut is complete"})
	ShearOpen    = List.DigitalIn(signal.Def{Name: "shear_open", Label: "B2", Meaning: "the shear's bushings are in line", Added: true})
	WireInTrough = List.DigitalIn(signal.Def{Name: "wire_in_trough", Label: "B3", Meaning: "wire lies in the trough, 100 mm past the shear", Added: true})
	GateClosed   = List.DigitalIn(signal.Def{Name: "gate_closed", Label: "B4", Meaning: "the trough's gate to the coiler is closed", Added: true})
	GateOpen     = List.DigitalIn(signal.Def{Name: "gate_open", Label: "B5", Meaning: "that gate is open", Added: true})
	DumpClosed   = List.DigitalIn(signal.Def{Name: "dump_closed", Label: "B6", Meaning: "the trough's flap to the scrap bin is closed", Added: true})
	DumpOpen     = List.DigitalIn(signal.Def{Name: "dump_open", Label: "B7", Meaning: "that flap is open", Added: true})
	AirOK        = List.DigitalIn(signal.Def{Name: "air_ok", Label: "B8", Meaning: "there is pressure after the safety circuit's dump valve", Added: true})
	GuardClosed  = List.DigitalIn(signal.Def{Name: "guard_closed", Label: "S1", Meaning: "the guard is closed", Added: true, Safety: true})
	EStopOK      = List.DigitalIn(signal.Def{Name: "estop_ok", Label: "I2", Meaning: "the e-stop is released", Safety: true})
)

// Outputs.
var (
	ShearCut     = List.DigitalOut(signal.Def{Name: "shear_cut", Label: "Q4", Meaning: "close the shear"})
	ShearRetract = List.DigitalOut(signal.Def{Name: "shear_retract", Label: "Y1", Meaning: "open the shear", Added: true})
	GateRelease  = List.DigitalOut(signal.Def{Name: "gate_release", Label: "Y2", Meaning: "let the blank slide to the coiler", Added: true})
	DumpRelease  = List.DigitalOut(signal.Def{Name: "dump_release", Label: "Y3", Meaning: "drop what is in the trough as scrap", Added: true})
)

// Feed is the rollers' motor. Its one axis is the wire, as the measuring wheel reads it.
var Feed = declareFeed()

// declareFeed gives the feed deadbands. The edge watches its lag, and the end of a job is reported with the exact length.
func declareFeed() *motion.Signals {
	feed := motion.Declare(List, "feed", "M3", motion.Axis{Name: "wire", Unit: "mm"})
	List.Inputs[feed.Elapsed].Deadband = 0.1
	List.Inputs[feed.Axes[0].Position].Deadband = 10
	return feed
}

// Wire is that axis.
const Wire = 0

// Motions are the outputs that can move something.
var Motions = []signal.DO{Feed.Enable, ShearCut, ShearRetract, GateRelease, DumpRelease}
