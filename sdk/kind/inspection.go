package kind

import "time"

// Inspection is what a plant has people check on one machine's parts, and how it packs them.
type Inspection struct {
	Checks []Check
	// ConfirmChangeover and ApproveFirstPiece make a change of recipe wait for a person.
	ConfirmChangeover, ApproveFirstPiece bool
	// Pack is how many parts fill a box, or 0. PackOf has those of the recipes that differ.
	Pack   uint32
	PackOf map[string]uint32
}

// Check is something that people measure or judge on samples. With the name of one that the kind has, it changes that.
type Check struct {
	Name, Unit string
	// Recipes are those that it applies to. Nil means all.
	Recipes  []string
	Min, Max *float64
	PassFail bool
	// EveryParts and Every say when it is due. 0 is never.
	EveryParts uint32
	Every      time.Duration
	Line       int
}

// Specified reports whether the check says what passes, and so does not need a characteristic of its kind.
func (c Check) Specified() bool { return c.PassFail || c.Min != nil || c.Max != nil }

// Characteristic is something that a kind has measured on its parts.
type Characteristic struct {
	Name, Unit string
	// Entered is whether people measure it.
	Entered bool
}
