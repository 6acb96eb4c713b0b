package marker_test

import (
	"testing"
	"time"

	"example.com/marker"
	io "example.com/marker/signals"
	"example.com/marker/twin"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

var kinds = sim.Catalog{{Control: marker.Kind, Twin: twin.Kind}}

func TestMain(m *testing.M) { simtest.Main(m) }

func TestStories(t *testing.T) { simtest.Stories(t, kinds, "testdata") }

func TestCell(t *testing.T) {
	pressEStop := func(r *simtest.Rig) { r.Fault(r.Machine, "estop", true) }
	stamp := func(b *simtest.Bench) { b.Pulse(time.Second, io.Stamp) }
	simtest.Spec{
		Kinds: kinds, CycleS: 2.5,
		Latent: map[string]func(*simtest.Rig){"machine estop_ok-stuck-on": pressEStop, "machine air_ok-stuck-on": pressEStop},
		Breaches: []simtest.Breach{
			{Interlock: "estop", Before: func(b *simtest.Bench) { b.SetFault("estop", true) }, Break: stamp, Violation: "e-stop pressed"},
			{Interlock: "tag_in_nest", Break: stamp, Violation: "empty nest"},
			{
				Interlock: "stamp_up", Violation: "open under the stamp",
				Before: func(b *simtest.Bench) { b.Pulse(2*time.Second, io.LampLoad); stamp(b) },
				Break:  func(b *simtest.Bench) { b.Pulse(time.Second, io.Stamp, io.Trap) },
			},
		},
	}.Run(t)
}
