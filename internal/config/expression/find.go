package expression

import (
	"fmt"
	"maps"
	"slices"

	"github.com/taktworks/takt/internal/config/form"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/signal"
)

// FindSignal returns the place of a named input or output. want is its type, or 0 for either. After a fault the place is 0.
func FindSignal(refuse Refuse, side string, defs []signal.Def, want signal.Type, name form.Text) (place int, ok bool) {
	switch i := signal.Index(defs, name.Text); {
	case i < 0:
		names := make([]string, len(defs))
		for i, d := range defs {
			names[i] = d.Name
		}
		refuse(name.Line, fmt.Sprintf("there is no %s %s", side, yamlfile.Quote(name.Text)), Suggest(name.Text, names))
	case want != 0 && defs[i].Type != want:
		refuse(name.Line, fmt.Sprintf("the %s %s is %s", side, name.Text, defs[i].Type), fmt.Sprintf("name one that is %s", want))
	default:
		return i, true
	}
	return 0, false
}

// Find returns the thing that a name stands for. what is its noun: "cylinder".
func Find[T any](refuse Refuse, what string, all map[string]T, name form.Text) (found T, ok bool) {
	if found, ok = all[name.Text]; !ok {
		refuse(name.Line, fmt.Sprintf("there is no %s %s", what, yamlfile.Quote(name.Text)), Suggest(name.Text, slices.Sorted(maps.Keys(all))))
	}
	return found, ok
}
