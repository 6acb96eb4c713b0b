package line

import (
	"cmp"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/recipe"
)

// machine is what the schedule keeps of one machine, beside its assignment.
type machine struct {
	hasRun bool
	// recipes are those that ship with it.
	kind    string
	recipes []string
	// queue is in the order in which it is to be made, and paused is oldest first.
	queue, paused queue
	// finishedAt is when it last finished a part; it is zero if its state or order has changed since.
	finishedAt time.Time
	cycleTimes map[product]*cycleTime
	// work is the seconds of running until its order in hand is completed, and then until each of its queue is.
	// It goes only as far as a list has needed, and is nil after any change.
	work []float64
}

func (sc *schedule) machine(name string) *machine {
	if sc.machines[name] == nil {
		sc.machines[name] = &machine{cycleTimes: map[product]*cycleTime{}}
	}
	return sc.machines[name]
}

// applySetup applies what an event says of recipes, and of a machine's kind and cycle times.
func (sc *schedule) applySetup(e event.Event) {
	if e.Unit == plant.LineName {
		if data, ok := e.Data.(*taktv1.RecipeStored); ok {
			sc.recipeStore.store(data, e.Time)
			for _, m := range sc.machines {
				m.work = nil
			}
		}
		return
	}
	m := sc.machine(e.Unit)
	m.work = nil
	switch data := e.Data.(type) {
	case *taktv1.ControllerAcquired:
		m.hasRun = true
		m.kind, m.recipes = data.Kind, data.Recipes
		m.calculate(data.CycleS)
	case *taktv1.SettingsChanged:
		m.calculate(data.CycleS)
	case *taktv1.StateChanged:
		m.finishedAt = time.Time{}
	case *taktv1.OrderAssigned:
		m.finishedAt = time.Time{}
		c := m.cycleTime(data.Recipe, data.RecipeVersion)
		c.calculatedS = cmp.Or(data.CycleS, c.calculatedS)
	case *taktv1.PartFinished:
		m.time(data, e.Time)
	}
}

// calculate takes the seconds for one part of each shipped recipe in turn.
func (m *machine) calculate(cycleS []float64) {
	for i, seconds := range cycleS[:min(len(cycleS), len(m.recipes))] {
		m.cycleTime(m.recipes[i], recipe.Shipped).calculatedS = seconds
	}
}
