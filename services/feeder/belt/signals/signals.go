// Package signals is the belt feeder's I/O list, with the design's tags as wiring labels.
// It is all that the controller and the twin have in common.
package signals

import "github.com/taktworks/takt/sdk/signal"

// List holds the signals below.
var List = new(signal.List)

// Inputs.
var (
	DrumOnFork   = List.DigitalIn(signal.Def{Name: "drum_on_fork", Label: "S1", Meaning: "a drum from the roller line is on the tipper's fork"})
	DrumOnBelt   = List.DigitalIn(signal.Def{Name: "drum_on_belt", Label: "S2", Meaning: "a drum lies between the tipper and the belt's first stop"})
	DrumAtEnd    = List.DigitalIn(signal.Def{Name: "drum_at_end", Label: "S3", Meaning: "a drum is at the belt's end"})
	EndBeam      = List.DigitalIn(signal.Def{Name: "end_beam", Label: "B1", Meaning: "a drum breaks the beam beside S3", Added: true})
	AtCleat      = List.DigitalIn(signal.Def{Name: "at_cleat", Label: "B2", Meaning: "a cleat is at the switch that stops the belt", Added: true})
	BeltRunning  = List.DigitalIn(signal.Def{Name: "belt_running", Label: "B3", Meaning: "the belt's contactor is in", Added: true})
	TipperHome   = List.DigitalIn(signal.Def{Name: "tipper_home", Label: "B4", Meaning: "the fork is in the roller line", Added: true})
	TipperTipped = List.DigitalIn(signal.Def{Name: "tipper_tipped", Label: "B5", Meaning: "the fork is over the belt", Added: true})
	AirOK        = List.DigitalIn(signal.Def{Name: "air_ok", Label: "B6", Meaning: "there is pressure after the soft-start valve", Added: true})
	EStopOK      = List.DigitalIn(signal.Def{Name: "estop_ok", Label: "S15", Meaning: "the e-stop is released", Added: true, Safety: true})
)

// Outputs.
var (
	TipperTip    = List.DigitalOut(signal.Def{Name: "tipper_tip", Label: "Y1", Meaning: "tip the fork"})
	TipperReturn = List.DigitalOut(signal.Def{Name: "tipper_return", Label: "Y2", Meaning: "return the fork"})
	BeltRun      = List.DigitalOut(signal.Def{Name: "belt_run", Label: "K3", Meaning: "run the belt, as far as the next cleat"})
	PassCleat    = List.DigitalOut(signal.Def{Name: "pass_cleat", Label: "K11", Meaning: "bridge the cleat switch", Added: true})
	PowerOn      = List.DigitalOut(signal.Def{Name: "power_on", Label: "Y8", Meaning: "let air reach the tipper's valve", Added: true})
)

// Motions are the outputs that can move something.
var Motions = []signal.DO{TipperTip, TipperReturn, BeltRun, PassCleat, PowerOn}
