package probe

import (
	"slices"
	"time"

	"github.com/taktworks/takt/internal/sparkplug"
	"github.com/taktworks/takt/internal/sparkplug/link"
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

func (n *node) ask(sample int) link.Message {
	kind, p := sparkplug.NodeData, image(sample)
	if !n.born {
		kind, p, n.seq, n.born = sparkplug.NodeBirth, birth(sample), 0, true
	}
	p.Seq = new(uint64(n.seq))
	n.seq++
	return link.Message{Topic: n.id.Topic(kind), Payload: sparkplug.Encode(p)}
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

func image(sample int) *sparkplug.Payload {
	at := sparkplug.Timestamp(time.Now())
	p := &sparkplug.Payload{Timestamp: at, Metrics: []*sparkplug.Metric{sparkplug.SetBool(&sparkplug.Metric{Alias: new(armedAlias), Timestamp: at}, true)}}
	for alias, i := inputAlias, 0; i < 2*channels; alias, i = alias+1, i+1 {
		m := &sparkplug.Metric{Alias: new(alias), Timestamp: at}
		sparkplug.Write(m, typeOf(i%channels), sparkplug.Value{Number: level(sample, i%channels)})
		p.Metrics = append(p.Metrics, m)
	}
	return p
}

func birth(sample int) *sparkplug.Payload {
	p := image(sample)
	declare := func(m *sparkplug.Metric, name string, t sparkplug.DataType) *sparkplug.Metric {
		m.Name, m.Datatype = &name, new(uint32(t))
		return m
	}
	declare(p.Metrics[0], sparkplug.Armed, sparkplug.Boolean)
	for i, d := range slices.Concat(signals.Inputs, signals.Outputs) {
		declare(p.Metrics[1+i], d.Name, sparkplug.TypeOf(d.Type))
	}
	p.Metrics = append(p.Metrics,
		sparkplug.SetCount(sparkplug.Named(sparkplug.BdSeq, sparkplug.Int64), 0),
		declare(&sparkplug.Metric{Alias: new(epochAlias), IsNull: new(true)}, sparkplug.Epoch, sparkplug.UInt64),
		declare(&sparkplug.Metric{Alias: new(counterAlias), IsNull: new(true)}, sparkplug.Counter, sparkplug.UInt64),
		declare(&sparkplug.Metric{Alias: new(armAlias), IsNull: new(true)}, sparkplug.Arm, sparkplug.Boolean))
	return p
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
