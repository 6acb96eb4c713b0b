package doctor

import (
	"testing"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/signal"
)

func TestANodeThatFallsBackToTheWrongLevelIsAFault(t *testing.T) {
	p, err := plant.Parse("p.yaml", []byte(`{version: 1, site: works, modules: [{name: io}], units: [{name: saw, kind: saw, module: io,
  wiring: {door: I1}, outputs: {blow_off: {channel: Q1, invert: true, during: cut}}}]}`))
	must.Do(t, err)
	list := new(signal.List)
	list.DigitalIn(signal.Def{Name: "door"})
	config := Config{Plant: p, Signals: signal.Lists{"saw": list}}
	for _, c := range []struct {
		armed   bool
		blowOff float64
		want    string
	}{
		{false, 1, "io is not armed, yet has switched on the inverted blow_off (at Q1): set its safe values to raw_safe of takt io list"},
		{false, 0, "2 are known"},
		{true, 1, "2 are known"},
	} {
		frame := &taktv1.InputFrame{Armed: c.armed, Values: []*taktv1.SignalValue{{Name: "door", Value: 1}, {Name: "blow_off", Value: c.blowOff}}}
		if got := config.judgeSignals(&p.Units[0], p.Modules, frame); len(got) != 1 || got[0].String() != c.want {
			t.Errorf("%+v gives %v", c, got)
		}
	}
}
