package cells

import (
	"reflect"
	"regexp"
	"slices"
	"testing"

	"github.com/taktworks/takt/catalog"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/recipe"
)

func TestEveryNumberOfARecipeIsBoundedBothWays(t *testing.T) {
	for _, k := range catalog.Kinds {
		for _, shipped := range k.Control.Recipes {
			kind := reflect.TypeOf(shipped)
			for i := range kind.NumField() {
				field := kind.Field(i)
				if field.Type.Kind() != reflect.Float64 {
					continue
				}
				for _, absurd := range []float64{-1e308, -1, 50_000, 1e308} {
					changed := reflect.New(kind).Elem()
					changed.Set(reflect.ValueOf(shipped))
					changed.Field(i).SetFloat(absurd)
					if r, _ := reflect.TypeAssert[recipe.Recipe](changed); recipe.Check(r) == nil {
						t.Errorf("%s is accepted with %s: %g", shipped.Name(), field.Tag.Get("recipe"), absurd)
					}
				}
			}
		}
	}
}

// A unit goes on by itself after an alarm that does not latch, so a hand on a sensor can start it.
func TestNoRemedySendsAPersonToTheSensorOfALiveUnit(t *testing.T) {
	sensor := regexp.MustCompile(`(?i)\bcheck(ing)? ([a-z]\d|(that|the) (sensor|switch))`)
	stopFirst := regexp.MustCompile(`Stop the (machine|feeder) before`)
	for _, k := range catalog.Kinds {
		d := controller.Declare(k.Control)
		for _, def := range slices.Concat(d.Own, d.Common) {
			if !def.Reaction.Latches() && sensor.MatchString(def.Remedy.String()) && !stopFirst.MatchString(def.Remedy.String()) {
				t.Errorf("%s, %s: %s", k.Control.Name, def.Code, def.Remedy)
			}
		}
	}
}
