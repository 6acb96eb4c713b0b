package punch_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
	chute "github.com/taktworks/takt/services/feeder/chute/signals"
	sig "github.com/taktworks/takt/services/punch/signals"
)

var kinds = catalog.Kinds.Cell("punch")

func TestMain(m *testing.M) { simtest.Main(m) }

func TestStories(t *testing.T) { simtest.Stories(t, kinds, "testdata") }

func TestCell(t *testing.T) {
	simtest.Spec{
		Kinds: kinds, CycleS: 7.5,
		Instant: []string{"check die empty", "check chute quiet", "let rim go", "extend pusher", "confirm extend pusher", "confirm extend ejector"},
		Latent: map[string]func(*simtest.Rig){
			"machine estop_ok-stuck-on":         func(r *simtest.Rig) { r.Fault(r.Machine, "estop", true) },
			"machine guard_closed-stuck-on":     func(r *simtest.Rig) { r.Fault(r.Machine, "guard-open", true) },
			"machine air_ok-stuck-on":           func(r *simtest.Rig) { r.Fault(r.Machine, "air-loss", true) },
			"machine pusher_extended-stuck-off": dryCycle,
			"feeder estop_ok-stuck-on":          func(r *simtest.Rig) { r.Fault(r.Feeder, "estop", true) },
			"feeder air_ok-stuck-on":            func(r *simtest.Rig) { r.Fault(r.Feeder, "estop", true) },
		},
		Breaches: punchBreaches,
		FeederBreaches: []simtest.Breach{
			{
				Interlock: "estop", Violation: "with the e-stop pressed",
				Before: func(b *simtest.Bench) { b.SetFault("estop", true) },
				Break:  func(b *simtest.Bench) { b.Pulse(time.Second, chute.EscapementRelease) },
			},
			{
				Interlock: "rim_wanted", Violation: "a second rim ran into the first",
				Before: func(b *simtest.Bench) { b.Pulse(time.Second, chute.EscapementRelease); b.Wait(time.Second) },
				Break:  func(b *simtest.Bench) { b.Pulse(2*time.Second, chute.EscapementRelease) },
			},
		},
	}.Run(t)
}

// dryCycle runs one, and leaves the machine in Production mode once it has aborted.
func dryCycle(r *simtest.Rig) {
	m := r.Machine
	r.Until("a rim to be under way", func() bool { return len(m.Log.GetInWork()) > 0 })
	r.Bring(m, packml.Stop)
	r.Must(m.Controller.SetMode(m.Now(), sim.Operator, packml.Maintenance))
	r.Bring(m, packml.Reset)
	r.Bring(m, packml.Start)
	r.Must(m.Controller.RunOnce(m.Now(), sim.Operator, taktv1.Run_RUN_DRY_CYCLE))
	r.Until("the dry cycle to fail", func() bool { return m.State() == packml.Aborted })
	r.Must(m.Controller.SetMode(m.Now(), sim.Operator, packml.Production))
}

const stroke = 1500 * time.Millisecond

// Each of these takes the twin one stage further than the last.
func powered(b *simtest.Bench)    { b.Drive(sig.PowerOn) }
func rimLoaded(b *simtest.Bench)  { powered(b); b.Pulse(stroke, sig.LampLoad) }
func rimTilted(b *simtest.Bench)  { rimLoaded(b); b.Pulse(stroke, sig.CradleTilt) }
func rimSeated(b *simtest.Bench)  { rimTilted(b); b.Pulse(stroke, sig.PusherExtend) }
func pusherBack(b *simtest.Bench) { rimSeated(b); b.Pulse(stroke, sig.PusherRetract) }

func rimAstride(b *simtest.Bench) {
	rimTilted(b)
	b.Pulse(900*time.Millisecond, sig.PusherExtend)
	b.Pulse(stroke, sig.PusherRetract)
}

