// Package signals is the tray flanger's I/O list. The design gives no tags, so the labels are Takt's.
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
	StartButton     = List.DigitalIn(signal.Def{Name: "start_button", Label: "S1", Meaning: "the start button is pressed"})
	EStopOK         = List.DigitalIn(signal.Def{Name: "estop_ok", Label: "S2", Meaning: "the e-stop is released", Safety: true})
	CurtainClear    = List.DigitalIn(signal.Def{Name: "curtain_clear", Label: "S3", Meaning: "nothing is in the light curtain", Safety: true})
	CarriageIn      = List.DigitalIn(signal.Def{Name: "carriage_in", Label: "S4", Meaning: "the carriage is at its furthest advance"})
	CarriageOut     = List.DigitalIn(signal.Def{Name: "carriage_out", Label: "S5", Meaning: "the carriage is at the far end of its rails"})
	SwivelLimit     = List.DigitalIn(signal.Def{Name: "swivel_limit", Label: "S6", Meaning: "the swivel is at the left end of its gear"})
	TrayHome        = List.DigitalIn(signal.Def{Name: "tray_home", Label: "B1", Meaning: "the mould is within 1° of the start of a turn", Added: true})
	TrayPresent     = List.DigitalIn(signal.Def{Name: "tray_present", Label: "B2", Meaning: "a tray is on the mould", Added: true})
	ClampUp         = List.DigitalIn(signal.Def{Name: "clamp_up", Label: "B3", Meaning: "the clamp is up", Added: true})
	ClampDown       = List.DigitalIn(signal.Def{Name: "clamp_down", Label: "B4", Meaning: "the clamp is down", Added: true})
	ClampPressure   = List.DigitalIn(signal.Def{Name: "clamp_pressure", Label: "B5", Meaning: "the clamp presses with its set force", Added: true})
	PusherRetracted = List.DigitalIn(signal.Def{Name: "pusher_retracted", Label: "B6", Meaning: "the pusher is retracted", Added: true})
	PusherExtended  = List.DigitalIn(signal.Def{Name: "pusher_extended", Label: "B7", Meaning: "the pusher holds the tool at the rim", Added: true})
)

// Outputs.
var (
	PumpRun       = List.DigitalOut(signal.Def{Name: "pump_run", Label: "K1", Meaning: "run the hydraulic pump"})
	ClampLower    = List.DigitalOut(signal.Def{Name: "clamp_lower", Label: "Y1", Meaning: "lower the clamp"})
	ClampRaise    = List.DigitalOut(signal.Def{Name: "clamp_raise", Label: "Y2", Meaning: "raise the clamp"})
	PusherExtend  = List.DigitalOut(signal.Def{Name: "pusher_extend", Label: "Y3", Meaning: "extend the pusher"})
	PusherRetract = List.DigitalOut(signal.Def{Name: "pusher_retract", Label: "Y4", Meaning: "retract the pusher"})
	LampKeepOut   = List.DigitalOut(signal.Def{Name: "lamp_keep_out", Label: "H1", Meaning: "red lamp: the machine may move", Added: true, Lamp: true, Warning: true})
	LampLoad      = List.DigitalOut(signal.Def{Name: "lamp_load", Label: "H2", Meaning: "green lamp: put a new tray in and press start", Added: true, Lamp: true})
)

// Axes are the three servos. The carriage reads the distance from the tray's centre to the swivel's
// axis, and the swivel the tool's angle from the line between the two.
var Axes = motion.Declare(List, "axes", "X1",
	motion.Axis{Name: "tray", Unit: "°"}, motion.Axis{Name: "carriage", Unit: "mm"}, motion.Axis{Name: "swivel", Unit: "°"})

// The axes, by their places in Axes.
const (
	Tray = iota
	Carriage
	Swivel
)

// Motions are the outputs that can move something.
var Motions = []signal.DO{PumpRun, ClampLower, ClampRaise, PusherExtend, PusherRetract, Axes.Enable}
