package sim

import (
	"slices"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/sdk/twin"
)

// Kind is a kind of unit with its twin.
type Kind struct {
	Control *control.Kind
	Twin    *twin.Kind
	// Files is nil for a kind that is simulated with only its shipped recipes.
	Files controller.RecipeFiles
}

// Recipes returns the checker of the kind's recipes.
func (k Kind) Recipes() controller.Recipes {
	return controller.Recipes{Kind: k.Control, Files: k.Files}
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
	if k.Files == nil {
		return order.GetRecipe()
	}
	basedOn, err := k.Files.BasedOn(order.GetRecipeFile())
	if err != nil {
		return order.GetRecipe()
	}
	return k.Stock(order.GetRecipe(), basedOn)
}

// Catalog is a list of kinds.
type Catalog []Kind

// Cell returns a kind of machine, and then its feeder if it has one.
func (c Catalog) Cell(machine string) Catalog {
	cell := Catalog{c.Named(machine)}
	if feeder := cell[0].Control.FedBy; feeder != "" {
		cell = append(cell, c.Named(feeder))
	}
	return cell
}

// Has reports whether the catalog has a kind of that name.
func (c Catalog) Has(name string) bool {
	return slices.ContainsFunc(c, func(k Kind) bool { return k.Control.Name == name })
}

// HasFeeder reports whether the catalog has a kind of feeder of that name.
func (c Catalog) HasFeeder(name string) bool { return c.Has(name) && c.Named(name).Control.Feeder }

// Signals returns every kind's I/O list.
func (c Catalog) Signals() signal.Lists {
	lists := signal.Lists{}
	for _, k := range c {
		lists[k.Control.Name] = k.Control.Signals
	}
	return lists
}

// Controlled leaves out the kind that keeps its own PLC.
func (c Catalog) Controlled() Catalog {
	return slices.DeleteFunc(slices.Clone(c), func(k Kind) bool { return k.Control.Name == kind.Monitor })
}

// Named returns a kind, which must be in the catalog.
func (c Catalog) Named(name string) Kind {
	for _, k := range c {
		if k.Control.Name == name {
			return k
		}
	}
	panic("sim: the catalog has no kind " + name)
}

// Infos returns what a plant file needs to know of the kinds.
func (c Catalog) Infos() []kind.Info {
	infos := make([]kind.Info, len(c))
	for i, k := range c {
		infos[i] = controller.Describe(k.Control)
		if k.Twin != nil {
			infos[i].TryTwin = k.Twin.Try
		}
	}
	return infos
}

// Twins returns the twins of a kind of machine and of its feeder, joined. The feeder's is nil unless fed.
// variants, if given, are the machine's and then the feeder's.
func (c Catalog) Twins(machine string, fed bool, seed uint64, variants ...twin.Variant) (body, feeder *twin.Body) {
	k, v := c.Named(machine), [2]twin.Variant{}
	copy(v[:], variants)
	if fed {
		feeder = twin.New(c.Named(k.Control.FedBy).Twin.Varied(v[1]), ^seed, nil)
	}
	return twin.New(k.Twin.Varied(v[0]), seed, feeder), feeder
}
