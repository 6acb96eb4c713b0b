// Package twin simulates the bowl feeder: two bowls that a person keeps supplied, each with its track and escapement.
// Its times and sizes are assumed.
package twin

import (
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/feeder/bowl/signals"
)

// Kind is the bowl feeder's twin.
var Kind = &twin.Kind{Signals: sig.List, Build: build}

const (
	escapementS = 0.15
	// freesAt is the share of its stroke at which the escapement lets the first piece go.
	freesAt = 0.8
	// bowlHolds is how many pieces are left when the hopper is low.
	bowlHolds = 3
)

type feeder struct {
	*twin.Body

	estop        *twin.SafetyDevice
	airLoss      *twin.Fault
	body, needle *track
}

type track struct {
	*twin.Body

	signals          sig.Track
	bowl             *twin.Motor
	escapement       *twin.Cylinder
	empty, jam, snag *twin.Fault

	// inBowl and inTrack count pieces. The one at the escapement, if queued, is one of the track's.
	inBowl, inTrack int
	queued          bool
	// holds is how many pieces fill the track.
	holds int
	// blown is whether a blast has freed the snag.
	blown             bool
	climbed, advanced float64
	// climbS is the time between two pieces from a running bowl, and advanceS how long the next takes to slide up to the closed escapement.
	climbS, advanceS float64
}

func build(b *twin.Body) twin.Model {
	return &feeder{
		Body: b, estop: b.EStop(sig.EStopOK, sig.Motions...), airLoss: b.AirLoss(),
		body: newTrack(b, sig.Body), needle: newTrack(b, sig.Needle),
	}
}

func newTrack(b *twin.Body, signals sig.Track) *track {
	piece := signals.Piece
	t := &track{
		Body: b, signals: signals, inBowl: bowlHolds, queued: true,
		climbS: b.Seconds(piece+"_bowl.climb_time", 0.5), advanceS: b.Seconds(piece+"_queue.advance_time", 0.4),
		holds: int(b.Fixed(piece+"_track.holds", "", 6, 2, 500)),
		empty: b.Fault(piece+"-empty", phrase.Text("the "+piece+" hopper has run out")),
		jam:   b.Fault(piece+"-jam", phrase.Text("a "+piece+" is wedged in the mouth of its track, until a person frees it")),
		snag:  b.Fault(piece+"-snag", phrase.Text("a "+piece+" hangs in the mouth of its track, until a blast of air frees it")),
		bowl:  b.Motor(piece+"-bowl", b.Seconds(piece+"_bowl.ramp_time", 0.05), signals.Vibrate),
		escapement: b.Cylinder(piece+"-escapement", twin.SpringReturn,
			twin.Stroke{Verb: "open", Coil: signals.Release, Sensor: signals.Opened, Seconds: escapementS},
			twin.Stroke{Verb: "close", Sensor: signals.Closed, Seconds: escapementS}),
	}
	t.inTrack = t.holds
	return t
}

func (f *feeder) Step() {
	power := f.estop.Step()
	air := power && !f.airLoss.Active
	f.Sense(sig.AirOK, air)
	bodyReleased := f.body.step(power, air)
	if bodyReleased {
		f.Physical++
	}
	f.needle.step(power, air)
}

// step reports whether a piece was let go.
func (t *track) step(power, air bool) bool {
	t.bowl.Step(power)
	t.escapement.Step(air)
	t.climb(air)
	freed := t.queued && t.escapement.Position >= freesAt
	switch {
	case freed:
		t.queued = false
		t.advanced = 0
		t.inTrack--
		t.Machine.Receive(twin.Item{Name: t.signals.Piece})
	case !t.queued && t.inTrack > 0 && !t.escapement.Out():
		t.advanced += t.DT
		t.queued = t.advanced >= t.advanceS
	}
	t.Sense(t.signals.HopperLow, t.empty.Active)
	t.Sense(t.signals.Full, t.inTrack == t.holds)
	t.Sense(t.signals.Queued, t.queued)
	return freed
}

// climb brings pieces up the bowl. One that finds the track full falls back.
func (t *track) climb(air bool) {
	if !t.empty.Active {
		t.inBowl = bowlHolds
	}
	t.blown = t.snag.Active && (t.blown || air && t.Out.On(t.signals.Blast))
	if t.jam.Active || t.snag.Active && !t.blown || t.inBowl == 0 || t.inTrack == t.holds {
		return
	}
	t.climbed += t.bowl.Speed * t.DT
	if t.climbed >= t.climbS {
		t.climbed = 0
		t.inBowl--
		t.inTrack++
	}
}
