package sparkplugb

import (
	"fmt"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/services/gateway/internal/dialect"
)

const controlMetrics = 3

// write is a metric of a command.
type write struct {
	device string
	metric *sparkplug.Metric
}

// command returns the messages of an output image: all of them, or an error.
func (n *node) command(c dialect.Command) ([]mqtt.Message, error) {
	b := n.born()
	if b.epoch == nil || b.counter == nil || b.arm == nil || b.armed == nil {
		return nil, fmt.Errorf(`the module has no output watchdog: have its birth declare %s, %s, %s and %s, or none of them with only inputs and lamps or "accept_no_watchdog: true"`,
			sparkplug.Epoch, sparkplug.Counter, sparkplug.Arm, sparkplug.Armed)
	}
	n.arena.Clear()
	writes := make([]write, 0, controlMetrics+len(c.Values))
	writes = append(writes,
		write{metric: n.address(b.epoch).SetCount(uint64(c.Stamp.Epoch))},
		write{metric: n.address(b.counter).SetCount(c.Stamp.Counter)},
		write{metric: n.address(b.arm).SetBool(c.Arm)})
	for i, v := range c.Values {
		if v == nil {
			continue
		}
		w, err := n.write(i, sparkplug.Value{Number: v.GetValue(), Table: v.GetTable()})
		if err != nil {
			return nil, err
		}
		writes = append(writes, w)
	}
	return n.messages(writes), nil
}

// write is for a channel whose node or device has a birth.
func (n *node) write(channel int, v sparkplug.Value) (write, error) {
	c := &n.module.Channels[channel]
	d := n.births[c.Device].byChannel[channel]
	if d == nil {
		return write{}, fmt.Errorf("the module has no channel %s: correct the wiring of %s", c.Channel, c.Signal)
	}
	m := n.address(d)
	v.Number = n.module.OnMetric(c.Wire).ToMetric(v.Number)
	if !m.Write(d.dataType, v) {
		return write{}, fmt.Errorf("channel %s, of Sparkplug type %d, cannot hold the value of %s: wire it to one that can", d.name, d.dataType, c.Signal)
	}
	return write{c.Device, &m.Metric}, nil
}

// messages puts the node's own message last, since the node applies the devices' values when it gets that one's stamp.
func (n *node) messages(writes []write) (messages []mqtt.Message) {
	for _, device := range append(slices.Clip(n.devices), "") {
		metrics := make([]*sparkplug.Metric, 0, len(writes))
		for _, w := range writes {
			if w.device == device {
				metrics = append(metrics, w.metric)
			}
		}
		if len(metrics) > 0 {
			messages = append(messages, n.message(device, metrics))
		}
	}
	return messages
}

func (n *node) message(device string, metrics []*sparkplug.Metric) mqtt.Message {
	p := &sparkplug.Payload{Timestamp: sparkplug.Timestamp(time.Now()), Metrics: metrics}
	return mqtt.Message{Topic: nodeID(n.module).CommandTopic(device), Payload: sparkplug.Encode(p)}
}

// address returns an empty metric that the node will recognise.
// Nodes without aliases tend to be the older ones, which need the type repeated.
func (n *node) address(d *metric) *sparkplug.Builder {
	m := n.arena.Builder()
	if d.alias == nil {
		m.Declare(d.name, d.dataType)
		return m
	}
	m.SetAlias(*d.alias)
	if n.wantsTypes {
		m.Datatype = new(uint32(d.dataType))
	}
	return m
}
