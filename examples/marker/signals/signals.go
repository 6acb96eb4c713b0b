// Package signals is the example marker's I/O list.
package signals

import "github.com/taktworks/takt/sdk/signal"

// List holds the signals below.
var List = new(signal.List)

// Inputs.
var (
	TagPresent = List.DigitalIn(signal.Def{Name: "tag_present", Label: "B1", Meaning: "a tag is in the nest"})
	NestEmpty  = List.DigitalIn(signal.Def{Name: "nest_empty", Label: "B2", Meaning: "a beam crosses the empty nest"})
	StampUp    = List.DigitalIn(signal.Def{Name: "stamp_up", Label: "B3", Meaning: "the stamp is up"})
	StampDown  = List.DigitalIn(signal.Def{Name: "stamp_down", Label: "B4", Meaning: "the stamp is down"})
	TrapShut   = List.DigitalIn(signal.Def{Name: "trap_shut", Label: "B5", Meaning: "the nest's floor is shut"})
	TrapOpen   = List.DigitalIn(signal.Def{Name: "trap_open", Label: "B6", Meaning: "the nest's floor is open"})
	EStopOK    = List.DigitalIn(signal.Def{Name: "estop_ok", Label: "S1", Meaning: "the e-stop is released", Safety: true})
	AirOK      = List.DigitalIn(signal.Def{Name: "air_ok", Label: "B7", Meaning: "there is pressure after the dump valve"})
)

// Outputs.
var (
	Stamp    = List.DigitalOut(signal.Def{Name: "stamp", Label: "Y1", Meaning: "lower the stamp"})
	Trap     = List.DigitalOut(signal.Def{Name: "trap", Label: "Y2", Meaning: "open the nest's floor"})
	LampLoad = List.DigitalOut(signal.Def{Name: "lamp_load", Label: "H1", Meaning: "drop a tag in", Lamp: true})
)
