package controller

import (
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/serial"
)

// recorder is the controller as a control.Recorder.
type recorder struct{ c *Controller }

func (r recorder) StartPart(fed *taktv1.MaterialReleased) *taktv1.PartStarted {
	m := r.c.memory
	started := &taktv1.PartStarted{
		Serial:  serial.Of(r.c.cfg.Name, m.GetStarted()+1),
		OrderId: m.GetJob().GetOrderId(), Recipe: m.GetJob().GetRecipe(), RecipeVersion: m.GetJob().GetRecipeVersion(),
		Transfer: fed.GetTransfer(), Lots: slices.Concat(fed.GetLots(), m.GetLots()),
	}
	r.c.emit(started)
	return started
}

func (r recorder) FinishPart(started *taktv1.PartStarted, outcome *taktv1.PartFinished) {
	r.c.finish(started, outcome)
}

func (r recorder) InWork() []*taktv1.PartStarted { return r.c.memory.GetInWork() }

func (r recorder) Counter(name string) *taktv1.Counter {
	c := r.c
	i := slices.IndexFunc(c.counters, func(n *taktv1.Counter) bool { return n.GetName() == name })
	if i < 0 {
		i = len(c.counters)
		c.counters = append(c.counters, &taktv1.Counter{Name: name})
	}
	return c.counters[i]
}

// finish completes the record of a part's outcome, and emits it.
func (c *Controller) finish(s *taktv1.PartStarted, outcome *taktv1.PartFinished) {
	if !slices.Contains(c.memory.GetInWork(), s) {
		panic("controller: finishing a part that is not in work")
	}
	if outcome.GetResult() != taktv1.Result_RESULT_SUSPECT {
		c.countPart()
	}
	c.emit(&taktv1.PartFinished{
		Serial: s.GetSerial(), OrderId: s.GetOrderId(), Recipe: s.GetRecipe(), RecipeVersion: s.GetRecipeVersion(), Lots: s.GetLots(),
		Result: outcome.GetResult(), Reason: outcome.GetReason(), Measurements: outcome.GetMeasurements(), Notes: outcome.GetNotes(),
		Counters: cloneCounters(c.counters), FirstPiece: outcome.GetResult() == taktv1.Result_RESULT_GOOD && c.needsFirstPiece() && !c.awaitsApproval(),
	})
	c.completeOrderIfMade()
}

// abandonParts finishes every part in work as suspect.
func (c *Controller) abandonParts(reason string) {
	for _, started := range slices.Clone(c.memory.GetInWork()) {
		c.finish(started, &taktv1.PartFinished{Result: taktv1.Result_RESULT_SUSPECT, Reason: reason})
	}
}

func cloneCounters(counters []*taktv1.Counter) []*taktv1.Counter {
	clones := make([]*taktv1.Counter, len(counters))
	for i, n := range counters {
		clones[i] = &taktv1.Counter{Name: n.GetName(), Total: n.GetTotal()}
	}
	return clones
}
