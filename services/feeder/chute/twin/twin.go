// Package twin simulates the chute feeder: its escapement, and a queue that a person keeps full.
// Its times are assumed.
package twin

import (
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/feeder/chute/signals"
)

// Kind is the chute's twin.
var Kind = &twin.Kind{Signals: sig.List, Build: build}

const (
	escapementS = 0.15
	// freesAt is the share of its stroke at which the escapement lets the first rim go.
	freesAt = 0.8
)

type chute struct {
	*twin.Body

	estop          *twin.SafetyDevice
	airLoss, empty *twin.Fault
	escapement     *twin.Cylinder

	queued bool
	// advanced is how long the next rim has been rolling up, in seconds.
	advanced float64
	// advanceS is how long that takes.
	advanceS float64
}

func build(b *twin.Body) twin.Model {
	return &chute{
		Body:    b,
		estop:   b.EStop(sig.EStopOK, sig.EscapementRelease),
		airLoss: b.AirLoss(),
		empty:   b.Fault("empty", "no rim follows the one at the escapement"),
		escapement: b.Cylinder("escapement", twin.SpringReturn,
			twin.Stroke{Verb: "open", Coil: sig.EscapementRelease, Sensor: sig.EscapementOpen, Seconds: escapementS},
			twin.Stroke{Verb: "close", Sensor: sig.EscapementClosed, Seconds: escapementS}),
		queued: true, advanceS: b.Seconds("queue.advance_time", 0.4),
	}
}

func (c *chute) Step() {
	released := c.estop.Step()
	air := released && !c.airLoss.Active
	c.escapement.Step(air)
	switch {
	case c.queued && c.escapement.Position >= freesAt:
		c.queued = false
		c.advanced = 0
		c.Physical++
		c.Machine.Receive(twin.Item{})
	case !c.queued && !c.escapement.Out() && !c.empty.Active:
		c.advanced += c.DT
		c.queued = c.advanced >= c.advanceS
	}
	c.Sense(sig.RimQueued, c.queued)
	c.Sense(sig.AirOK, air)
}
