// Package e2e tests the built programs as a user runs them: real processes, sockets and time.
package e2e

import (
	"encoding/json"
	"flag"
	"testing"

	"github.com/taktworks/takt/test/proc"
)

func TestMain(m *testing.M) {
	// The tests mostly wait for machines, but too many plants at once starve each other into tripping.
	plants := "8"
	if proc.Race {
		plants = "4"
	}
	if err := flag.Set("test.parallel", plants); err != nil {
		panic(err)
	}
	proc.Main(m, "../../examples/mes")
}

// large is t.Parallel for a test of many cells, which with the race detector needs the computer to itself.
func large(t *testing.T) {
	if !proc.Race {
		t.Parallel()
	}
}

func decode[T any](t *testing.T, text string) T {
	t.Helper()
	var v T
	if err := json.Unmarshal([]byte(text), &v); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return v
}
