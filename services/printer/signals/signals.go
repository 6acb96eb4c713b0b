// Package signals is the drum printer's I/O list, with the design's tags as wiring labels.
// It is all that the controller and the twin have in common.
package signals

import "github.com/taktworks/takt/sdk/signal"

// List holds the signals below.
var List = new(signal.List)

// Inputs.
var (
	DrumInCradle     = List.DigitalIn(signal.Def{Name: "drum_in_cradle", Label: "S4", Meaning: "a drum is in the cradle"})
	DrumSeated       = List.DigitalIn(signal.Def{Name: "drum_seated", Label: "S5", Meaning: "a drum lies on both rollers"})
	CapAtMark        = List.DigitalIn(signal.Def{Name: "cap_at_mark", Label: "S6", Meaning: "the drum's cap touches the index arm, which stops the rollers"})
	ClampClosed      = List.DigitalIn(signal.Def{Name: "clamp_closed", Label: "S9", Meaning: "the clamp is fully advanced"})
	ClampOpen        = List.DigitalIn(signal.Def{Name: "clamp_open", Label: "S14", Meaning: "the clamp is fully back"})
	FrameAtLeft      = List.DigitalIn(signal.Def{Name: "frame_at_left", Label: "S10", Meaning: "the frame is at its left limit, which stops it"})
	FrameAtRight     = List.DigitalIn(signal.Def{Name: "frame_at_right", Label: "S11", Meaning: "the frame is at its right limit, which stops it"})
	FrameRunning     = List.DigitalIn(signal.Def{Name: "frame_running", Label: "B1", Meaning: "one of the frame's contactors is in", Added: true})
	SqueegeeForLeft  = List.DigitalIn(signal.Def{Name: "squeegee_for_left", Label: "B2", Meaning: "the blade for a stroke to the left is down", Added: true})
	SqueegeeForRight = List.DigitalIn(signal.Def{Name: "squeegee_for_right", Label: "B3", Meaning: "the blade for a stroke to the right is down", Added: true})
	EjectorRetracted = List.DigitalIn(signal.Def{Name: "ejector_retracted", Label: "B4", Meaning: "the cradle is level", Added: true})
	EjectorExtended  = List.DigitalIn(signal.Def{Name: "ejector_extended", Label: "B5", Meaning: "the cradle is tilted", Added: true})
	InkLow           = List.DigitalIn(signal.Def{Name: "ink_low", Label: "B6", Meaning: "the ink is below its level switch", Added: true})
	InkOK            = List.DigitalIn(signal.Def{Name: "ink_ok", Label: "B7", Meaning: "the ink is above it: that switch's other contact", Added: true})
	AirOK            = List.DigitalIn(signal.Def{Name: "air_ok", Label: "B8", Meaning: "there is pressure after the soft-start valve", Added: true})
	GuardClosed      = List.DigitalIn(signal.Def{Name: "guard_closed", Label: "S15", Meaning: "the guard is closed", Added: true, Safety: true})
	EStopOK          = List.DigitalIn(signal.Def{Name: "estop_ok", Label: "S16", Meaning: "the e-stop is released", Added: true, Safety: true})
)

// Outputs.
var (
	ClampClose    = List.DigitalOut(signal.Def{Name: "clamp_close", Label: "Y3", Meaning: "close the clamp"})
	ClampRelease  = List.DigitalOut(signal.Def{Name: "clamp_release", Label: "Y4", Meaning: "open the clamp"})
	SqueegeeLeft  = List.DigitalOut(signal.Def{Name: "squeegee_left", Label: "Y5", Meaning: "lower the blade for a stroke to the left"})
	SqueegeeRight = List.DigitalOut(signal.Def{Name: "squeegee_right", Label: "Y6", Meaning: "lower the blade for a stroke to the right"})
	EjectorExtend = List.DigitalOut(signal.Def{Name: "ejector_extend", Label: "Y7", Meaning: "tilt the cradle"})
	FrameLeft     = List.DigitalOut(signal.Def{Name: "frame_left", Label: "K6", Meaning: "run the frame to the left"})
	FrameRight    = List.DigitalOut(signal.Def{Name: "frame_right", Label: "K7", Meaning: "run the frame to the right"})
	RollersTurn   = List.DigitalOut(signal.Def{Name: "rollers_turn", Label: "K5", Meaning: "run the indexing motor"})
	LampLoad      = List.DigitalOut(signal.Def{Name: "lamp_load", Label: "H1", Meaning: "green lamp: roll a drum in", Added: true, Lamp: true})
	PowerOn       = List.DigitalOut(signal.Def{Name: "power_on", Label: "Y8", Meaning: "let air reach the valves", Added: true})
)

// Motions are the outputs that can move something.
var Motions = []signal.DO{ClampClose, ClampRelease, SqueegeeLeft, SqueegeeRight, EjectorExtend, FrameLeft, FrameRight, RollersTurn, PowerOn}
