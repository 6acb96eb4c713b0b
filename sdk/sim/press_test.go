package sim_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/twin"
	"github.com/taktworks/takt/sdk/watchdog"
)

var (
	signals  = new(signal.List)
	up, down = signals.DigitalIn(signal.Def{Name: "up"}), signals.DigitalIn(signal.Def{Name: "down"})
	valve    = signals.DigitalOut(signal.Def{Name: "valve"})
)

type washer struct{}

func (washer) Name() string             { return "washer" }
func (washer) Figures() []recipe.Figure { return nil }

// buildPress makes a part with each stroke of a ram, which takes 1 s each way.
func buildPress(u *control.Unit) control.Program {
	var part control.Part
	ram := device.NewCylinder(u.Rack, device.CylinderSpec{
		Name: "ram", Valve: device.Monostable,
		Home: device.Sprung("raise", up, time.Second),
		Work: device.Driven("lower", valve, down, time.Second),
	})
	return control.Program{
		Home: ram.ToHome(), Ready: u.On(up), Empty: logic.Always, Retain: func(retain.Bundle) {},
		Cycle: sequence.Series{
			u.Record("start", u.Start(&part)), ram.ToWork(), ram.ToHome(),
			u.Record("finish", u.Good(&part)),
		},
	}
}

type pressTwin struct {
	body  *twin.Body
	ram   *twin.Cylinder
	sound bool
}

func (p *pressTwin) Step() {
	wasDown := p.ram.Arrived()
	if p.ram.Step(true); p.ram.Arrived() && !wasDown {
		p.body.Physical++
		p.body.Leave(p.sound)
	}
}

// press returns a cell whose twin spoils every part, unseen by the controller, for a share of the seeds.
func press(spoiling float64) sim.CellSpec {
	k := &control.Kind{Info: kind.Info{Name: "press", Signals: signals}, Recipes: []recipe.Recipe{washer{}}, Build: buildPress}
	model := &twin.Kind{Signals: signals, Build: func(b *twin.Body) twin.Model {
		ram := b.Cylinder("ram", twin.Monostable, twin.Stroke{Coil: valve, Sensor: down, Seconds: 1}, twin.Stroke{Sensor: up, Seconds: 1})
		return &pressTwin{body: b, ram: ram, sound: b.Rand.Float64() >= spoiling}
	}}
	return sim.CellSpec{
		Kinds:   sim.Catalog{{Control: k, Twin: model}},
		Machine: controller.Config{Name: "press-1", Kind: k, InputTimeout: watchdog.DefaultTimeout},
	}
}

// pressing returns a cell whose valve has just come on for the first of three parts.
func pressing(t *testing.T) (*sim.Cell, *sim.Unit) {
	t.Helper()
	c := sim.NewCell(press(0), 1)
	must.Do(t, c.Order("washer", 3))
	if !c.RunUntil(time.Minute, func() bool { c.Attend(); return c.Machine.Twin.Out.On(valve) }) {
		t.Fatalf("the press did not start: %q", c.History())
	}
	return c, c.Machine
}
