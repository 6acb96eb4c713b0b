package printer_test

import (
	"testing"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

var kinds = catalog.Kinds.Cell("printer")

func TestMain(m *testing.M) { simtest.Main(m) }

func TestStories(t *testing.T) { simtest.Stories(t, kinds, "testdata") }

func TestCell(t *testing.T) {
	inkLow := func(r *simtest.Rig) { r.Fault(r.Machine, "ink-low", true) }
	simtest.Spec{
		Kinds: kinds, CycleS: 15,
		Routine: []string{"wash_due"},
		Instant: []string{"see drum out", "check belt quiet", "see drum on belt"},
		Latent: map[string]func(*simtest.Rig){
			"machine estop_ok-stuck-on":     func(r *simtest.Rig) { r.Fault(r.Machine, "estop", true) },
			"machine guard_closed-stuck-on": func(r *simtest.Rig) { r.Fault(r.Machine, "guard-open", true) },
			"machine air_ok-stuck-on":       func(r *simtest.Rig) { r.Fault(r.Machine, "air-loss", true) },
			"machine ink_low-stuck-off":     inkLow,
			"machine ink_ok-stuck-on":       inkLow,
			"feeder estop_ok-stuck-on":      func(r *simtest.Rig) { r.Fault(r.Feeder, "estop", true) },
			"feeder air_ok-stuck-on":        func(r *simtest.Rig) { r.Fault(r.Feeder, "estop", true) },
		},
		Breaches: printerBreaches, FeederBreaches: beltBreaches,
	}.Run(t)
}
