package cells

import (
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/catalog"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

func rimOf(version uint32, values string) *taktv1.RecipeStored {
	return &taktv1.RecipeStored{Name: "rim-15", Version: version, File: "version: 1\nbased_on: rim-15\nname: rim-15\n" + values}
}

func TestEveryPartHasItsOrdersVersionThroughACrashAndASwitchover(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	var versions []uint32
	m.OnStored = func(e proto.Message) {
		if part, ok := e.(*taktv1.PartFinished); ok {
			versions = append(versions, part.GetRecipeVersion())
		}
	}
	r.Must(r.OrderStored(rimOf(7, "hole_mm: 12\n"), 8))
	r.Bring(m, packml.Reset)
	r.Bring(m, packml.Start)
	r.Until("a rim", func() bool { return m.Log.GetGood() == 1 })
	if err := r.OrderStored(rimOf(8, "hole_mm: 13\n"), 1); err == nil || !strings.Contains(err.Error(), "busy") {
		t.Errorf("another version in mid-order gives %v, want a refusal", err)
	}
	m.Kill()
	m.Restart()
	r.Recover()
	m.Controller.PrepareSwitchover(true)
	r.Until("the order", func() bool { return m.Log.GetGood() == 8 })
	if m.Log.GetEpoch() != 4 || !slices.Equal(slices.Compact(versions), []uint32{7}) || !strings.Contains(m.Log.GetLastMade().GetRecipeFile(), "hole_mm: 12\n") {
		t.Errorf("by epoch %d the parts have versions %v, and the last was made to %v", m.Log.GetEpoch(), versions, m.Log.GetLastMade())
	}
	r.Sound()
}

func TestAMachineChecksAVersionBeforeItTakesIt(t *testing.T) {
	r := punchRig(t)
	for words, stored := range map[string]*taktv1.RecipeStored{
		"tilt load":          rimOf(2, "mass_kg: 40\n"),
		"mass_kgs":           rimOf(2, "mass_kgs: 4\n"),
		"is no version 2":    {Name: "rim-15", Version: 2},
		`file is of "rim-15`: {Name: "rim-16", Version: 2, File: rimOf(2, "").GetFile()},
	} {
		if err := r.OrderStored(stored, 1); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want a refusal with %q", err, words)
		}
	}
}

func TestAnOrderWhoseRecipeThisReleaseRefusesIsNotMade(t *testing.T) {
	r := punchRig(t)
	m := r.Machine
	r.Must(r.OrderStored(rimOf(2, "mass_kg: 11\n"), 1))
	r.Run(time.Second)
	m.Kill()
	m.Log.Assigned.RecipeFile = rimOf(2, "mass_kg: 40\n").GetFile()
	m.Restart()
	for _, cmd := range []packml.Command{packml.Clear, packml.Reset, packml.Start} {
		r.Bring(m, cmd)
	}
	r.Run(time.Minute)
	if a := simtest.Alarm(m, "recipe_unknown"); !strings.Contains(a.GetDetail(), "tilt load") || m.Log.GetStarted() != 0 {
		t.Errorf("it started %d parts, and has the alarm %v", m.Log.GetStarted(), a)
	}
}

func TestEveryShippedRecipeSurvivesItsOwnFile(t *testing.T) {
	for _, k := range catalog.Kinds {
		for _, name := range k.Control.RecipeNames() {
			shipped, err := k.Recipes().Check(&taktv1.CheckRecipeRequest{Shipped: name})
			if err != nil {
				t.Fatal(err)
			}
			if again, err := k.Recipes().Check(&taktv1.CheckRecipeRequest{File: shipped.GetFile()}); err != nil || !proto.Equal(again, shipped) {
				t.Errorf("%s gives %v, %v, and as shipped %v", name, again, err, shipped)
			}
		}
	}
}
