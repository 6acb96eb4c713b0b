// Package signals is the chute feeder's I/O list. The design's chute is fed by hand, so every signal is marked Added.
package signals

import "github.com/taktworks/takt/sdk/signal"

// List holds the signals below.
var List = new(signal.List)

// Inputs.
var (
	RimQueued        = List.DigitalIn(signal.Def{Name: "rim_queued", Label: "B1", Meaning: "a rim is at the escapement", Added: true})
	EscapementClosed = List.DigitalIn(signal.Def{Name: "escapement_closed", Label: "B2", Meaning: "the escapement holds the first rim", Added: true})
	EscapementOpen   = List.DigitalIn(signal.Def{Name: "escapement_open", Label: "B3", Meaning: "the escapement frees the first rim and holds the second", Added: true})
	AirOK            = List.DigitalIn(signal.Def{Name: "air_ok", Label: "B4", Meaning: "there is pressure after the safety circuit's dump valve", Added: true})
	EStopOK          = List.DigitalIn(signal.Def{Name: "estop_ok", Label: "S1", Meaning: "the e-stop is released", Added: true, Safety: true})
)

// EscapementRelease is the only output. Without it a spring closes the escapement.
var EscapementRelease = List.DigitalOut(signal.Def{Name: "escapement_release", Label: "Y1", Meaning: "open the escapement", Added: true})
