//go:build long

package gateway

import (
	"testing"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/bus"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// A standby that takes over sends the last image again, so the frames that it has refused since must leave no trace.
func TestARefusedFrameLeavesTheLastImageWhole(t *testing.T) {
	p, err := plant.Parse("p.yaml", []byte(`{version: 1, site: s, modules: [{name: n}], units: [{name: u, kind: k, module: n, wiring: {speed: Q1}}]}`))
	if err != nil {
		t.Fatal(err)
	}
	u := newUnit(p, &p.Units[0], nil, 1, newMetrics(prometheus.NewRegistry()))
	for _, c := range []struct {
		counter     uint64
		speed, want float64
	}{{2, 10, 10}, {1, 99, 10}, {2, 98, 10}, {3, 0, 0}, {3, 97, 0}, {4, 20, 20}} {
		data, _ := bus.Encode(nil, &taktv1.OutputFrame{Epoch: 1, Counter: c.counter, Values: []*taktv1.SignalValue{{Name: "speed", Value: c.speed}}})
		_, err := u.takeOutputs(data)
		if got := u.commands[0].Values[0].GetValue(); got != c.want || (err == nil) != (c.speed == c.want) {
			t.Errorf("after frame %d with %g the image has %g (%v); want %g", c.counter, c.speed, got, err, c.want)
		}
	}
}
