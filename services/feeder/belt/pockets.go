package belt

import (
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	sig "github.com/taktworks/takt/services/feeder/belt/signals"
)

// The places of the pockets between the cleats. The one under the tipper is empty whenever the
// belt stands at a cleat, which leaves five for drums.
const (
	underTipper = 0
	firstStop   = 1
	beltEnd     = 5
)

type content uint8

const (
	empty content = iota
	// unsure is a pocket that may hold a drum. It stays so until it stops at a sensor.
	unsure
	held
)

type pocket struct {
	content content
	// lots are those that the drum was tipped under, or nil if they are not known.
	lots []*taktv1.Lot
}

// pockets is the shift register that follows the drums. It gives each drum's lots, and decides when to tip.
// Only the sensors decide whether a drum may drop.
type pockets struct {
	at [beltEnd + 1]pocket
	// betweenCleats is whether the cleat switch was off at the last scan.
	betweenCleats *logic.Flag
}

// drums returns how many drums may be on the belt, counting each unsure pocket as one.
func (p *pockets) drums() logic.Number {
	return logic.Quantity("the number of drums that may be on the belt", func() (n float64) {
		for i := range p.at {
			if p.at[i].content != empty {
				n++
			}
		}
		return n
	})
}

func (p *pockets) mayHoldOne() logic.Condition { return p.drums().Above(logic.Constant(0, "")) }

func (p *pockets) surelyHoldsOne() logic.Condition {
	return logic.State("a pocket is known to hold a drum", "no pocket is known to hold a drum", func() bool {
		return slices.ContainsFunc(p.at[:], func(each pocket) bool { return each.content == held })
	})
}

// front returns the pocket of the drum at the end sensors, which may have stopped just short of its cleat.
func (p *pockets) front() *pocket {
	if p.at[beltEnd].content == empty && p.betweenCleats.Value {
		return &p.at[beltEnd-1]
	}
	return &p.at[beltEnd]
}

// shift moves every pocket one place toward the belt's end.
func (p *pockets) shift() {
	copy(p.at[firstStop:], p.at[:])
	p.at[underTipper] = pocket{}
}

// noteTippedDrum enters the drum that is being tipped, with its lots. S2 (drum_on_belt) confirms it at the next stop.
func (f *feeder) noteTippedDrum() logic.Action {
	return logic.Do("note: the pocket under the tipper may hold a drum", func() {
		f.pockets.at[underTipper] = pocket{content: unsure, lots: f.DrawnLots()}
	})
}

// trackDrums keeps the shift register in step with the belt.
//
//  1. When B2 (at_cleat) comes on, shift the register.
//  2. While the belt stands at a cleat, check the first pocket against S2 (drum_on_belt), and the last
//     against S3 (drum_at_end) and B1 (end_beam).
//  3. Between two cleats, empty the last pocket once S3 and B1 are off: its drum has dropped.
func (f *feeder) trackDrums() logic.Action {
	p := &f.pockets
	return logic.All(
		logic.If(logic.And(f.On(sig.AtCleat), p.betweenCleats.On()), logic.Do("shift the pockets by one", p.shift)),
		p.betweenCleats.Assign(f.Off(sig.AtCleat)),
		logic.If(logic.And(f.On(sig.AtCleat), f.Off(sig.BeltRunning)),
			logic.Do("note: the pocket under the tipper is empty", func() { p.at[underTipper] = pocket{} }),
			logic.If(f.On(sig.DrumOnBelt), f.correctPocket("note: the first pocket holds a drum", firstStop, held)).
				Else(f.correctPocket("note: the first pocket is empty", firstStop, empty)),
			logic.If(f.drumAtEnd(), f.correctPocket("note: the last pocket holds a drum", beltEnd, held)).
				Else(f.correctPocket("note: the last pocket is empty", beltEnd, empty)),
		),
		logic.If(logic.And(f.Off(sig.AtCleat), f.endEmpty()), logic.Do("note: the last pocket is empty", func() { p.at[beltEnd] = pocket{} })),
	)
}

// correctPocket sets a pocket to what was seen at the sensor that it has stopped at.
// If the register was sure of the opposite, the other pockets cannot be trusted either.
func (f *feeder) correctPocket(text phrase.Text, place int, seen content) logic.Action {
	p := &f.pockets.at[place]
	return logic.Do(text, func() {
		if p.content != seen && p.content != unsure {
			f.loseTrack()
		}
		p.content = seen
	})
}

// loseTrack marks every pocket unsure. The pockets keep their lots only if the last drum released, the drums on
// the belt and the next drum all have the same lots. A record with no lot is better than one with the wrong lot.
func (f *feeder) loseTrack() {
	lots := f.DrawnLots()
	other := func(p pocket) bool { return p.content != empty && !sameLots(p.lots, lots) }
	if !sameLots(f.ReleasedLots(), lots) || slices.ContainsFunc(f.pockets.at[:], other) {
		lots = nil
	}
	for i := range f.pockets.at {
		f.pockets.at[i] = pocket{content: unsure, lots: lots}
	}
}

func sameLots(a, b []*taktv1.Lot) bool {
	return slices.EqualFunc(a, b, func(x, y *taktv1.Lot) bool { return x.GetLot() == y.GetLot() })
}
