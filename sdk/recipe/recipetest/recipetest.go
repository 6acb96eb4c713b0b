// Package recipetest compares a recipe's figures with values that were worked out apart from the code.
package recipetest

import (
	"maps"
	"math"
	"testing"

	"github.com/taktworks/takt/sdk/recipe"
)

// Figures are expected values, by the names of their figures.
type Figures map[string]float64

// Expect fails the test unless r has each of the figures, to within a share of its value.
func Expect(t *testing.T, r recipe.Recipe, share float64, want Figures) {
	t.Helper()
	unmet := maps.Clone(want)
	for _, f := range r.Figures() {
		if w, ok := unmet[f.Name]; ok && math.Abs(f.Value-w) <= w*share {
			delete(unmet, f.Name)
		} else if ok {
			t.Errorf("%s: %s is %g", r.Name(), f.Name, f.Value)
		}
	}
	if len(unmet) > 0 {
		t.Errorf("%s: not met: %v", r.Name(), unmet)
	}
}
