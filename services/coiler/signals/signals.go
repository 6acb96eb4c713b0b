// Package signals is the spring coiler's I/O list, with the design's tags as labels where it gives them.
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
	WireAtEntry   = List.DigitalIn(signal.Def{Name: "wire_at_entry", Label: "I6", Meaning: "wire is in the entry guide"})
	WireOnMandrel = List.DigitalIn(signal.Def{Name: "wire_on_mandrel", Label: "B1", Meaning: "wire or a spring is on the mandrel", Added: true})
	WireInRollers = List.DigitalIn(signal.Def{Name: "wire_in_rollers", Label: "B2", Meaning: "unwound wire is in the forming rollers", Added: true})
	CamHome       = List.DigitalIn(signal.Def{Name: "cam_home", Label: "B3", Meaning: "the cam is within 5° of its start", Added: true})
	MandrelHome   = List.DigitalIn(signal.Def{Name: "mandrel_home", Label: "B4", Meaning: "the mandrel's slot faces the entry guide", Added: true})
	SorterAtScrap = List.DigitalIn(signal.Def{Name: "sorter_at_scrap", Label: "B5", Meaning: "the sorter leads to the scrap bin", Added: true})
	SorterAtGood  = List.DigitalIn(signal.Def{Name: "sorter_at_good", Label: "B6", Meaning: "the sorter leads to the good springs", Added: true})
	CamNumber     = List.AnalogIn(signal.Def{Name: "cam_number", Label: "B7", Meaning: "the number coded on the fitted cam", Added: true})
	AirOK         = List.DigitalIn(signal.Def{Name: "air_ok", Label: "B8", Meaning: "there is pressure after the safety circuit's dump valve", Added: true})
	GuardClosed   = List.DigitalIn(signal.Def{Name: "guard_closed", Label: "S1", Meaning: "the guard is closed", Added: true, Safety: true})
	EStopOK       = List.DigitalIn(signal.Def{Name: "estop_ok", Label: "I2", Meaning: "the e-stop is released", Safety: true})
)

// Outputs.
var (
	SorterGood = List.DigitalOut(signal.Def{Name: "sorter_good", Label: "Y1", Meaning: "turn the sorter to the good springs", Added: true})
	LampLoad   = List.DigitalOut(signal.Def{Name: "lamp_load", Label: "H1", Meaning: "green lamp: load a blank", Added: true, Lamp: true})
)

// Winder is the mandrel's motor and the cam's, each with an inverter and an encoder of its own.
var Winder = motion.Declare(List, "winder", "M1, M2", motion.Axis{Name: "mandrel", Unit: "turns"}, motion.Axis{Name: "cam", Unit: "°"})

// The winder's axes.
const (
	Mandrel = iota
	Cam
)

// Motions are the outputs that can move something.
var Motions = []signal.DO{Winder.Enable, SorterGood}
