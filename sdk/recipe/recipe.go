// Package recipe owns what all recipes have in common: a name, and figures checked against limits.
// Each machine has its own recipe type, with its own engineering.
package recipe

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/taktworks/takt/sdk/phrase"
)

// Shipped is the version of a recipe that ships with its machine.
const Shipped = 1

// Label names a version of a recipe for a person. The first goes by the name alone.
func Label(name string, version uint32) string {
	if version <= 1 {
		return name
	}
	return fmt.Sprintf("%s version %d", name, version)
}

// Recipe is one product of one kind of machine.
type Recipe interface {
	Name() string
	// Figures returns the recipe's values and all that follows from them.
	Figures() []Figure
}

// Listed is a recipe whose values are not the fields of a struct, as that of a machine file.
type Listed interface {
	Recipe
	// Fields returns a copy of the values.
	Fields() []Field
	// With returns another recipe of the same machine. fields are those of Fields, with other values.
	With(name string, fields []Field) Recipe
}

// Field is one value of a Listed recipe, by its key in a recipe file.
type Field struct {
	Key   string
	Value float64
}

// Objector is a recipe that can be wrong in ways that are not numbers.
type Objector interface {
	// Faults says in plain words what is wrong, if anything.
	Faults() []phrase.Text
}

// Follower is a recipe that may work on the parts of another, as a second colour does.
type Follower interface {
	// Follows names that recipe, or is empty.
	Follows() string
	// FaultsAfter says why it cannot follow that recipe, which is nil if there is none of that name.
	FaultsAfter(before Recipe) []phrase.Text
}

// Figure is one value of a recipe, given or derived.
type Figure struct {
	Name  string
	Value float64
	Unit  string
	// Assumed marks a value that the machine's source design does not give.
	Assumed bool
	// Min and Max are nil where there is no limit.
	Min, Max *Limit
}

// Limit is a bound that a figure may reach and not pass.
type Limit struct {
	Value float64
	// Why names what sets it: "the cradle's floor".
	Why phrase.Text
}

// CycleS returns the figure named "cycle time", in seconds, or 0 if the recipe has none.
func CycleS(r Recipe) float64 {
	for _, f := range r.Figures() {
		if f.Name == "cycle time" {
			return f.Value
		}
	}
	return 0
}

// Follows returns the name of the recipe on whose parts r works, or "".
func Follows(r Recipe) string {
	if f, ok := r.(Follower); ok {
		return f.Follows()
	}
	return ""
}

// Check returns one line that names every objection and every figure beyond its limit, or nil.
func Check(r Recipe) error { return check(r, nil) }

// CheckAfter is Check that also judges r against the recipe that it follows, which is nil if that was not found.
func CheckAfter(r, before Recipe) error {
	if f, ok := r.(Follower); ok && f.Follows() != "" {
		return check(r, f.FaultsAfter(before))
	}
	return check(r, nil)
}

func check(r Recipe, faults []phrase.Text) error {
	if o, ok := r.(Objector); ok {
		faults = append(o.Faults(), faults...)
	}
	for _, f := range r.Figures() {
		if fault := f.fault(); fault != "" {
			faults = append(faults, fault)
		}
	}
	if len(faults) == 0 {
		return nil
	}
	return phrase.Errorf("recipe %s cannot be made: %s: correct the recipe", r.Name(), phrase.Join(faults, "; "))
}

func (f Figure) fault() phrase.Text {
	switch {
	case math.IsNaN(f.Value) || math.IsInf(f.Value, 0):
		return phrase.Sprintf("%s is not a number", phrase.Text(f.Name))
	case f.Min != nil && f.Value < f.Min.Value:
		return phrase.Sprintf("%s is %s, under the least of %s (%s)", phrase.Text(f.Name), f.Format(f.Value), f.Format(f.Min.Value), f.Min.Why)
	case f.Max != nil && f.Value > f.Max.Value:
		return phrase.Sprintf("%s is %s, over the most of %s (%s)", phrase.Text(f.Name), f.Format(f.Value), f.Format(f.Max.Value), f.Max.Why)
	}
	return ""
}

// Format writes a value in the figure's unit, to three decimals at most.
func (f Figure) Format(v float64) string {
	if math.Abs(v) >= 1e12 {
		return strings.TrimSpace(strconv.FormatFloat(v, 'g', 4, 64) + " " + f.Unit)
	}
	return strings.TrimSpace(strconv.FormatFloat(math.Round(v*1000)/1000, 'f', -1, 64) + " " + f.Unit)
}
