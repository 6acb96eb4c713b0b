package controller

import (
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/recipe"
)

// nextOrderTime is how long a machine waits for its next order before it goes Completed.
// A machine that has stood for longer does not start again without a person.
const nextOrderTime = 2 * time.Second

// queuedOrderTime replaces nextOrderTime when an order is known to be queued. It outlasts an election in NATS.
const queuedOrderTime = 30 * time.Second

type orders struct {
	// recipe and settings are those of the last order taken.
	recipe   recipe.Recipe
	settings []*taktv1.Measurement
	// unusable says why recipe is nil, if this release refuses the last order's recipe.
	unusable error
	// madeOne is whether an order has been completed since Start.
	madeOne bool
	// nextQueued is whether another order is queued behind the last.
	nextQueued bool
	// withdrawn is whether the order in hand is to be given back.
	withdrawn bool
	// heldAt is the last time at which the machine had an order, or the record of its end was not yet stored.
	heldAt time.Duration
	// suppliedAt is the last time at which the machine was not waiting for its feeder.
	suppliedAt time.Duration
}

// Order is an order whose recipe has been read and checked, which takes too long for a scan.
type Order struct {
	record *taktv1.OrderAssigned
	recipe recipe.Recipe
	// refusal says why the machine cannot make it.
	refusal error
	// definition is that of the kind which read the recipe.
	definition string
}

// Prepare checks an order's recipe, and fills in the order's record with all that follows from it.
// It needs no controller.
func (k Recipes) Prepare(order *taktv1.OrderAssigned) Order {
	o := Order{record: order, definition: k.Definition}
	o.refusal = recovering(func() error {
		r, base, err := k.checkedRecipeOf(order)
		if err != nil {
			return err
		}
		o.recipe = r
		order.RecipeVersion, order.RecipeFile = max(order.GetRecipeVersion(), recipe.Shipped), k.write(r, base)
		fitted := k.fit(r)
		order.CycleS = k.cycleS(fitted)
		if toleranced, ok := fitted.(control.Toleranced); ok {
			order.Characteristics = toleranced.Characteristics()
		}
		inspect(order, k.Inspection)
		return nil
	})
	return o
}

// Dispatch gives a machine its next order. Assignments are numbered from 1, so that a caller with an old view is
// refused, and so that the same order can be assigned again. Repeating the last assignment succeeds and does
// nothing.
func (c *Controller) Dispatch(now time.Duration, o Order, assignment uint64) error {
	c.wake(now)
	switch order, last := o.record, c.memory.GetAssignments(); {
	case c.cfg.Kind.Feeder:
		return invalid("%s is a feeder: give the order to its machine", c.cfg.Name)
	case order.GetOrderId() == "" || order.GetQuantity() == 0:
		return invalid("an order needs an id and a quantity of at least 1")
	case order.GetGood() >= order.GetQuantity():
		return invalid("the order already has its %d good parts: give the machine another", order.GetQuantity())
	case assignment == last && order.GetOrderId() == c.memory.GetLastOrderId():
		return nil
	case c.memory.GetJob() != nil:
		return notNow("%s is busy with order %q: wait until it is completed", c.cfg.Name, c.memory.GetLastOrderId())
	case assignment != last+1:
		return notNow("%s has had %d assignments, so the next is not number %d: read its events afresh", c.cfg.Name, last, assignment)
	case o.definition != c.cfg.Kind.Definition:
		return notNow("%s is changing to another version of its machine file: try again", c.cfg.Name)
	case o.refusal != nil:
		return o.refusal
	case c.logFull():
		return notNow("cannot %s with %d events waiting to be stored: check NATS and its disk space", "take an order", c.Unstored())
	}
	before := c.memory.GetAssigned()
	c.emit(o.record)
	if before != nil && (before.GetRecipe() != o.record.GetRecipe() || before.GetRecipeVersion() != o.record.GetRecipeVersion()) {
		c.forgetSizedMotions()
	}
	c.takeRecipe(o.recipe)
	c.orders.nextQueued, c.orders.withdrawn = false, false
	return nil
}

// AnnounceNext says that an order is queued for an assignment, if that is the machine's next.
func (c *Controller) AnnounceNext(assignment uint64) {
	c.wake(0)
	c.orders.nextQueued = c.orders.nextQueued || assignment == c.memory.GetAssignments()+1
}

func (c *Controller) takeRecipe(r recipe.Recipe) {
	c.orders.recipe = r
	c.orders.settings = nil
	c.orders.unusable = nil
	if sized, ok := c.cfg.Recipes().fit(r).(control.Sized); ok {
		c.orders.settings = sized.FeederSettings()
	}
}

// reloadRecipe reads the last order's recipe from the order's record, so that a software update cannot change it.
func (c *Controller) reloadRecipe() {
	order := c.memory.GetAssigned()
	if order == nil {
		return
	}
	c.orders.unusable = recovering(func() error {
		r, _, err := c.cfg.Recipes().checkedRecipeOf(order)
		if err == nil {
			c.takeRecipe(r)
		}
		return err
	})
	if c.orders.unusable != nil && c.memory.GetJob() != nil {
		c.orders.recipe = nil
	}
}

func (c *Controller) completeOrderIfMade() {
	if job := c.memory.GetJob(); job != nil && job.GetGood() >= job.GetQuantity() {
		c.emit(&taktv1.OrderCompleted{OrderId: job.GetOrderId(), Good: job.GetGood()})
		c.orders.madeOne, c.orders.heldAt = true, c.now
	}
}

// outOfWork reports whether the machine has made its orders and been given no other in time. It restarts that wait
// while there is an order or an unstored event.
func (c *Controller) outOfWork() bool {
	if c.memory.GetJob() != nil || c.Unstored() > 0 {
		c.orders.heldAt = c.now
		return false
	}
	wait := nextOrderTime
	if c.orders.nextQueued {
		wait = queuedOrderTime
	}
	return c.orders.madeOne && c.Mode() == packml.Production && c.reached(c.orders.heldAt+wait)
}

// mayBegin reports whether the mode and the order allow another cycle.
func (c *Controller) mayBegin() bool {
	asked := c.Mode() == packml.Production || c.operator.run != 0
	hasWork := c.memory.GetJob() != nil && c.orders.recipe != nil && (!c.orders.withdrawn || len(c.memory.GetInWork()) > 0)
	return asked && (c.cfg.Kind.Feeder || c.operator.dry || hasWork)
}
