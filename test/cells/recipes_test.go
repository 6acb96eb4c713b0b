package cells

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/catalog"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

// variant is a recipe file called "variant" that differs from a shipped recipe in some values.
func variant(shipped, values string) string {
	return fmt.Sprintf("version: 1\nbased_on: %s\nname: variant\n%s\n", shipped, values)
}

func TestARecipeThatContradictsWhatIsMadeIsRefused(t *testing.T) {
	const second = "drum-55gal-colour-2"
	for _, c := range []struct{ kind, shipped, values, refusal string }{
		{"coiler", "bph-02", "length_mm: 150", "length from the cam is 71.975 mm, under the least of 149 mm (the recipe's length and its tolerance)"},
		{"coiler", "bph-02", "length_mm: 70", "length from the cam is 71.975 mm, over the most of 71 mm"},
		{"coiler", "bph-02", "length_mm: 72.9", ""},
		{"coiler", "bph-02", "pitch_mm: 6.14\npitch_tolerance_mm: 0.02", "pitch from the cam is 6.1 mm, under the least of 6.12 mm"},
		{"coiler", "bph-02", "min_force_kgf: 300\nmax_force_kgf: 400", "least force is 300 kgf, over the most of 141.566 kgf (the spring pressed solid)"},
		{"printer", second, "diameter_mm: 600", `diameter_mm is 600, and "drum-55gal", which it prints over, has 575`},
		{"printer", second, "colours: 3", `colours is 3, and "drum-55gal", which it prints over, has 2`},
		{"printer", second, "drying_min: 20", ""},
	} {
		res, err := catalog.Kinds.Cell(c.kind)[0].Recipes().Check(&taktv1.CheckRecipeRequest{File: variant(c.shipped, c.values)})
		if err != nil || !strings.Contains(res.GetRefusal(), c.refusal) || (c.refusal == "") != (res.GetRefusal() == "") {
			t.Errorf("%s with %q gives %q, %v; want %q", c.shipped, c.values, res.GetRefusal(), err, c.refusal)
		}
	}
}

func TestASecondColourWaitsAsLongAsTheFirstNeedsToDry(t *testing.T) {
	res, err := catalog.Kinds.Cell("printer")[0].Recipes().Check(&taktv1.CheckRecipeRequest{
		File: variant("drum-55gal-colour-2", ""), FollowsFile: "version: 1\nbased_on: drum-55gal\nname: drum-55gal\ndrying_min: 60\n",
	})
	if want := `drying_min is 15, and "drum-55gal", which it prints over, has 60`; err != nil || !strings.Contains(res.GetRefusal(), want) {
		t.Errorf("got %q, %v; want %q", res.GetRefusal(), err, want)
	}
}

func TestARecipeThatNeedsAnotherToolWaitsForAPersonToFitIt(t *testing.T) {
	for _, c := range []struct{ kind, shipped, values, alarm string }{
		{"punch", "rim-15", "hole_mm: 16", "change_punch"},
		{"printer", "drum-55gal", "artwork: other-logo", "change_screen"},
		{"printer", "drum-55gal", "artwork_mm: 900", "change_screen"},
	} {
		t.Run(c.values, func(t *testing.T) {
			r := simtest.NewRig(t, catalog.Kinds.Cell(c.kind), false)
			m := r.Machine
			r.Must(r.Order(c.shipped, 1))
			r.Bring(m, packml.Reset)
			r.Bring(m, packml.Start)
			r.Until("the first order", func() bool { return m.Log.GetGood() == 1 })
			r.Must(r.OrderStored(&taktv1.RecipeStored{Name: "variant", Version: 1, File: variant(c.shipped, c.values)}, 2))
			// A Stop and a Reset, which a change of tool takes, vouch for nothing.
			for _, cmds := range [][]packml.Command{nil, {packml.Stop, packml.Reset}} {
				for _, cmd := range cmds {
					r.Bring(m, cmd)
				}
				if cmds != nil {
					r.Must(m.Command(packml.Start))
				}
				r.Run(time.Minute)
				if m.State() != packml.Held || simtest.Alarm(m, c.alarm) == nil || m.Log.GetStarted() != 1 {
					t.Fatalf("it is %s with %v, and has started %d parts", m.State(), m.Log.GetAlarms(), m.Log.GetStarted())
				}
			}
			r.Bring(m, packml.Unhold)
			r.Until("the second order", func() bool { return m.Log.GetGood() == 3 })
		})
	}
}
