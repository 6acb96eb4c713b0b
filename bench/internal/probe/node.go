package probe

import (
	"slices"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
)

// The node's aliases. Its inputs follow them, and then its outputs.
const (
	epochAlias uint64 = iota + 1
	counterAlias
	armAlias
	armedAlias
	inputAlias
	outputAlias = inputAlias + channels
)

// node is the probe's module, as Takt sees it. It sends whole images, like takt-edge, and has no watchdog to trip.
type node struct {
	id   sparkplug.NodeID
	seq  uint8
	born bool
}

// Takt returns the route through the gateway, NATS and the probe's unit.
func Takt(site string) Route { return &node{id: sparkplug.NodeID{Group: site, Name: Name}} }

func (n *node) topic() string { return n.id.Topic(sparkplug.NodeCommand) }

func (n *node) ask(sample int) mqtt.Message {
	kind, p := sparkplug.NodeData, image(sample)
	if !n.born {
		kind, p, n.seq, n.born = sparkplug.NodeBirth, birth(sample), 0, true
	}
	p.Seq = new(uint64(n.seq))
	n.seq++
	return mqtt.Message{Topic: n.id.Topic(kind), Payload: sparkplug.Encode(p)}
}

func (n *node) answered(payload []byte) int {
	p, _ := sparkplug.Decode(payload)
	if sparkplug.Find(p, sparkplug.Rebirth) != nil {
		n.born = false
	}
	return sampleIn(p, outputAlias)
}

// level is a channel's value in a sample.
func level(sample, channel int) float64 {
	if channel == 0 {
		return float64(sample)
	}
	return float64(sample >> (channel - 1) & 1)
}

func typeOf(channel int) sparkplug.DataType { return sparkplug.TypeOf(signals.Inputs[channel].Type) }

var inAliasOrder = slices.Concat(signals.Inputs, signals.Outputs)

// values returns a sample's metrics, each in a slot that the caller addresses.
func values(sample int, slot func(alias uint64, name string, t sparkplug.DataType) *sparkplug.Builder) []*sparkplug.Metric {
	metrics := []*sparkplug.Metric{slot(armedAlias, sparkplug.Armed, sparkplug.Boolean).SetBool(true)}
	for i, d := range inAliasOrder {
		m := slot(inputAlias+uint64(i), d.Name, sparkplug.TypeOf(d.Type))
		m.Write(typeOf(i%channels), sparkplug.Value{Number: level(sample, i%channels)})
		metrics = append(metrics, &m.Metric)
	}
	return metrics
}

func image(sample int) *sparkplug.Payload {
	return sparkplug.Stamped(time.Now(), values(sample, func(alias uint64, _ string, _ sparkplug.DataType) *sparkplug.Builder { return sparkplug.Aliased(alias) }))
}

func birth(sample int) *sparkplug.Payload {
	declare := func(alias uint64, name string, t sparkplug.DataType) *sparkplug.Builder {
		return sparkplug.Named(name, t).SetAlias(alias)
	}
	return sparkplug.Stamped(time.Now(), append(values(sample, declare),
		sparkplug.Named(sparkplug.BdSeq, sparkplug.Int64).SetCount(0),
		declare(epochAlias, sparkplug.Epoch, sparkplug.UInt64).SetNull(),
		declare(counterAlias, sparkplug.Counter, sparkplug.UInt64).SetNull(),
		declare(armAlias, sparkplug.Arm, sparkplug.Boolean).SetNull()))
}

// sampleIn returns the number in an analog metric, or 0.
func sampleIn(p *sparkplug.Payload, alias uint64) int {
	for _, m := range p.GetMetrics() {
		if m.GetAlias() == alias {
			v, _ := sparkplug.Read(m, typeOf(0))
			return int(v.Number)
		}
	}
	return 0
}
