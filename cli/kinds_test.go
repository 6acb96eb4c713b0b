package cli

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/sim"
)

func TestAMistakeInAnOwnKindIsAnError(t *testing.T) {
	punch := catalog.Kinds.Named("punch")
	press := func(change func(*control.Kind)) sim.Kind {
		k := *punch.Control
		k.Name = "press"
		change(&k)
		return sim.Kind{Control: &k, Twin: punch.Twin}
	}
	plain := press(func(*control.Kind) {})
	for want, kinds := range map[string][]sim.Kind{
		"<nil>":                       {plain},
		`two kinds are named "punch"`: {punch},
		`two kinds are named "press"`: {plain, plain},
		"incomplete":                  {{Control: plain.Control}},
		"has no recipe":               {press(func(k *control.Kind) { k.Recipes = nil })},
		`fed by "coiler"`:             {press(func(k *control.Kind) { k.FedBy = "coiler" })},
	} {
		if err := run(t.Context(), []string{"version"}, io.Discard, kinds...); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
