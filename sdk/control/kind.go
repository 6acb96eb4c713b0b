// Package control is what the author of a machine writes against: a Kind, its Program, and the Unit that the program drives.
// Package controller runs them. Like all of the SDK, it is not yet stable.
package control

import (
	"time"

	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/sequence"
	"github.com/taktworks/takt/sdk/setting"
)

// Tick is the longest that a controller may go between scans.
const Tick = 10 * time.Millisecond

// Kind is a kind of machine or feeder.
type Kind struct {
	kind.Info

	// Materials names what its parts are made from, such as "rim". A machine's feeder, if it has
	// one, keeps their lots. Consumables, such as "ink", always have theirs on the unit itself.
	Materials, Consumables []string
	// Recipes are those that it ships with; the first is the default. A feeder has none.
	Recipes []recipe.Recipe
	// Fit, if set, returns a recipe whose figures and limits are those of a unit with these settings. It is used to
	// judge the recipe: the Program is given the plain one.
	Fit func(r recipe.Recipe, s *setting.Sheet) recipe.Recipe
	// Translations are those of the kind's own words. The built-in kinds have theirs in the web interface.
	Translations []Translation
	// Build declares the unit's devices, interlocks and monitors on u, and returns its charts.
	Build func(u *Unit) Program
}

// Translation is one of a kind's texts in another language.
type Translation struct {
	// Language is a BCP 47 tag, such as "es".
	Language string
	// English is the text as the kind declares it. For a device's name, that is "the NAME".
	English, Text string
}

// Recipe returns the named recipe as it is shipped, or nil.
func (k *Kind) Recipe(name string) recipe.Recipe {
	for _, r := range k.Recipes {
		if r.Name() == name {
			return r
		}
	}
	return nil
}

// RecipeNames returns the names of the kind's recipes.
func (k *Kind) RecipeNames() []string {
	names := make([]string, len(k.Recipes))
	for i, r := range k.Recipes {
		names[i] = r.Name()
	}
	return names
}

// Program is what a kind of unit does.
type Program struct {
	// SwitchOn runs first at Reset, in every mode. It may be nil.
	SwitchOn sequence.Node
	// Home runs next, except in Manual mode, from wherever a fault or a jog left the unit.
	Home sequence.Node
	// Await runs on every scan in which a cycle could begin, just before Ready is tried. It is where to ask for a part.
	Await logic.Action
	// Ready begins a cycle. This is the only place to wait for a part or a person.
	Ready logic.Condition
	// Cycle ends with the unit at rest. Stop, Hold, Suspend and Complete wait for its end.
	Cycle sequence.Node
	// Empty holds when the unit has no part, as a dry cycle needs.
	Empty logic.Condition
	// Track runs on every scan with good inputs, before the monitors and the charts.
	Track logic.Action
	// Halted runs when the outputs have gone safe and the parts in work have been ended.
	Halted logic.Action
	// Answered, if set, runs when a person clears an alarm that holds or aborts.
	Answered func(code string)
	// Loaded, if set, runs when a person names a new lot of a material.
	Loaded func(material string)
	// Retain names every variable that outlasts a cycle, apart from devices and counters, so that a
	// standby can continue. If it is nil, an update of the service stops the unit.
	Retain func(retain.Bundle)
	// PLC is set for a machine that keeps its own. The unit then follows it: it has no charts, and is never Ready.
	PLC PLC
}
