package coiler_test

import (
	"testing"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

var kinds = catalog.Kinds.Cell("coiler")

func TestMain(m *testing.M) { simtest.Main(m) }

func TestStories(t *testing.T) { simtest.Stories(t, kinds, "testdata") }

func TestCell(t *testing.T) {
	machine := func(fault string) func(*simtest.Rig) { return func(r *simtest.Rig) { r.Fault(r.Machine, fault, true) } }
	feeder := func(fault string) func(*simtest.Rig) { return func(r *simtest.Rig) { r.Fault(r.Feeder, fault, true) } }
	simtest.Spec{
		Kinds: kinds, CycleS: 6.25,
		Changeover: []string{"wrong_cam", "coil_empty", "starved"},
		Instant: []string{
			"check blank wound", "judge spring", "check mandrel bare", "note size and lot", "check blank", "let blank go", "let scrap go",
			// It waits only after a restart, where started-blank.story presses the e-stop.
			"hear from feeder",
		},
		Latent: map[string]func(*simtest.Rig){
			"machine estop_ok-stuck-on":     machine("estop"),
			"machine guard_closed-stuck-on": machine("guard-open"),
			"machine air_ok-stuck-on":       machine("estop"),
			"feeder estop_ok-stuck-on":      feeder("estop"),
			"feeder guard_closed-stuck-on":  feeder("guard-open"),
			"feeder air_ok-stuck-on":        feeder("estop"),
			"feeder wire_present-stuck-on":  feeder("empty"),
			// Only homing and a new coil open the dump.
			"feeder dump_open-stuck-off":  changeCoil,
			"feeder dump_closed-stuck-on": changeCoil,
		},
		Breaches: coilerBreaches, FeederBreaches: feederBreaches,
	}.Run(t)
}

func changeCoil(r *simtest.Rig) {
	r.Fault(r.Feeder, "empty", true)
	r.Tick()
	r.Fault(r.Feeder, "empty", false)
}
