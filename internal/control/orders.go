package control

import (
	"strings"
	"time"

	"github.com/taktworks/takt/internal/packml"
	"github.com/taktworks/takt/internal/recipe"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// nextOrderTime is how long a machine waits for its next order before it goes Completed.
// A machine that has stood for longer does not start again without a person.
const nextOrderTime = 2 * time.Second

// promisedOrderTime replaces it when an order is known to be queued. It outlasts an election in NATS.
const promisedOrderTime = 30 * time.Second

// Sized is a recipe that tells the machine's feeder what each part has to be like.
type Sized interface {
	FeederSettings() []*taktv1.Measurement
}

type orders struct {
	// recipe and settings are those of the last order taken.
	recipe   recipe.Recipe
	settings []*taktv1.Measurement
	// madeOne is whether an order has been completed since Start.
	madeOne bool
	// promised is whether another order is queued behind the last.
	promised bool
	// withdrawn is whether the order in hand is to be given back.
	withdrawn bool
	// heldAt is when the machine last had an order, or an unstored record of its end.
	heldAt time.Duration
	// suppliedAt is when the machine was last not being kept waiting by its feeder.
	suppliedAt time.Duration
}

// Assign gives a machine its next order. previous is the order that the caller believes it
// was given last. A repeat of the last assignment succeeds and does nothing.
func (c *Controller) Assign(now time.Duration, order *taktv1.OrderAssigned, previous string) error {
	last := c.memory.GetLastOrderId()
	var behind error
	if previous != last {
		behind = notNow("%s was last given order %q, not %q: catch up with its events", c.cfg.Name, last, previous)
	}
	return c.takeOrder(now, order, order.GetOrderId() == last, behind)
}

// Dispatch is Assign for a caller that numbers a machine's assignments from 1, and so can give it
// one order twice. A repeat of the last succeeds and does nothing.
func (c *Controller) Dispatch(now time.Duration, order *taktv1.OrderAssigned, assignment uint64) error {
	last := c.memory.GetAssignments()
	var astray error
	if assignment != last+1 {
		astray = notNow("%s has had %d assignments, so the next is not number %d: read its events afresh", c.cfg.Name, last, assignment)
	}
	return c.takeOrder(now, order, assignment == last && order.GetOrderId() == c.memory.GetLastOrderId(), astray)
}

func (c *Controller) takeOrder(now time.Duration, order *taktv1.OrderAssigned, repeat bool, outOfTurn error) error {
	c.now = now
	r := c.cfg.Kind.Recipe(order.GetRecipe())
	switch {
	case c.cfg.Kind.Feeder:
		return invalid("%s is a feeder: give the order to its machine", c.cfg.Name)
	case order.GetOrderId() == "" || order.GetQuantity() == 0:
		return invalid("an order needs an id and a quantity of at least 1")
	case order.GetGood() >= order.GetQuantity():
		return invalid("the order already has its %d good parts: give the machine another", order.GetQuantity())
	case repeat:
		return nil
	case c.memory.GetJob() != nil:
		return notNow("%s is busy with order %q: wait until it is completed", c.cfg.Name, c.memory.GetLastOrderId())
	case outOfTurn != nil:
		return outOfTurn
	case r == nil:
		return invalid("%s has no recipe %q: use one of %s", c.cfg.Name, order.GetRecipe(), strings.Join(c.cfg.Kind.RecipeNames(), ", "))
	}
	if err := recipe.Check(r); err != nil {
		return invalid("%v", err)
	}
	order.CycleS = recipe.CycleS(r)
	if toleranced, ok := r.(recipe.Toleranced); ok {
		order.Characteristics = toleranced.Characteristics()
	}
	c.emit(order)
	c.takeRecipe(order.GetRecipe())
	c.orders.promised, c.orders.withdrawn = false, false
	return nil
}

// Promise says that another order will follow the named one, if that is the machine's last.
func (c *Controller) Promise(after string) {
	c.orders.promised = c.orders.promised || after == c.memory.GetLastOrderId()
}

func (c *Controller) takeRecipe(name string) {
	c.orders.recipe, c.orders.settings = c.cfg.Kind.Recipe(name), nil
	if sized, ok := c.orders.recipe.(Sized); ok {
		c.orders.settings = sized.FeederSettings()
	}
}

func (c *Controller) completeOrderIfMade() {
	if job := c.memory.GetJob(); job != nil && job.GetGood() >= job.GetQuantity() {
		c.emit(&taktv1.OrderCompleted{OrderId: job.GetOrderId(), Good: job.GetGood()})
		c.orders.madeOne, c.orders.heldAt = true, c.now
	}
}

// outOfWork reports whether the machine has made its orders and been given no other.
func (c *Controller) outOfWork() bool {
	if c.memory.GetJob() != nil || c.Unstored() > 0 {
		c.orders.heldAt = c.now
		return false
	}
	wait := nextOrderTime
	if c.orders.promised {
		wait = promisedOrderTime
	}
	return c.orders.madeOne && c.Mode() == packml.Production && c.now-c.orders.heldAt >= wait
}

// mayBegin reports whether the mode and the order allow another cycle.
func (c *Controller) mayBegin() bool {
	asked := c.Mode() == packml.Production || c.operator.run != 0
	hasWork := c.memory.GetJob() != nil && c.orders.recipe != nil && (!c.orders.withdrawn || len(c.memory.GetInWork()) > 0)
	return asked && (c.cfg.Kind.Feeder || c.operator.dry || hasWork)
}
