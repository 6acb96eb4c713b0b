package await

import (
	"flag"
	"strconv"
	"testing"
)

// Long skips a test that takes seconds or needs a quiet computer, unless the tests are built with the tag long.
func Long(t *testing.T) {
	t.Helper()
	if !LongRun {
		t.Skip("it is long: give go test -tags long to run it")
	}
}

// AtOnce sets how many parallel tests run together, for a package whose tests mostly wait. Call it from TestMain.
func AtOnce(tests int) {
	if err := flag.Set("test.parallel", strconv.Itoa(tests)); err != nil {
		panic(err)
	}
}
