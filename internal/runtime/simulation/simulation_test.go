package simulation_test

import (
	"slices"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/simulation"
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/sim"
)

func TestEachInputIsDebouncedOnce(t *testing.T) {
	p, err := plant.Parse("p.yaml", []byte(`version: 1
site: works
modules: [{name: node}, {name: adam, json: {preset: adam, device: M}}, {name: plc, modbus: {address: 192.0.2.10}}]
units:
  - name: saw
    kind: saw
    wiring:
      a: {module: node, channel: I1, debounce: 10ms}
      b: {module: adam, channel: di1, debounce: 20ms}
      c: {module: plc, channel: discrete 0, debounce: 30ms}
      d: {module: node, channel: I2}
`))
	must.Do(t, err)
	saw := &control.Kind{Info: kind.Info{Name: "saw"}}
	all := []kind.Filter{{Input: "a", For: 10 * time.Millisecond}, {Input: "b", For: 20 * time.Millisecond}, {Input: "c", For: 30 * time.Millisecond}}
	if got := unit.ConfigFor(p, &p.Units[0], saw).Fitting.Filters; !slices.Equal(got, all[:2]) {
		t.Errorf("behind takt-edge the controller filters %v, want %v", got, all[:2])
	}
	if got := simulation.Cell(sim.Catalog{{Control: saw}}, p, &p.Units[0]).Machine.Fitting.Filters; !slices.Equal(got, all) {
		t.Errorf("in virtual time the controller filters %v, want %v", got, all)
	}
}
