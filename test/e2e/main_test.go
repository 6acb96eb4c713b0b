//go:build long

// Package e2e tests the built programs as a user runs them: real processes, sockets and time.
package e2e

import (
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/test/proc"
)

func TestMain(m *testing.M) {
	// More plants at once would starve each other into tripping.
	await.AtOnce(7)
	if proc.Race {
		await.AtOnce(4)
	}
	proc.Main(m, "../../examples/mes")
}
