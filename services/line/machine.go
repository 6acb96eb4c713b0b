package line

import (
	"cmp"
	"time"

	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/event"
	"github.com/taktworks/takt/internal/recipe"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// machine is what the log says about one machine.
type machine struct {
	hasRun bool
	// recipes are those that ship with it.
	kind    string
	recipes []string
	// assignments counts the orders that it has taken, of which lastOrder is the last.
	assignments uint64
	lastOrder   string
	// busy is whether it still has that order. inHand is the order, unless it was given directly.
	busy   bool
	inHand *entry
	queue  queue
	// finishedAt is when it last finished a part; it is zero if it has stood since.
	finishedAt time.Time
	paces      map[product]*pace
}

func (b *book) applyMachine(e event.Event) {
	m := b.machine(e.Unit)
	switch data := e.Data.(type) {
	case *taktv1.ControllerAcquired:
		m.hasRun, m.kind, m.recipes = true, data.Kind, data.Recipes
		for i, seconds := range data.CycleS[:min(len(data.CycleS), len(data.Recipes))] {
			m.pace(data.Recipes[i], recipe.Shipped).calculatedS = seconds
		}
	case *taktv1.StateChanged:
		m.finishedAt = time.Time{}
	case *taktv1.OrderAssigned:
		b.assign(m, e.Unit, data)
	case *taktv1.PartStarted:
		if o := m.holding(data.OrderId); o != nil {
			if o.begun = true; o.State == dispatched {
				b.move(o, running)
			}
		}
	case *taktv1.PartFinished:
		m.time(data, e.Time)
		if o := m.holding(data.OrderId); o != nil {
			o.count(data.Result)
		}
	case *taktv1.OrderReturned:
		// It may have been resumed since the machine was asked for it.
		if o := m.release(data.OrderId); o != nil && o.live() {
			b.revive(o)
		}
	case *taktv1.OrderCompleted:
		// This overrules a pause or a cancellation that came too late.
		if o := m.release(data.OrderId); o != nil {
			b.move(o, completed)
			o.CompletedAt = timestamppb.New(e.Time)
		}
	}
}

func (b *book) assign(m *machine, name string, data *taktv1.OrderAssigned) {
	m.assignments++
	m.lastOrder, m.busy, m.inHand, m.finishedAt = data.OrderId, true, nil, time.Time{}
	p := m.pace(data.Recipe, data.RecipeVersion)
	p.calculatedS = cmp.Or(data.CycleS, p.calculatedS)
	o := b.byID[data.OrderId]
	if o == nil || o.Machine != name {
		return
	}
	m.inHand, o.WithMachine, o.Refusal = o, true, ""
	o.RecipeVersion, o.file = data.RecipeVersion, data.RecipeFile
	// This overrules a refusal: another replica may have offered the order to a newer controller.
	if o.State == queued || o.State == refused {
		b.revive(o)
	}
}

// holding returns the order in hand, if it has this id and came from the line service.
func (m *machine) holding(id string) *entry {
	if id != m.lastOrder {
		return nil
	}
	return m.inHand
}

// release is holding for an order that the machine no longer has.
func (m *machine) release(id string) *entry {
	o := m.holding(id)
	if id == m.lastOrder {
		m.busy, m.inHand = false, nil
	}
	if o != nil {
		o.WithMachine = false
	}
	return o
}

func (o *entry) count(result taktv1.Result) {
	switch result {
	case taktv1.Result_RESULT_GOOD:
		o.Good++
	case taktv1.Result_RESULT_REJECT:
		o.Reject++
	case taktv1.Result_RESULT_SUSPECT:
		o.Suspect++
	}
}
