package sparkplugb

import (
	"fmt"

	"github.com/taktworks/takt/internal/sparkplug"
	"github.com/taktworks/takt/services/gateway/dialect"
)

const controlMetrics = 3

// command returns the metrics of an NCMD: all of them, or an error.
func (b *birth) command(module *dialect.Module, c dialect.Command) ([]*sparkplug.Metric, error) {
	if b.epoch == nil || b.counter == nil || b.arm == nil || b.armed == nil {
		return nil, fmt.Errorf("the module has no output watchdog: its birth must declare %s, %s, %s and %s",
			sparkplug.Epoch, sparkplug.Counter, sparkplug.Arm, sparkplug.Armed)
	}
	metrics := make([]*sparkplug.Metric, 0, controlMetrics+len(c.Values))
	metrics = append(metrics,
		sparkplug.SetCount(b.epoch.address(), uint64(c.Stamp.Epoch)),
		sparkplug.SetCount(b.counter.address(), c.Stamp.Counter),
		sparkplug.SetBool(b.arm.address(), c.Arm))
	for i, v := range c.Values {
		if v == nil {
			continue
		}
		d := b.byChannel[i]
		if d == nil {
			return nil, fmt.Errorf("the module has no channel %s: correct the wiring of %s", module.Channels[i].Channel, v.GetName())
		}
		m := d.address()
		if !sparkplug.Write(m, d.dataType, sparkplug.Value{Number: v.GetValue(), Table: v.GetTable()}) {
			return nil, fmt.Errorf("channel %s, of Sparkplug type %d, cannot hold the value of %s: wire it to one that can",
				d.name, d.dataType, v.GetName())
		}
		metrics = append(metrics, m)
	}
	return metrics, nil
}

// address returns an empty metric that the node will recognise.
// Nodes without aliases tend to be the older ones, which need the type repeated.
func (d *metric) address() *sparkplug.Metric {
	if d.alias == nil {
		return sparkplug.Named(d.name, d.dataType)
	}
	return &sparkplug.Metric{Alias: d.alias}
}
