package sim

import (
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/recipefile"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/twin"
)

// Kind is a kind of unit with its twin.
type Kind struct {
	Control *control.Kind
	Twin    *twin.Kind
}

// Stock returns the product that the twins bring for a recipe, which is based on a shipped one:
// a twin never takes sizes from the recipe that it judges.
func (k Kind) Stock(name, basedOn string) string {
	if k.Twin.MakesToSize != nil && k.Twin.MakesToSize(name) {
		return name
	}
	return basedOn
}

// StockFor is Stock for an order that a machine has taken.
func (k Kind) StockFor(order *taktv1.OrderAssigned) string {
	basedOn, err := recipefile.BasedOn(order.GetRecipeFile())
	if err != nil {
		return order.GetRecipe()
	}
	return k.Stock(order.GetRecipe(), basedOn)
}

// Catalog is a list of kinds.
type Catalog []Kind

// Load reads a plant file, or the built-in plant if path is empty, and checks it against the kinds.
func (c Catalog) Load(path string) (*plant.Plant, error) {
	p, err := plant.Load(path)
	if err != nil {
		return nil, err
	}
	return p, c.Check(p)
}

// Check checks a plant against the kinds.
func (c Catalog) Check(p *plant.Plant) error { return p.Check(c.ForPlant()) }

// ForPlant returns what a plant file needs to know of the kinds.
func (c Catalog) ForPlant() []plant.Kind {
	kinds := make([]plant.Kind, len(c))
	for i, k := range c {
		kinds[i] = k.Control.Kind
	}
	return kinds
}

// Of returns the kind of a unit of a plant that Load has checked.
func (c Catalog) Of(u *plant.Unit) Kind { return c.named(u.Kind) }

// Cell returns a kind of machine, and then its feeder if it has one.
func (c Catalog) Cell(machine string) Catalog {
	cell := Catalog{c.named(machine)}
	if feeder := cell[0].Control.FedBy; feeder != "" {
		cell = append(cell, c.named(feeder))
	}
	return cell
}

func (c Catalog) named(name string) Kind {
	for _, k := range c {
		if k.Control.Name == name {
			return k
		}
	}
	panic("sim: the catalog has no kind " + name)
}

// Twins returns the twins of a machine and of its feeder, joined. The feeder's is nil if it has none.
func (c Catalog) Twins(p *plant.Plant, machine *plant.Unit, seed uint64) (body, feeder *twin.Body) {
	if machine.Feeder != "" {
		feeder = twin.New(c.Of(p.Unit(machine.Feeder)).Twin, ^seed, nil)
	}
	return twin.New(c.Of(machine).Twin, seed, feeder), feeder
}
