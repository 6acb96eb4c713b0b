// Package e2e tests the built programs as a user runs them: real processes, sockets and time.
package e2e

import (
	"encoding/json"
	"testing"

	"github.com/taktworks/takt/test/proc"
)

func TestMain(m *testing.M) {
	if proc.AtOnce(7); proc.Race {
		proc.AtOnce(4)
	}
	proc.Main(m, "../../examples/mes")
}

func decode[T any](t *testing.T, text string) T {
	t.Helper()
	var v T
	if err := json.Unmarshal([]byte(text), &v); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return v
}
