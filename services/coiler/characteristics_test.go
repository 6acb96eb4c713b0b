package coiler

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/recipe"
)

func TestTheLimitsAreTheNumbersThatAPersonTypes(t *testing.T) {
	var got []string
	for _, c := range recipes[0].(control.Toleranced).Characteristics() {
		if c.GetEntered() {
			got = append(got, fmt.Sprint(c.GetName(), " ", c.GetLower(), c.GetUpper(), c.GetAssumed()))
		}
	}
	if want := []string{"pitch 6 6.2 true", "length 71 73 false", "force 7 10 false"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnAbsurdSpecificationIsRefused(t *testing.T) {
	for _, v := range []float64{0, -1, 1e300, math.NaN()} {
		for i := range 5 {
			s := bph02(func(s *Spring) {
				*[]*float64{&s.PitchToleranceMM, &s.LengthMM, &s.LengthToleranceMM, &s.MinForceKGF, &s.MaxForceKGF}[i] = v
			})
			if recipe.Check(s) == nil {
				t.Errorf("%+v was accepted", s)
			}
		}
	}
}