var punchBreaches = []simtest.Breach{
	{Interlock: "estop", Before: func(b *simtest.Bench) { b.SetFault("estop", true) }, Break: simtest.Pulse(stroke, sig.CradleTilt), Violation: "with the e-stop pressed"},
	{Interlock: "guard", Before: func(b *simtest.Bench) { b.SetFault("guard-open", true) }, Break: simtest.Pulse(stroke, sig.PunchStroke), Violation: "with the guard open"},
	{Interlock: "rim_seated", Before: powered, Break: simtest.Pulse(stroke, sig.PunchStroke), Violation: "no rim seated"},
	{Interlock: "pusher_holding", Before: pusherBack, Break: simtest.Pulse(stroke, sig.PunchStroke), Violation: "the pusher did not hold"},
	{Interlock: "pusher_holding", Before: rimSeated, Break: simtest.Pulse(stroke, sig.PunchStroke, sig.PusherExtend), Violation: "the pusher was driven"},
	{
		Interlock: "punch_up", Before: func(b *simtest.Bench) { rimSeated(b); b.Drive(sig.PunchStroke); b.Wait(stroke) },
		Break: simtest.Pulse(stroke, sig.EjectorExtend), Violation: "the ejector hit the punch",
	},
	{
		Interlock: "punch_up", Before: func(b *simtest.Bench) { rimSeated(b); b.Drive(sig.PunchStroke); b.Wait(stroke) },
		Break: simtest.Pulse(stroke, sig.PusherRetract), Violation: "the pusher was driven",
	},
	{Interlock: "pusher_home", Before: rimSeated, Break: simtest.Pulse(stroke, sig.EjectorExtend), Violation: "the ejector hit the pusher"},
	{Interlock: "pusher_home", Before: rimSeated, Break: simtest.Pulse(stroke, sig.CradleReturn), Violation: "the cradle not tilted"},
	{Interlock: "push_complete", Before: rimAstride, Break: simtest.Pulse(stroke, sig.CradleReturn), Violation: "the cradle moved with a rim part on the die"},
	{Interlock: "push_complete", Before: rimAstride, Break: simtest.Pulse(stroke, sig.EjectorExtend), Violation: "the ejector hit a rim"},
	{Interlock: "cradle_tilted", Before: rimLoaded, Break: simtest.Pulse(stroke, sig.PusherExtend), Violation: "the cradle not tilted"},
	{
		Interlock: "ejector_home", Before: func(b *simtest.Bench) { rimTilted(b); b.Pulse(stroke, sig.EjectorExtend) },
		Break: simtest.Pulse(stroke, sig.PusherExtend), Violation: "the ejector hit the pusher",
	},
	{
		Interlock: "die_empty", Before: func(b *simtest.Bench) { pusherBack(b); b.Pulse(stroke, sig.CradleReturn); rimTilted(b) },
		Break: simtest.Pulse(stroke, sig.PusherExtend), Violation: "pushed into the one on the die",
	},
	{
		Interlock: "eject_complete", Before: func(b *simtest.Bench) {
			pusherBack(b)
			b.Pulse(200*time.Millisecond, sig.EjectorExtend)
			b.Pulse(stroke, sig.EjectorRetract, sig.CradleReturn)
			rimTilted(b)
		},
		Break: simtest.Pulse(stroke, sig.PusherExtend), Violation: "pushed into the one on the die",
	},
	{
		Interlock: "chute_quiet", Before: func(b *simtest.Bench) { powered(b); b.Pulse(400*time.Millisecond, sig.LampLoad) },
		Break: simtest.Pulse(stroke, sig.CradleTilt), Violation: "with the cradle away",
	},
	{
		Interlock: "cradle_home", Before: func(b *simtest.Bench) { powered(b); b.Pulse(stroke, sig.CradleTilt) },
		Break: simtest.Pulse(stroke, sig.LampLoad), Violation: "with the cradle away",
	},
	// A cylinder has one demand, so this needs no interlock; the twin still has to see it.
	{Before: powered, Break: simtest.Pulse(stroke, sig.CradleTilt, sig.CradleReturn), Violation: "both coils of the cradle"},
}
