package node

import (
	"fmt"
	"slices"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/sdk/signal"
)

// The watchdog's metrics have the first aliases, and the channels follow in wiring order.
const (
	aliasEpoch uint64 = iota + 1
	aliasCounter
	aliasArm
	aliasArmed
	aliasFirstChannel
)

var controlNames = [...]string{
	aliasEpoch: sparkplug.Epoch, aliasCounter: sparkplug.Counter, aliasArm: sparkplug.Arm, aliasArmed: sparkplug.Armed,
}

// channel joins a metric to a signal.
type channel struct {
	name   string
	def    signal.Def
	output bool
	// index is the signal's place in the unit's input or output image.
	index int
	// conditioning makes a twin show the raw values that a real node would have.
	conditioning plant.Conditioning
	// deadband is in the signal's unit.
	deadband float64
}

func (c *channel) dataType() sparkplug.DataType { return sparkplug.TypeOf(c.def.Type) }

type channels []channel

func wire(c Config) (channels, error) {
	var all channels
	for _, w := range c.Unit.WiresOn(c.Module.Name) {
		if all.aliasOf(w.Channel) != 0 || slices.Contains([]string{sparkplug.BdSeq, sparkplug.Rebirth, sparkplug.Simulated}, w.Channel) {
			return nil, fmt.Errorf("module %s already has a metric %q: wire %s to another channel", w.Module, w.Channel, w.Signal)
		}
		ref, ok := c.Signals.Find(w.Signal)
		if !ok {
			return nil, fmt.Errorf("unit %s has no signal %q: correct its wiring in the plant file", c.Unit.Name, w.Signal)
		}
		all = append(all, channel{name: w.Channel, def: ref.Def, index: ref.Index, output: ref.Output, conditioning: c.Module.OnMetric(w), deadband: w.Deadband})
	}
	return all, nil
}

// aliasOf returns the alias of a channel or of one of the watchdog's metrics, or else 0.
func (cs channels) aliasOf(name string) uint64 {
	if i := slices.IndexFunc(cs, func(c channel) bool { return c.name == name }); i >= 0 {
		return aliasFirstChannel + uint64(i)
	}
	return uint64(max(0, slices.Index(controlNames[:], name)))
}

// nameOf returns the name of an alias that is in use.
func (cs channels) nameOf(alias uint64) string {
	if alias < aliasFirstChannel {
		return controlNames[alias]
	}
	return cs[alias-aliasFirstChannel].name
}
