// Package signals is the bowl feeder's I/O list: the same signals for each of two tracks.
// The design has no bowls, so every signal is marked Added.
package signals

import (
	"fmt"

	"github.com/taktworks/takt/sdk/signal"
)

// List holds the signals below.
var List = new(signal.List)

// Track is the I/O of one bowl, with its track and escapement.
type Track struct {
	// Piece names what it feeds.
	Piece                                   string
	HopperLow, Full, Queued, Closed, Opened signal.DI
	Vibrate, Blast, Release                 signal.DO
}

// The two tracks.
var (
	Body   = track("body", 1)
	Needle = track("needle", 2)
)

// Inputs that the tracks share.
var (
	AirOK   = List.DigitalIn(signal.Def{Name: "air_ok", Label: "B1", Meaning: "there is pressure after the safety circuit's dump valve", Added: true})
	EStopOK = List.DigitalIn(signal.Def{Name: "estop_ok", Label: "S1", Meaning: "the e-stop is released", Added: true, Safety: true})
)

// Motions are the outputs that can move something.
var Motions = []signal.DO{Body.Vibrate, Body.Blast, Body.Release, Needle.Vibrate, Needle.Blast, Needle.Release}

func track(piece string, number int) Track {
	def := func(name, label, meaning string) signal.Def {
		return signal.Def{Name: piece + "_" + name, Label: fmt.Sprintf(label, number), Meaning: fmt.Sprintf(meaning, piece), Added: true}
	}
	return Track{
		Piece:     piece,
		HopperLow: List.DigitalIn(def("hopper_low", "B%d1", "the %s hopper is nearly empty")),
		Full:      List.DigitalIn(def("track_full", "B%d2", "the %s track is full")),
		Queued:    List.DigitalIn(def("queued", "B%d3", "a %s is at the escapement")),
		Closed:    List.DigitalIn(def("escapement_closed", "B%d4", "the escapement holds the first %s")),
		Opened:    List.DigitalIn(def("escapement_open", "B%d5", "the escapement frees the first %s and holds the second")),
		Vibrate:   List.DigitalOut(def("bowl_run", "M%d1", "vibrate the %s bowl")),
		Blast:     List.DigitalOut(def("blast", "Y%d1", "blow air at the mouth of the %s track")),
		Release:   List.DigitalOut(def("escapement_release", "Y%d2", "open the %s escapement")),
	}
}
