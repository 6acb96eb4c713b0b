package belt

import (
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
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
	// unsure lasts until the pocket stops at a sensor.
	unsure
	held
)

type pocket struct {
	content content
	// lots are those that the drum was tipped under, or nil if they are not known.
	lots []*taktv1.Lot
}

// pockets is the shift register that follows the drums. It decides lots and when to tip, and
// never whether a drum may drop: the sensors do that.
type pockets struct {
	at [beltEnd + 1]pocket
	// betweenCleats is whether the cleat switch was off at the last scan.
	betweenCleats bool
}

// drums returns the most that can be on the belt.
func (p *pockets) drums() uint32 {
	var n uint32
	for i := range p.at {
		if p.at[i].content != empty {
			n++
		}
	}
	return n
}

func (p *pockets) surelyHoldsOne() bool {
	return slices.ContainsFunc(p.at[:], func(each pocket) bool { return each.content == held })
}

// front returns the pocket of the drum at the end sensors, which may have stopped just short of its cleat.
func (p *pockets) front() *pocket {
	if p.at[beltEnd].content == empty && p.betweenCleats {
		return &p.at[beltEnd-1]
	}
	return &p.at[beltEnd]
}

func (f *feeder) trackDrums() {
	p, atCleat := &f.pockets, f.In.On(sig.AtCleat)
	if atCleat && p.betweenCleats {
		copy(p.at[firstStop:], p.at[:])
		p.at[underTipper] = pocket{}
	}
	p.betweenCleats = !atCleat
	switch {
	case atCleat && !f.In.On(sig.BeltRunning):
		p.at[underTipper] = pocket{}
		f.compare(&p.at[firstStop], f.In.On(sig.DrumOnBelt))
		f.compare(&p.at[beltEnd], f.drumAtEnd())
	case !atCleat && !f.drumAtEnd():
		p.at[beltEnd] = pocket{}
	}
}

// compare corrects a pocket from the sensor that it has stopped at.
func (f *feeder) compare(p *pocket, drum bool) {
	seen := empty
	if drum {
		seen = held
	}
	if p.content != seen && p.content != unsure {
		f.loseTrack()
	}
	p.content = seen
}

// loseTrack forgets where the drums are. They keep their lot only if it cannot be any other: a
// record with no lot is better than one with the wrong lot.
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
