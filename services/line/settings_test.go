package line

import (
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/recipe"
)

func TestChangedSettingsGiveNewCycleTimes(t *testing.T) {
	sc := newSchedule()
	for _, data := range []proto.Message{
		&taktv1.ControllerAcquired{Recipes: []string{"a", "b"}, CycleS: []float64{10, 60}},
		&taktv1.SettingsChanged{CycleS: []float64{12, 45}},
	} {
		sc.applySetup(event.Event{Unit: "m", Data: data})
	}
	if got := sc.machine("m").cycleTime("b", recipe.Shipped).calculatedS; got != 45 {
		t.Errorf("recipe b takes %v s, want 45", got)
	}
}
