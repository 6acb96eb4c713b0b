package coiler_test

import (
	"time"

	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/sim/simtest"
	sig "github.com/taktworks/takt/services/coiler/signals"
	wire "github.com/taktworks/takt/services/feeder/wire/signals"
)

const stroke = 600 * time.Millisecond

// start sets a group of axes moving by these distances, and returns how long they will take.
func start(b *simtest.Bench, group *motion.Signals, legs ...motion.Leg) time.Duration {
	table := motion.Move(legs...)
	for i := range table.Columns {
		table.Columns[i].MaxError = 10
	}
	data := table.Encode()
	b.Out.SetTable(group.Table, data)
	b.Out.SetValue(group.Checksum, float64(motion.Checksum(data)))
	b.Out.SetValue(group.Job, b.In.Value(group.Taken)+1)
	b.Drive(group.Enable)
	return table.Duration() + 100*time.Millisecond
}

func turn(b *simtest.Bench, mandrelTurns, camDeg float64) {
	b.Wait(start(b, sig.Winder, motion.By(mandrelTurns, motion.Limits{Speed: 4, Accel: 40}), motion.By(camDeg, motion.Limits{Speed: 60, Accel: 600})))
}

func feed(b *simtest.Bench) time.Duration {
	return start(b, wire.Feed, motion.By(560, motion.Limits{Speed: 100, Accel: 1000}))
}

func fault(name string) func(*simtest.Bench) {
	return func(b *simtest.Bench) { b.SetFault(name, true) }
}

// loaded turns the twin from where it starts to its home, and has a blank put in.
func loaded(b *simtest.Bench) { turn(b, 0.4, 60); b.Pulse(stroke, sig.LampLoad) }

var coilerBreaches = []simtest.Breach{
	{Interlock: "estop", Before: fault("estop"), Break: simtest.Pulse(stroke, sig.Winder.Enable), Violation: "with the e-stop pressed"},
	{Interlock: "guard", Before: fault("guard-open"), Break: simtest.Pulse(stroke, sig.SorterGood), Violation: "with the guard open"},
	{
		Interlock: "spring_passed", Before: func(b *simtest.Bench) { loaded(b); turn(b, 13, 170) },
		Break: func(b *simtest.Bench) { b.Drive(sig.SorterGood); turn(b, 0, 190) }, Violation: "a bad spring dropped among the good",
	},
	{
		Interlock: "sorter_closed", Before: func(b *simtest.Bench) {
			b.Pulse(stroke, sig.SorterGood)
			b.SetFault("sorter-seized", true)
			loaded(b)
		},
		Break: func(b *simtest.Bench) { turn(b, 28, 360) }, Violation: "a bad spring dropped among the good",
	},
	{
		Interlock: "mandrel_bare", Before: func(b *simtest.Bench) { loaded(b); turn(b, 13, 180) },
		Break: simtest.Pulse(stroke, sig.LampLoad), Violation: "slid into the wire on the mandrel",
	},
	// The mandrel has no reverse jog, and is homed only when it is bare; the twin still has to see it.
	{
		Before: func(b *simtest.Bench) { loaded(b); turn(b, 6.5, 90) },
		Break:  func(b *simtest.Bench) { turn(b, -1, 0) }, Violation: "turned backward",
	},
}

func feeding(b *simtest.Bench) { feed(b); b.Wait(time.Second) }

func blankCut(b *simtest.Bench) {
	b.Wait(feed(b))
	b.Pulse(stroke, wire.ShearCut)
	b.Pulse(stroke, wire.ShearRetract)
}

var feederBreaches = []simtest.Breach{
	{Interlock: "estop", Before: fault("estop"), Break: simtest.Pulse(stroke, wire.ShearCut), Violation: "with the e-stop pressed"},
	{Interlock: "guard", Before: fault("guard-open"), Break: simtest.Pulse(stroke, wire.Feed.Enable), Violation: "with the guard open"},
	{Interlock: "wire_still", Before: feeding, Break: simtest.Pulse(stroke, wire.ShearCut), Violation: "closed on moving wire"},
	{Interlock: "wire_still", Before: feeding, Break: simtest.Pulse(stroke, wire.DumpRelease), Violation: "into an open trough"},
	{Interlock: "shear_open", Before: simtest.Pulse(stroke, wire.ShearCut), Break: feeding, Violation: "into a closed shear"},
	{Interlock: "trough_closed", Before: func(b *simtest.Bench) { b.Drive(wire.GateRelease) }, Break: feeding, Violation: "into an open trough"},
	{Interlock: "trough_emptied", Before: blankCut, Break: feeding, Violation: "a piece that lay in the trough"},
	{
		Interlock: "blank_wanted", Before: func(b *simtest.Bench) {
			blankCut(b)
			b.Pulse(stroke, wire.GateRelease)
			b.Wait(stroke)
			blankCut(b)
		},
		Break: simtest.Pulse(stroke, wire.GateRelease), Violation: "a second blank ran into the first",
	},
}
