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

// askForChangeover raises the changeover alarm if an interrupted order was for another product. A completed order
// leaves no material behind, because a feeder prepares no more than the order needs.
func (c *Controller) askForChangeover() {
	job := c.memory.GetJob()
	// Another version of the same recipe counts as another product, since its sizes may differ.
	other := func(cut *taktv1.Job) bool {
		return cut.GetRecipe() != job.GetRecipe() || cut.GetRecipeVersion() != job.GetRecipeVersion()
	}
	if job != nil && c.Mode() != packml.Manual && slices.ContainsFunc(c.memory.GetCutShort(), other) {
		c.activate(changeover, phrase.Sprintf("to %s", product(job)))
	}
}

func product(job *taktv1.Job) string { return recipe.Label(job.GetRecipe(), job.GetRecipeVersion()) }
