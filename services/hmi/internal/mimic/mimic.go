// Package mimic draws each kind of machine with its feeder, from their signals alone.
package mimic

import (
	"time"

	g "maragu.dev/gomponents"

	"github.com/taktworks/takt/internal/lang"
)

// Signals gives a unit's inputs and outputs by name. known is false for one that is bad, stale or missing.
type Signals func(name string) (value float64, known bool)

// Scene is a cell at one moment.
type Scene struct {
	At time.Time
	// Feeder is nil if the machine is loaded by hand.
	Machine, Feeder Signals
	// Recipe gives a number of the recipe in hand by its key, such as length_mm, or 0.
	Recipe   func(key string) float64
	Language lang.Language
}

// Drawing follows one cell. It remembers what it has seen, so it is not safe for concurrent use.
type Drawing interface {
	// Draw returns an svg element. Scenes come in order, about 50 ms apart.
	Draw(Scene) g.Node
}

// For returns a new drawing of a kind of machine, or nil if there is none.
func For(kind string) Drawing { return nil }
