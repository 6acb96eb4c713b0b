// Package signals is the rim punch's I/O list, with the design's tags as wiring labels.
// It is all that the controller and the twin have in common.
package signals

import "github.com/taktworks/takt/sdk/signal"

// List holds the signals below.
var List = new(signal.List)

// Inputs.
var (
	RimInCradle      = List.DigitalIn(signal.Def{Name: "rim_in_cradle", Label: "S1", Meaning: "a rim is at the cradle's stop"})
	CradleTilted     = List.DigitalIn(signal.Def{Name: "cradle_tilted", Label: "B1", Meaning: "the cradle lies flat"})
	CradleHome       = List.DigitalIn(signal.Def{Name: "cradle_home", Label: "B2", Meaning: "the cradle is upright"})
	RimSeated        = List.DigitalIn(signal.Def{Name: "rim_seated", Label: "B5", Meaning: "a rim is in the centring guides"})
	EjectorRetracted = List.DigitalIn(signal.Def{Name: "ejector_retracted", Label: "B3", Meaning: "the ejector is retracted"})
	EjectorExtended  = List.DigitalIn(signal.Def{Name: "ejector_extended", Label: "B4", Meaning: "the ejector is extended"})
	RimOut           = List.DigitalIn(signal.Def{Name: "rim_out", Label: "S3", Meaning: "a rim is passing down the exit chute"})
	PunchUp          = List.DigitalIn(signal.Def{Name: "punch_up", Label: "B6", Meaning: "the punch is withdrawn", Added: true})
	PunchDown        = List.DigitalIn(signal.Def{Name: "punch_down", Label: "B7", Meaning: "the punch is through the rim", Added: true})
	PusherRetracted  = List.DigitalIn(signal.Def{Name: "pusher_retracted", Label: "B8", Meaning: "the pusher is retracted", Added: true})
	PusherExtended   = List.DigitalIn(signal.Def{Name: "pusher_extended", Label: "B9", Meaning: "the pusher is at full stroke, so it met no rim", Added: true})
	AirOK            = List.DigitalIn(signal.Def{Name: "air_ok", Label: "B10", Meaning: "there is pressure after the soft-start valve", Added: true})
	GuardClosed      = List.DigitalIn(signal.Def{Name: "guard_closed", Label: "S4", Meaning: "the guard is closed", Added: true, Safety: true})
	EStopOK          = List.DigitalIn(signal.Def{Name: "estop_ok", Label: "S5", Meaning: "the e-stop is released", Added: true, Safety: true})
)

// Outputs.
var (
	CradleTilt     = List.DigitalOut(signal.Def{Name: "cradle_tilt", Label: "Y1", Meaning: "tilt the cradle"})
	CradleReturn   = List.DigitalOut(signal.Def{Name: "cradle_return", Label: "Y2", Meaning: "return the cradle"})
	PusherExtend   = List.DigitalOut(signal.Def{Name: "pusher_extend", Label: "Y3", Meaning: "extend the pusher"})
	PusherRetract  = List.DigitalOut(signal.Def{Name: "pusher_retract", Label: "Y4", Meaning: "retract the pusher"})
	EjectorExtend  = List.DigitalOut(signal.Def{Name: "ejector_extend", Label: "Y5", Meaning: "extend the ejector"})
	EjectorRetract = List.DigitalOut(signal.Def{Name: "ejector_retract", Label: "Y6", Meaning: "retract the ejector"})
	PunchStroke    = List.DigitalOut(signal.Def{Name: "punch_stroke", Label: "Y7", Meaning: "lower the punch"})
	LampWait       = List.DigitalOut(signal.Def{Name: "lamp_wait", Label: "H1", Meaning: "red lamp: wait", Safe: 1, Lamp: true})
	LampLoad       = List.DigitalOut(signal.Def{Name: "lamp_load", Label: "H2", Meaning: "green lamp: load", Lamp: true})
	PowerOn        = List.DigitalOut(signal.Def{Name: "power_on", Label: "Y8", Meaning: "let air and oil reach the valves", Added: true})
)

// Motions are the outputs that can move something.
var Motions = []signal.DO{CradleTilt, CradleReturn, PusherExtend, PusherRetract, EjectorExtend, EjectorRetract, PunchStroke, PowerOn}
