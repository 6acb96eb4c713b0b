//go:build long

package node

import (
	"math"
	"testing"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
	"github.com/taktworks/takt/sdk/signal"
)

func FuzzCommand(f *testing.F) {
	cs := channels{
		{name: "I1", def: signal.Def{Type: signal.Digital}},
		{name: "Q1", def: signal.Def{Type: signal.Digital}, output: true},
		{name: "AQ1", def: signal.Def{Type: signal.Analog}, output: true},
	}
	metric := sparkplugtest.Metric
	f.Add(sparkplug.Encode(&sparkplug.Payload{Metrics: []*sparkplug.Metric{
		metric(sparkplug.Epoch, sparkplug.UInt64, 1), metric(sparkplug.Counter, sparkplug.UInt64, 1), metric(sparkplug.Arm, sparkplug.Boolean, 1),
		metric("Q1", sparkplug.Boolean, 1), metric("AQ1", sparkplug.Double, 2.5),
	}}))
	f.Fuzz(func(t *testing.T, data []byte) {
		p, err := sparkplug.Decode(data)
		if err != nil {
			return
		}
		cmd, err := cs.parse(p)
		if err != nil {
			return
		}
		if v := cmd.values; len(p.GetMetrics()) != 5 || v[0].Number != 0 || v[1].Number != 0 && v[1].Number != 1 || math.IsNaN(v[2].Number) || math.IsInf(v[2].Number, 0) {
			t.Errorf("%v was taken as %v", p, cmd)
		}
	})
}
