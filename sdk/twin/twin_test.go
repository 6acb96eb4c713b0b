package twin_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/twin"
)

var (
	signals        = new(signal.List)
	atHome, atWork = signals.DigitalIn(signal.Def{Name: "home"}), signals.DigitalIn(signal.Def{Name: "work"})
	released       = signals.DigitalIn(signal.Def{Name: "released"})
	forth, back    = signals.DigitalOut(signal.Def{Name: "forth"}), signals.DigitalOut(signal.Def{Name: "back"})
)

// press has a cylinder with a stroke of 1 s and a motor with a ramp of 1 s, on the same two outputs.
type press struct {
	*twin.Body

	ram   *twin.Cylinder
	motor *twin.Motor
	estop *twin.SafetyDevice
}

func (p *press) Step() {
	supplied := p.estop.Step()
	p.ram.Step(supplied)
	p.motor.Step(supplied)
}

func newPress(valve twin.Valve, seed uint64) *press {
	p := new(press)
	twin.New(&twin.Kind{Signals: signals, Build: func(b *twin.Body) twin.Model {
		p.Body, p.estop, p.motor = b, b.EStop(released, forth), b.Motor("belt", 1, forth, back)
		p.ram = b.Cylinder("ram", valve, twin.Stroke{Coil: forth, Sensor: atWork, Seconds: 1}, twin.Stroke{Coil: back, Sensor: atHome, Seconds: 1})
		return p
	}}, seed, nil)
	return p
}

// run moves the press on, with only the given outputs on.
func (p *press) run(d time.Duration, on ...signal.DO) {
	p.Out.MakeSafe()
	for _, output := range on {
		p.Out.Set(output, true)
	}
	for end := p.Now + d; p.Now < end; {
		p.Body.Step(10 * time.Millisecond)
	}
}

func TestACylinderThatIsReleasedInMidStrokeGoesByItsValve(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		valve twin.Valve
		fault string
		want  float64
	}{
		"monostable":                {twin.Monostable, "", 0},
		"bistable":                  {twin.Bistable, "", 1},
		"closed centre":             {twin.ClosedCentre, "", 0.5},
		"monostable with no air":    {twin.Monostable, "estop", 0.5},
		"spring return with no air": {twin.SpringReturn, "estop", 0},
		"seized":                    {twin.Bistable, "ram-seized", 0.5},
	} {
		p := newPress(c.valve, 1)
		p.run(500*time.Millisecond, forth)
		p.SetFault(c.fault, true)
		if p.run(time.Second); math.Abs(p.ram.Position-c.want) > 0.011 || p.In.On(atHome) != (c.want == 0) || p.In.On(atWork) != (c.want == 1) {
			t.Errorf("%s: at %g with the inputs %v, want %g", name, p.ram.Position, p.In, c.want)
		}
	}
}

func TestACylinderStopsAtWhatIsInItsWay(t *testing.T) {
	t.Parallel()
	p := newPress(twin.Monostable, 1)
	p.ram.Stop = 0.6
	if p.run(2*time.Second, forth); p.ram.Position != 0.6 || p.ram.Moving || !p.ram.Driven() || !p.ram.Out() || p.ram.Arrived() {
		t.Errorf("got %+v", p.ram)
	}
}

func TestAMotorRampsTowardWhatItsContactorsAsk(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		output     signal.DO
		fault      string
		cutForward bool
		want       float64
	}{
		"forward":           {forth, "", false, 0.5},
		"at its limit":      {forth, "", true, 0},
		"back from a limit": {back, "", true, -0.5},
		"tripped":           {forth, "belt-tripped", false, 0},
		"with no supply":    {forth, "estop", false, 0},
	} {
		p := newPress(twin.Bistable, 1)
		p.SetFault(c.fault, true)
		p.motor.CutForward = c.cutForward
		if p.run(500*time.Millisecond, c.output); math.Abs(p.motor.Speed-c.want) > 1e-9 || p.motor.Energised != (c.want != 0) {
			t.Errorf("%s: speed %g, want %g; energised: %t", name, p.motor.Speed, c.want, p.motor.Energised)
		}
		if p.run(time.Second); p.motor.Moving {
			t.Errorf("%s: it does not stop", name)
		}
	}
}

func TestAStuckSensorLastsUntilItIsCleared(t *testing.T) {
	t.Parallel()
	p := newPress(twin.Monostable, 1)
	homeOff, workOn := twin.StuckFault("home", false), twin.StuckFault("work", true)
	for i, c := range []struct {
		change func()
		want   signal.Inputs
	}{
		{func() { p.SetFault(homeOff, true) }, signal.Inputs{0, 0, 1}},
		{func() { p.SetFault(workOn, true) }, signal.Inputs{0, 1, 1}},
		{func() { p.SetFault(homeOff, false) }, signal.Inputs{1, 1, 1}},
		{p.ClearFaults, signal.Inputs{1, 0, 1}},
	} {
		c.change()
		if p.run(time.Second); !slices.Equal(p.In, c.want) {
			t.Errorf("change %d: got %v, want %v", i, p.In, c.want)
		}
	}
	if p.SetFault("no-such-fault", true) {
		t.Error("an unknown fault was accepted")
	}
}

func TestABrokenRuleIsOneViolationHoweverLongItLasts(t *testing.T) {
	t.Parallel()
	p := newPress(twin.Bistable, 1)
	p.run(time.Second, forth, back)
	p.SetFault("estop", true)
	p.run(time.Second, forth)
	want := []string{
		"both coils of the ram were on (at 0.01 s)",
		"both directions of the belt motor were on (at 0.01 s)",
		"motion was commanded with the e-stop pressed (at 1.51 s)",
	}
	if got := p.RecentViolations(); !slices.Equal(got, want) || p.Violations != 3 {
		t.Errorf("got %d: %q, want %q", p.Violations, got, want)
	}
}

func TestTheSeedAloneDecidesAStrokesSpeed(t *testing.T) {
	t.Parallel()
	position := func(seed uint64) float64 {
		p := newPress(twin.Monostable, seed)
		p.run(500*time.Millisecond, forth)
		return p.ram.Position
	}
	if first, again, other := position(1), position(1), position(2); first != again || first == other {
		t.Errorf("seed 1 gives %g and %g, and seed 2 gives %g", first, again, other)
	}
}
