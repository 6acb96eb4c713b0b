// Command takt-cappers is takt with two made-up kinds, of which the web interface knows nothing.
// They are alike, except that only the capper has Spanish words. Their chart has each kind of branch.
package main

import (
	"time"

	"github.com/taktworks/takt/cli"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/twin"
)

var (
	signals  = new(signal.List)
	gripOpen = signals.DigitalIn(signal.Def{Name: "grip_open", Label: "B1", Meaning: "the grip is open"})
	gripShut = signals.DigitalIn(signal.Def{Name: "grip_shut", Label: "B2", Meaning: "the grip is shut"})
	level    = signals.AnalogIn(signal.Def{Name: "level", Label: "B3", Meaning: "how full the jar is", Unit: "%"})
	passed   = signals.DigitalIn(signal.Def{Name: "passed", Label: "S1", Meaning: "the inspector is 100% <b>sure</b>"})
	released = signals.DigitalIn(signal.Def{Name: "released", Label: "S2", Meaning: "the e-stop is released", Safety: true})
	grip     = signals.DigitalOut(signal.Def{Name: "grip", Label: "Y1", Meaning: "shut the grip"})
	twist    = signals.DigitalOut(signal.Def{Name: "twist", Label: "K1", Meaning: "turn the chuck"})
	beacon   = signals.DigitalOut(signal.Def{Name: "beacon", Label: "H1", Meaning: "call the inspector to look at the jar", Lamp: true})
)

var spanish = [][2]string{
	{"capper", "tapadora"}, {"the grip", "la mordaza"}, {"chuck", "mandril"}, {"shut", "cerrar"},
	{"await inspector", "esperar al inspector"}, {"the grip is shut", "la mordaza está cerrada"},
	{"the inspector is 100% <b>sure</b>", "el inspector está 100%s <b>seguro</b>"},
	{"The lid is crooked.", "La tapa está torcida al 5%d."}, {"how long a twist lasts", "lo que dura un giro"}, {"lid_width_mm", "ancho de la tapa"},
	// No button takes a kind's words.
	{"stop", "marcha"},
}

type jar struct {
	ID      string  `recipe:"name"`
	WidthMM float64 `recipe:"lid_width_mm"`
}

func (j jar) Name() string { return j.ID }

func (j jar) Figures() []recipe.Figure { return nil }

func build(u *control.Unit) control.Program {
	const stroke = 200 * time.Millisecond
	u.EStop(released, grip, twist)
	jaws := device.NewCylinder(u.Rack, device.CylinderSpec{
		Name: "grip", Valve: device.Monostable, Home: device.Sprung("open", gripOpen, stroke), Work: device.Driven("shut", grip, gripShut, stroke),
	})
	chuck := device.NewDrive(u.Rack, device.DriveSpec{Name: "chuck", Forward: device.Way("run", twist)})
	u.Lamp(beacon, jaws.AtWork())
	u.Interlock(device.Interlock{Name: "gripped", Outputs: []signal.DO{twist}, Permit: logic.And(u.On(released), u.On(gripShut))})
	crooked := &alarm.Def{Code: "crooked", Reaction: alarm.Abort, Cause: "The lid is crooked.", Remedy: "Take the jar out."}
	twistTime := u.Settings.Time("chuck.twist", 200*time.Millisecond, 20*time.Millisecond, time.Second, "how long a twist lasts")
	twists, full := logic.NewVariable("the number of twists"), u.Reading(level).AtLeast(logic.Constant(50, "%"))
	var part control.Part
	return control.Program{
		Home: jaws.ToHome(), Ready: logic.Always, Empty: logic.Always, Retain: func(retain.Bundle) {},
		Cycle: sequence.Series{
			u.Record("start jar", u.Start(&part)),
			sequence.Parallel{jaws.ToWork(), sequence.Step{Name: "settle", Enter: twists.Assign(logic.Constant(0, "")), Dwell: stroke}},
			sequence.While{Cond: twists.Number().Below(logic.Constant(2, "")), Most: 3, Alarm: crooked, Do: sequence.Step{
				Name: "twist", Enter: chuck.Run(), Dwell: twistTime, Exit: logic.All(chuck.Stop(), twists.Assign(twists.Number().Plus(logic.Constant(1, "")))),
			}},
			sequence.Step{Name: "await inspector", Until: logic.And(u.On(gripShut), u.On(passed)), NoMotion: true},
			sequence.First{Wait: sequence.Step{Name: "judge", Timeout: time.Second, Alarm: crooked}, Branches: []sequence.Branch{
				{When: full, Then: u.Record("pass jar", u.Good(&part))},
				{When: u.Reading(level).Below(logic.Constant(10, "%")), Then: u.Record("reject jar", u.Reject(&part, "empty"))},
			}},
			jaws.ToHome(),
		},
	}
}

type model struct {
	*twin.Body

	jaws        *twin.Cylinder
	away, short *twin.Fault
}

func buildTwin(b *twin.Body) twin.Model {
	return &model{
		Body: b, away: b.Fault("inspector-away", "the inspector is away"), short: b.Fault("short-fill", "the jars are a third full"),
		jaws: b.Cylinder("grip", twin.SpringReturn,
			twin.Stroke{Verb: "shut", Coil: grip, Sensor: gripShut, Seconds: 0.2}, twin.Stroke{Verb: "open", Sensor: gripOpen, Seconds: 0.2}),
	}
}

func (m *model) Step() {
	m.jaws.Step(true)
	m.Sense(released, true)
	m.Sense(passed, !m.away.Active)
	m.In[level] = 82.5
	if m.short.Active {
		m.In[level] = 33
	}
}

func newKind(name, recipeName string, words [][2]string) sim.Kind {
	k := &control.Kind{Info: kind.Info{Name: name, Signals: signals}, Recipes: []recipe.Recipe{jar{recipeName, 63}}, Build: build}
	for _, w := range words {
		k.Translations = append(k.Translations, control.Translation{Language: "es", English: w[0], Text: w[1]})
	}
	return sim.Kind{Control: k, Twin: &twin.Kind{Signals: signals, Build: buildTwin}}
}

func main() { cli.Main(newKind("capper", "jam", spanish), newKind("lidder", "honey", nil)) }
