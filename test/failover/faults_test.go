//go:build long

package failover

import (
	"encoding/json"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/sdk/watchdog"
)

// harm is the most that a fault may do to a unit.
type harm int

const (
	// unnoticed leaves it in Execute.
	unnoticed harm = iota
	// waits lets it go Suspended, and come back by itself.
	waits
	// starves lets it stay Suspended until its feeder is restarted.
	starves
	// stops lets it be stopped, with no part suspect.
	stops
	// stumbles lets it abort over an input that it missed, but not over a watchdog.
	stumbles
	// mayAbort lets it abort by chance. Each time is counted.
	mayAbort
	aborts
)

type fault struct {
	name string
	// toCell is the harm allowed to the cell of the trial's unit, and toOthers to every other.
	toCell, toOthers harm
	do               func(*trial)
}

var faults = []fault{
	{"update a unit", unnoticed, unnoticed, (*trial).updateUnit},
	{"stop both replicas of a unit at once", stops, unnoticed, (*trial).stopBoth},
	{"stop a unit that has no standby", stops, unnoticed, (*trial).stopUnitAlone},
	{"kill a unit's active replica", aborts, unnoticed, (*trial).killUnit},
	{"kill a unit's standby", unnoticed, unnoticed, (*trial).killStandby},
	{"freeze a unit's active replica", aborts, unnoticed, (*trial).freezeUnit},
	{"update the gateway", unnoticed, unnoticed, (*trial).updateGateway},
	{"kill the active gateway", stumbles, stumbles, (*trial).killGateway},
	{"freeze the active gateway", stumbles, stumbles, (*trial).freezeGateway},
	{"update the line service", unnoticed, unnoticed, (*trial).updateLine},
	{"kill a line service", unnoticed, unnoticed, (*trial).killLine},
	{"update a NATS node", waits, waits, (*trial).updateNode},
	{"kill the stream's leader", waits, waits, (*trial).killLeader},
	{"kill the whole bus", aborts, aborts, (*trial).killBus},
	{"update a broker", unnoticed, unnoticed, (*trial).updateBroker},
	{"kill a broker", unnoticed, unnoticed, (*trial).killBroker},
	{"kill both brokers", aborts, aborts, (*trial).killBrokers},
	{"fill the stream", waits, waits, (*trial).fillStream},
	{"network: a node loses its power", waits, waits, (*trial).losePower},
	{"network: a node goes silent, and comes back", waits, waits, (*trial).silenceNode},
	{"network: a split between one node and the others", waits, waits, (*trial).split},
	{"network: a one-way cut", waits, waits, (*trial).cutOneWay},
	{"network: loss", mayAbort, mayAbort, (*trial).losePackets},
	{"network: delay with jitter", stumbles, stumbles, (*trial).delayPackets},
	{"network: cut a unit's active replica off from the bus", aborts, unnoticed, (*trial).cutUnitFromBus},
	{"network: cut the active gateway off from the bus", stumbles, stumbles, (*trial).cutGatewayFromBus},
	{"network: cut the active gateway off from the brokers", stumbles, stumbles, (*trial).cutGatewayFromBrokers},
}

// The limits on times.
const (
	pauseLimit  = 250 * time.Millisecond
	answerLimit = 2 * time.Second
	// safeLimit allows for an image that was on its way, and for the module's next scan.
	safeLimit = watchdog.DefaultTimeout + 30*time.Millisecond
)

// roll replaces a replica as Kubernetes does: the old one goes once the new one is ready.
func (t *trial) roll(old *pod) {
	t.run(old.name)
	old.Stop()
}

// awaitTrip waits for a unit's outputs to be safe, and returns when that was by its module's own
// log: asking the twin would add the time that the call takes.
func (t *trial) awaitTrip(u *plant.Unit) time.Time {
	var entry struct {
		Time        time.Time
		Msg, Module string
	}
	await.Every(t.t, await.Slowly, u.Name+"'s module to trip", func() bool {
		for line := range strings.Lines(t.replicas(plant.TwinName)[0].Stderr.String()) {
			if json.Unmarshal([]byte(line), &entry) == nil && entry.Time.After(t.began) &&
				entry.Module == t.plant.ModulesOf(u)[0].Name && strings.HasPrefix(entry.Msg, "tripped") {
				return t.twin(u.Name).GetSafe()
			}
		}
		return false
	})
	return entry.Time
}
