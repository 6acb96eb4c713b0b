package node

import (
	"math"
	"testing"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/signal"
)

func TestAChangeWithinTheDeadbandIsNotReportedAtOnce(t *testing.T) {
	signals := &signal.List{Inputs: []signal.Def{{Name: "pressure", Type: signal.Analog}}}
	w := plant.Wire{Signal: "pressure", Module: "io", Channel: "AI1", Conditioning: plant.Conditioning{Scale: -0.01, Offset: 3, Deadband: 0.5}}
	all, err := wire(Config{Module: plant.Module{Name: "io"}, Unit: &plant.Unit{Wiring: []plant.Wire{w}}, Signals: signals})
	must.Do(t, err)
	n := &Node{channels: all}
	for _, c := range []struct {
		reported, now float64
		want          bool
	}{{6, 6.49, false}, {6, 5.51, false}, {6, 6.51, true}, {6, 5.49, true}, {6, math.NaN(), true}, {math.NaN(), 6, true}, {math.NaN(), math.NaN(), false}} {
		n.last.values = n.sample(signal.Inputs{c.reported}, nil)
		if got := n.changed(signal.Inputs{c.now}, nil); got != c.want {
			t.Errorf("%+v: got %t", c, got)
		}
	}
}
