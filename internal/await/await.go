// Package await lets a test wait on a condition instead of sleeping. Only tests import it.
package await

import (
	"testing"
	"time"
)

// Patience is generous because it only ever delays a test that is failing.
const Patience = 90 * time.Second

// Until polls done until it is true, and fails the test if that takes longer than Patience.
func Until(t testing.TB, what string, done func() bool) {
	t.Helper()
	poll := time.NewTicker(5 * time.Millisecond)
	defer poll.Stop()
	for deadline := time.Now().Add(Patience); !done(); <-poll.C {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}
