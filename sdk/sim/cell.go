// Package sim runs a cell's real controllers against their twins in virtual time.
// Everything random comes from one seed, so a seed replays a run exactly.
package sim

import (
	"fmt"
	"math/rand/v2"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/twin"
)

// Cell is a machine and its feeder.
type Cell struct {
	Now     time.Duration
	Machine *Unit
	// Feeder is nil for a machine that is loaded by hand.
	Feeder *Unit
	// Units holds the feeder, if any, and then the machine.
	Units []*Unit
	// OnTick, if set, runs after each Tick.
	OnTick func()

	kind            Kind
	describe        func(proto.Message) string
	seed            uint64
	spread          float64
	bounce, latency time.Duration
	rand            *rand.Rand
	orders          int
	// withdrawn is the order that was last taken back, and withdrawnFile its recipe.
	withdrawn     *taktv1.Job
	withdrawnFile string
	audit         audit
}

// CellSpec says what a cell is made of.
type CellSpec struct {
	Kinds   Catalog
	Machine controller.Config
	// Feeder has no Kind if the machine is loaded by hand.
	Feeder controller.Config
	// MachineTwin and FeederTwin are how the twins differ from their kinds.
	MachineTwin, FeederTwin []setting.Given
	// Spread draws each time and speed of the twins apart, by up to this share either way.
	Spread float64
	// Bounce is how long every switch bounces, and Latency how long I/O takes each way.
	Bounce, Latency time.Duration
	// Describe puts an event into words, for History. If it is nil, the event is printed as it is.
	Describe func(proto.Message) string
}

// NewCell returns a cell at rest, with empty logs and its controllers started.
func NewCell(spec CellSpec, seed uint64) *Cell {
	name := spec.Machine.Kind.Name
	c := &Cell{kind: spec.Kinds.Named(name), describe: spec.Describe, seed: seed, rand: rand.New(rand.NewPCG(seed, 1))}
	c.spread, c.bounce, c.latency = spec.Spread, spec.Bounce, spec.Latency
	variants := []twin.Variant{{Values: spec.MachineTwin, Spread: spec.Spread, Signals: spec.Machine.Signals()}}
	if spec.Feeder.Kind != nil {
		variants = append(variants, twin.Variant{Values: spec.FeederTwin, Spread: spec.Spread, Signals: spec.Feeder.Signals()})
	}
	body, feederBody := spec.Kinds.Twins(name, spec.Feeder.Kind != nil, seed, variants...)
	c.Machine = newUnit(c, spec.Machine, body)
	c.Units = []*Unit{c.Machine}
	if feederBody != nil {
		c.Feeder = newUnit(c, spec.Feeder, feederBody)
		c.Units = []*Unit{c.Feeder, c.Machine}
	}
	return c
}

// Tick moves the cell on by one control.Tick.
func (c *Cell) Tick() {
	if c.bounce > 0 {
		c.bounceBetweenTicks()
	}
	c.Now += control.Tick
	for _, u := range c.Units {
		u.move()
	}
	for _, u := range c.Units {
		u.scan()
	}
	if c.OnTick != nil {
		c.OnTick()
	}
}

// Run moves the cell on by d.
func (c *Cell) Run(d time.Duration) {
	for end := c.Now + d; c.Now < end; {
		c.Tick()
	}
}

// RunUntil moves the cell on until done holds, and reports whether it did within limit.
func (c *Cell) RunUntil(limit time.Duration, done func() bool) bool {
	for end := c.Now + limit; !done(); c.Tick() {
		if c.Now >= end {
			return false
		}
	}
	return true
}

// Order gives the machine an order of a shipped recipe, as the line service would.
func (c *Cell) Order(recipe string, quantity uint32) error {
	return c.OrderStored(&taktv1.RecipeStored{Name: recipe}, quantity)
}

// OrderStored is Order for a version of a recipe.
func (c *Cell) OrderStored(r *taktv1.RecipeStored, quantity uint32) error {
	c.orders++
	return c.Assign(&taktv1.OrderAssigned{
		OrderId: fmt.Sprint("sim-", c.orders), Recipe: r.GetName(), RecipeVersion: r.GetVersion(), RecipeFile: r.GetFile(), Quantity: quantity,
	})
}

// Withdraw asks the machine for its order back, as the line service does for one that is paused.
func (c *Cell) Withdraw() error {
	m := c.Machine
	c.RunUntil(time.Second, func() bool { return m.Controller.Unstored() == 0 })
	if job := m.Log.GetJob(); job != nil {
		// Keep the log's own Job, not a copy: its count of good parts rises until the order is returned.
		c.withdrawn, c.withdrawnFile = job, m.Log.GetAssigned().GetRecipeFile()
	}
	return m.Controller.Withdraw(m.Now(), m.Log.GetAssignments())
}

// Resume gives the machine that order again, once it has given it back.
func (c *Cell) Resume() error {
	j := c.withdrawn
	return c.Assign(&taktv1.OrderAssigned{
		OrderId: j.GetOrderId(), Recipe: j.GetRecipe(), RecipeVersion: j.GetRecipeVersion(), RecipeFile: c.withdrawnFile,
		Quantity: j.GetQuantity(), Good: j.GetGood(),
	})
}

// Assign gives the machine an order, and tells the twins which product to bring.
func (c *Cell) Assign(order *taktv1.OrderAssigned) error {
	m := c.Machine
	if err := m.Controller.Dispatch(m.Now(), m.Recipes().Prepare(order), m.Log.GetAssignments()+1); err != nil {
		return err
	}
	stock := c.kind.StockFor(order)
	for _, u := range c.Units {
		u.Twin.Stock = stock
	}
	return nil
}

// Violations returns how many violations the cell's twins have recorded.
func (c *Cell) Violations() uint64 {
	var n uint64
	for _, u := range c.Units {
		n += u.Twin.Violations
	}
	return n
}
