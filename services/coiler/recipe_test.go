package coiler

import (
	"math"
	"strings"
	"testing"

	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/recipe/recipetest"
)

// within is the share by which a figure may differ from the source design's.
const within = 1.0 / 800

func bph02(change func(*Spring)) Spring {
	s := Kind.Recipe("bph-02").(Spring)
	change(&s)
	return s
}

func TestShippedRecipesCanBeMade(t *testing.T) {
	for name, assumed := range map[string]bool{"bph-01": true, "bph-02": false, "bph-03": true} {
		r := Kind.Recipe(name)
		if err := recipe.Check(r); err != nil {
			t.Error(err)
		}
		for _, f := range r.Figures() {
			if (f.Name == "pitch" || f.Name == "coils") && f.Assumed != assumed {
				t.Errorf("%s: %s has Assumed %t", name, f.Name, f.Assumed)
			}
		}
	}
}

func TestFiguresOfTheSourceDesignsSpring(t *testing.T) {
	recipetest.Expect(t, Kind.Recipes[0], within, recipetest.Figures{
		"mean diameter": 13.45, "outer diameter": 16.7, "mandrel": 10, "wire in the coils": 549.3, "blank length": 560,
		"index": 4.14, "spring rate": 42.1, "coiling moment": 7.323, "cam rise": 73.6,
		"ratio": 26, "mandrel speed": 260,
		// Plans leave the drives a tenth of their speed.
		"winding time": 3 / 0.9, "feed speed": 0.9 * 1.25 * 91.95,
	})
}

func TestAssumedSpringsTakeTheWireThatTheSourceDesignGives(t *testing.T) {
	recipetest.Expect(t, Kind.Recipe("bph-01"), within, recipetest.Figures{"wire in the coils": 561.9})
	recipetest.Expect(t, Kind.Recipe("bph-03"), within, recipetest.Figures{"wire in the coils": 515})
}

// The source design sizes the machine for 3.76 mm wire. It prints 8.845 N·m for the moment, which
// its own formula does not give, and works the feed's 135 N·m from that.
func TestFiguresOfTheThickestWire(t *testing.T) {
	recipetest.Expect(t, bph02(func(s *Spring) { s.WireMM = 3.76 }), within, recipetest.Figures{
		"coiling moment": 11.34, "cut force": 9687, "cut pressure": 138.8 * 9687 / 9810, "feed torque": 172.5,
	})
}

// The only rate that the source design works is that of the cam's follower spring.
func TestFiguresOfTheFollowerSpring(t *testing.T) {
	recipetest.Expect(t, Spring{WireMM: 6.35, InnerMM: 55, Coils: 15}, within, recipetest.Figures{
		"index": 9.66, "spring rate": 5.47, "Wahl factor": 1.15, "solid height": 95.25,
	})
}

func TestRefusalsGiveTheFigureAndTheLimit(t *testing.T) {
	for want, change := range map[string]func(*Spring){
		"over the most of 9810 N (the shear)":                                          func(s *Spring) { s.WireMM = 3.8 },
		"(the feed motor)":                                                             func(s *Spring) { s.WireMM = 4.1 },
		"coiling moment is 46.08 N·m, over the most of 36.923 N·m":                     func(s *Spring) { s.WireMM = 6 },
		"mandrel speed is 286 rpm, over the most of 260 rpm (the mandrel's motor)":     func(s *Spring) { s.CamRPM = 11 },
		"feed motor speed is 130 %, over the most of 125 % (the feed inverter)":        func(s *Spring) { s.FeedPercent = 130 },
		"pitch from the cam is 6.1 mm, under the least of 6.2 mm (the recipe's pitch)": func(s *Spring) { s.PitchMM = 6.25 },
		"end pitch from the cam is 3.05 mm, under the least of 3.2 mm":                 func(s *Spring) { s.Cam, s.Coils = 1, 13.5 },
		"cam is 4, over the most of 3":                                                 func(s *Spring) { s.Cam = 4 },
		"mandrel is 12 mm, over the most of 10.05 mm":                                  func(s *Spring) { s.InnerMM = 12.2 },
		"trim is 50 mm, over the most of 14 mm":                                        func(s *Spring) { s.TrimMM = 50 },
		"trim is 0.7 mm, under the least of 8 mm":                                      func(s *Spring) { s.TrimMM = 0.7 },
	} {
		if err := recipe.Check(bph02(change)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q; got %v", want, err)
		}
	}
}

func TestAbsurdValuesAreRefused(t *testing.T) {
	for _, v := range []float64{0, -1, 1e300, math.Inf(1), math.NaN()} {
		for i := range 8 {
			s := bph02(func(s *Spring) {
				*[]*float64{&s.WireMM, &s.InnerMM, &s.PitchMM, &s.Coils, &s.SpringbackMM, &s.TrimMM, &s.CamRPM, &s.FeedPercent}[i] = v
			})
			if recipe.Check(s) == nil {
				t.Errorf("%+v was accepted", s)
			}
		}
	}
}
