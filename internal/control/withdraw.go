package control

import (
	"slices"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/alarm"
	"github.com/taktworks/takt/internal/packml"
	"github.com/taktworks/takt/internal/recipe"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

var changeover = &alarm.Def{
	Code: "changeover", Reaction: alarm.Hold, Loss: alarm.Setup,
	Cause:  "An order of another recipe or version was paused or cancelled, and its material or tools may still be in the machine or the feeder.",
	Remedy: "Stop the machine, take them out, then Reset and Start. It holds again: Unhold says that it is ready for this order.",
}

// Withdraw has a machine start no more parts of an assignment, and give the order back once those
// in work are finished. It does nothing if that assignment is over.
func (c *Controller) Withdraw(now time.Duration, assignment uint64) error {
	c.now = now
	if c.cfg.Kind.Feeder {
		return invalid("%s is a feeder: take the order from its machine", c.cfg.Name)
	}
	if c.memory.GetJob() != nil && assignment == c.memory.GetAssignments() {
		c.orders.withdrawn = true
	}
	return nil
}

func (c *Controller) returnOrderIfWithdrawn() {
	job := c.memory.GetJob()
	if c.orders.withdrawn && job != nil && len(c.memory.GetInWork()) == 0 && !c.cycle.Running() {
		c.emit(&taktv1.OrderReturned{OrderId: job.GetOrderId(), Good: job.GetGood()})
		c.orders.madeOne, c.orders.heldAt = true, c.now
	}
}

// askForChangeover is needed only after an order was cut short: a feeder prepares no more than a whole order takes.
func (c *Controller) askForChangeover() {
	job := c.memory.GetJob()
	// Another version may be another size.
	other := func(cut *taktv1.Job) bool {
		return cut.GetRecipe() != job.GetRecipe() || cut.GetRecipeVersion() != job.GetRecipeVersion()
	}
	if job != nil && c.Mode() != packml.Manual && slices.ContainsFunc(c.memory.GetCutShort(), other) {
		c.note(changeover, "to "+product(job))
	}
}

func product(job *taktv1.Job) string { return recipe.Label(job.GetRecipe(), job.GetRecipeVersion()) }

// rememberOrders is Remember for the order in hand, and for what one that was cut short may have left.
func rememberOrders(m *taktv1.UnitMemory, data proto.Message) {
	switch e := data.(type) {
	case *taktv1.OrderAssigned:
		m.Job = &taktv1.Job{
			OrderId: e.GetOrderId(), Recipe: e.GetRecipe(), RecipeVersion: e.GetRecipeVersion(), Quantity: e.GetQuantity(), Good: e.GetGood(),
		}
		m.Assigned, m.LastOrderId, m.JobBegun = e, e.GetOrderId(), false
		m.Assignments++
	case *taktv1.PartFinished:
		// No order is assigned while a part of the last is in work.
		m.LastMade = m.GetAssigned()
	case *taktv1.OrderCompleted:
		m.Job, m.CutShort = nil, slices.DeleteFunc(m.CutShort, isOrder(e.GetOrderId()))
	case *taktv1.OrderReturned:
		if m.GetJobBegun() && !slices.ContainsFunc(m.GetCutShort(), isOrder(e.GetOrderId())) {
			m.CutShort = append(m.CutShort, m.GetJob())
		}
		m.Job = nil
	case *taktv1.AlarmRaised:
		if e.GetAlarm().GetCode() == changeover.Code {
			m.ChangeoverTo = product(m.GetJob())
		}
	case *taktv1.AlarmCleared:
		// Reset clears the alarm too, and vouches for nothing. Nor does Unhold, for an order that came after the alarm.
		if e.GetCode() == changeover.Code && m.GetState() == taktv1.State_STATE_UNHOLDING && product(m.GetJob()) == m.GetChangeoverTo() {
			m.CutShort = nil
		}
	}
	m.JobBegun = m.GetJobBegun() || m.GetState() == taktv1.State_STATE_EXECUTE
}

func isOrder(id string) func(*taktv1.Job) bool {
	return func(j *taktv1.Job) bool { return j.GetOrderId() == id }
}
