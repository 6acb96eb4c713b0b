// Package cells tests each cell in virtual time: its real controllers against its twins.
package cells

import (
	"flag"
	"testing"
)

// TestMain fixes the property tests' seed, so that a run is the same on every machine.
// Pass -rapid.seed=N -rapid.checks=N to explore further.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}
