// Package must ends a test at a step that has to succeed. Only tests import it.
package must

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Do ends the test if err is not nil.
func Do(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Refuse ends the test unless err is an error with some words in it.
func Refuse(t testing.TB, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) {
		t.Fatalf("got %v, want an error with %q", err, words)
	}
}

// File writes a file that lasts as long as the test, and returns its path.
func File(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	Do(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

// Decode returns the value of a JSON text.
func Decode[T any](t testing.TB, text string) (v T) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), &v); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return v
}

// NotAllocate fails the test if count, which repeats the same work from the start, finds allocations on each of three tries.
// testing.AllocsPerRun counts for the whole process, and now and then the Go runtime allocates for itself.
func NotAllocate(t testing.TB, what string, count func() float64) {
	t.Helper()
	var found []float64
	for range 3 {
		n := count()
		if n == 0 {
			return
		}
		found = append(found, n)
	}
	t.Errorf("%s allocates %v times in three tries", what, found)
}
