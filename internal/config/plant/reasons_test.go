package plant_test

import (
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/config/plant"
)

func TestBadDowntimeReasons(t *testing.T) {
	for reasons, want := range map[string]string{
		"[{name: lunch, counts_as: running}]":                         "use fault, starved",
		"[{name: lunch}]":                                             "counts_as",
		"[{name: ' ', counts_as: idle}]":                              "cannot be a reason",
		"[{name: a, counts_as: idle}, {name: A, counts_as: planned}]": "is there twice",
	} {
		if _, err := plant.Parse("p.yaml", append(plant.DemoText(), "downtime_reasons: "+reasons...)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", reasons, err, want)
		}
	}
}
