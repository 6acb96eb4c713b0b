package proc

import (
	"os"
	"os/exec"
	"testing"
)

// Absent skips the test, unless TAKT_FIELD says that it has to run.
func Absent(t *testing.T, remedy string) {
	t.Helper()
	if os.Getenv("TAKT_FIELD") == "required" {
		t.Fatal(remedy)
	}
	t.Skip(remedy)
}

// Program returns the path of a program that is not Takt's.
func Program(t *testing.T, name string) string {
	t.Helper()
	for _, place := range []string{name, "/usr/sbin/" + name} {
		if path, err := exec.LookPath(place); err == nil {
			return path
		}
	}
	Absent(t, "there is no "+name+": install it to run this test")
	return ""
}
