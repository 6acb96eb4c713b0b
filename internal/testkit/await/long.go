package await

import (
	"os"
	"testing"
)

// Brief reports whether TAKT_TESTS=all is not set.
func Brief() bool { return os.Getenv("TAKT_TESTS") != "all" }

// Long skips one of the longest tests, unless TAKT_TESTS=all, as in .ci/run.
func Long(t *testing.T) {
	t.Helper()
	if Brief() {
		t.Skip("it is long: set TAKT_TESTS=all to run it")
	}
}
