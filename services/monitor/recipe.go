package monitor

import "github.com/taktworks/takt/sdk/recipe"

// Product is a recipe. The machine's PLC knows how to make it, so Takt needs only its name and its speed.
type Product struct {
	ID string `recipe:"name"`
	// CycleS is the ideal cycle. It is 0 in the shipped recipe: with a made-up one, the reports would be wrong.
	CycleS float64 `recipe:"cycle_s"`
}

// Name returns the recipe's name.
func (p Product) Name() string { return p.ID }

// Figures returns the ideal cycle.
func (p Product) Figures() []recipe.Figure {
	return []recipe.Figure{{
		Name: "cycle time", Value: p.CycleS, Unit: "s",
		Min: &recipe.Limit{Value: 0, Why: "0 stands for unknown"}, Max: &recipe.Limit{Value: 3600, Why: "the longest ideal cycle"},
	}}
}
