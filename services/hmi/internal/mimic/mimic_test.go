package mimic

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/report/lang"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

func TestEachDrawingMovesWithItsUnitsOwnSignals(t *testing.T) {
	p, err := plant.Load("")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range p.MachineNames() {
		machine := p.Unit(name)
		// draw has every signal at one value.
		draw := func(value float64) string {
			signals := func(u *plant.Unit) Signals {
				if u == nil {
					return nil
				}
				list := catalog.Kinds.Named(u.Kind).Control.Signals
				return func(name string) (float64, string) {
					if !slices.ContainsFunc(slices.Concat(list.Inputs, list.Outputs), func(d signal.Def) bool { return d.Name == name }) {
						t.Errorf("a %s has no signal %s", u.Kind, name)
					}
					return value, "B1"
				}
			}
			travel := func(u *plant.Unit) Travel {
				return func(motion string) float64 {
					s, ok := controller.Declare(catalog.Kinds.Named(u.Kind).Control).Unit.Settings.Find(motion + setting.Travel)
					if !ok {
						t.Errorf("a %s has no motion %s", u.Kind, motion)
					}
					return s.Value
				}
			}
			var out strings.Builder
			scene := Scene{At: time.Unix(1, 0), Machine: signals(machine), Feeder: signals(p.Unit(machine.Feeder)), Recipe: func(string) float64 { return 0 }, Language: lang.English}
			scene.MachineTravel, scene.FeederTravel = travel(machine), travel(p.Unit(machine.Feeder))
			if err := For(machine.Kind).Draw(scene).Render(&out); err != nil {
				t.Fatal(err)
			}
			return out.String()
		}
		off, on, unknown := draw(0), draw(1), draw(math.NaN())
		if off == on || strings.Contains(on, "No signals") || !strings.Contains(unknown, "No signals") || strings.Contains(unknown, "NaN") {
			t.Errorf("the %s is drawn as\n%s\n%s\n%s", machine.Kind, off, on, unknown)
		}
	}
}

func TestACylinderReachesAnEndOnlyWithItsSwitch(t *testing.T) {
	var s stroke
	for i, c := range []struct {
		on   string
		want float64
	}{{"", 0.5}, {"home out", 0}, {"out", 0.4}, {"", 0.4}, {"out", 0.8}, {"out", 0.95}, {"out", 0.95}, {"end out", 1}, {"back", 0.2}, {"back", 0.05}, {"home", 0}} {
		p := frameWith(c.on)
		p.travel = func(motion string) float64 { return map[string]float64{"ram.out": 1, "ram.back": 0.5}[motion] }
		if got := s.follow(p, actuator{"home", "end", "out", "back", "ram.out", "ram.back"}); math.Abs(got-c.want) > 1e-9 {
			t.Errorf("at frame %d, with %q on, it is at %v, want %v", i, c.on, got, c.want)
		}
	}
}

// frameWith is 0.4 s in which some signals are on.
func frameWith(on string) *drawing {
	return &drawing{elapsedS: 0.4, Signals: func(name string) (float64, string) {
		if slices.Contains(strings.Fields(on), name) {
			return 1, ""
		}
		return 0, ""
	}}
}

func TestTheBeltKeepsThePaceOfItsLastPocket(t *testing.T) {
	var f belt
	for _, frames := range []int{10, 4} {
		f.moved(frameWith("at_cleat"))
		for range frames {
			f.moved(frameWith("belt_running"))
		}
		f.moved(frameWith("at_cleat"))
		if got := f.moved(frameWith("belt_running")); math.Abs(got-1/float64(frames)) > 1e-9 {
			t.Errorf("after a pocket of %d frames, one frame moves it %v", frames, got)
		}
	}
}

func TestASchematicHasEveryDeviceOfEveryKind(t *testing.T) {
	for _, kind := range catalog.Kinds {
		d := controller.New(controller.Config{Name: "unit-1", Kind: kind.Control}, new(taktv1.UnitMemory)).Outline().Describe()
		list := kind.Control.Signals
		for i, s := range slices.Concat(list.Inputs, list.Outputs) {
			d.Signals = append(d.Signals, &taktv1.Signal{Name: s.Name, Meaning: s.Meaning, Type: taktv1.SignalType(s.Type), Output: i >= len(list.Inputs), Group: s.Group})
		}
		draw := func(value float64) string {
			signals := func(name string) (float64, string) {
				if _, ok := list.Find(name); !ok {
					return math.NaN(), ""
				}
				return value, "B1"
			}
			scene := Scene{At: time.Unix(1, 0), Machine: signals, MachineTravel: func(string) float64 { return 0 }, Language: lang.English}
			var out strings.Builder
			if err := new(Schematic).Draw(scene, Unit{Description: d, Name: strings.ToUpper, Meaning: strings.ToLower}).Render(&out); err != nil {
				t.Fatal(err)
			}
			return out.String()
		}
		off, on, unknown := draw(0), draw(1), draw(math.NaN())
		if off == on || strings.Contains(on, `unknown"`) || strings.Contains(on, "No signals") || !strings.Contains(unknown, "No signals") || strings.Contains(off+unknown, "NaN") {
			t.Errorf("the %s is drawn as\n%s\n%s\n%s", kind.Control.Name, off, on, unknown)
		}
		for _, jog := range controller.Declare(kind.Control).Unit.Jogs {
			device, _, _ := strings.Cut(jog.Name, ".")
			drawn, listed := strings.Contains(on, ">"+strings.ToUpper(device)+"</text>"), strings.Contains(on, list.Outputs[jog.Output].Name+": ")
			// The pump is a type of the flanger's own, so only its output is known.
			if custom := device == "pump"; drawn == custom || listed != custom {
				t.Errorf("the %s's %s is drawn: %t, and listed: %t", kind.Control.Name, device, drawn, listed)
			}
		}
	}
}
