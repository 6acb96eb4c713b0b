package controller

import (
	"slices"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
)

var changeover = &alarm.Def{
	Code: "changeover", Reaction: alarm.Hold, Loss: alarm.Setup,
	Cause:  "An order of another recipe or version was paused or cancelled, and its material or tools may still be in the machine or the feeder.",
	Remedy: "Stop the machine, take them out, then Reset and Start. It holds again: Unhold says that it is ready for this order.",
}

var changeoverDue = &alarm.Def{
	Code: "changeover_due", Reaction: alarm.Hold, Loss: alarm.Setup,
	Cause:  "The order is of another recipe or version, and the changeover is not confirmed.",
	Remedy: "Stop the machine, change it over, then Reset and Start. It holds again: Unhold says that it is ready for this order.",
}

func isChangeover(code string) bool { return code == changeover.Code || code == changeoverDue.Code }

// Withdraw has a machine start no more parts of an assignment, and give the order back once those
// in work are finished. It does nothing if that assignment is over.
func (c *Controller) Withdraw(now time.Duration, assignment uint64) error {
	c.wake(now)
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

// askForChangeover raises an alarm if an interrupted order was for another product, or if the plant confirms every
// changeover. A completed order leaves no material behind, because a feeder prepares no more than the order needs.
func (c *Controller) askForChangeover() {
	m, job := c.memory, c.memory.GetJob()
	switch {
	case job == nil || c.Mode() == packml.Manual:
	case slices.ContainsFunc(m.GetCutShort(), func(cut *taktv1.Job) bool { return !sameProduct(cut, job) }):
		c.activate(changeover, phrase.Sprintf("to %s", product(job)))
	case m.GetAssigned().GetConfirmChangeover() && !sameProduct(m.GetSetUpFor(), job):
		c.activate(changeoverDue, phrase.Sprintf("to %s", product(job)))
	}
}

// ofRecipe is an order or a part.
type ofRecipe interface {
	GetRecipe() string
	GetRecipeVersion() uint32
}

// sameProduct counts another version of a recipe as another product, since its sizes may differ.
func sameProduct(a, b ofRecipe) bool {
	return a.GetRecipe() == b.GetRecipe() && a.GetRecipeVersion() == b.GetRecipeVersion()
}

func product(job *taktv1.Job) string { return recipe.Label(job.GetRecipe(), job.GetRecipeVersion()) }
