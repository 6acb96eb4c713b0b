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
	Every(t, 5*time.Millisecond, what, done)
}

// Slowly is the interval for a look that costs a call to another process.
const Slowly = 50 * time.Millisecond

// Every is Until with an interval of the caller's.
func Every(t testing.TB, interval time.Duration, what string, done func() bool) {
	t.Helper()
	poll := time.NewTicker(interval)
	defer poll.Stop()
	for deadline := time.Now().Add(Patience); !done(); <-poll.C {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}
