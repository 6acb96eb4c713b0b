package proc

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
)

var moduleLine = regexp.MustCompile(`(?m)^  - name: \S+-io\n`)

// Patient returns a copy of a plant file whose modules outlast a busy computer's pauses.
func Patient(t *testing.T, file string) string {
	t.Helper()
	text, err := os.ReadFile(file)
	must.Do(t, err)
	return must.File(t, "plant.yaml", moduleLine.ReplaceAllString(string(text), "${0}    watchdog: 5s\n"))
}

// Pasted returns a copy of a plant file with some lines under a unit.
func Pasted(t *testing.T, file, unit, lines string) string {
	t.Helper()
	text, err := os.ReadFile(file)
	must.Do(t, err)
	name := "  - name: " + unit + "\n"
	if !strings.Contains(string(text), name) {
		t.Fatalf("%s has no unit %s", file, unit)
	}
	return must.File(t, "plant.yaml", strings.Replace(string(text), name, name+lines, 1))
}

// Extended returns a copy of a plant file with some lines at its end.
func Extended(t *testing.T, file, lines string) string {
	t.Helper()
	text, err := os.ReadFile(file)
	must.Do(t, err)
	return must.File(t, "plant.yaml", string(text)+lines)
}
