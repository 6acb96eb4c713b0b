//go:build long

package machinefile_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/config/machinefile"
	"github.com/taktworks/takt/internal/config/twinfile"
	"github.com/taktworks/takt/internal/config/yamlfile"
)

// Without any one line, a file loads or has a fault on a line. A fault on none would be a mistake that only the SDK found.
func TestNoMissingLineGoesUnexplained(t *testing.T) {
	texts := []string{example(t, machinefile.File), example(t, twinfile.File)}
	for which, text := range texts {
		lines := strings.SplitAfter(text, "\n")
		for i := range lines {
			cut := append([]string{}, texts...)
			cut[which] = strings.Join(lines[:i], "") + strings.Join(lines[i+1:], "")
			err := load(t, cut[0], cut[1])
			if found, ok := errors.AsType[*yamlfile.Error](err); err != nil && (!ok || found.Faults[0].Line == 0) {
				t.Errorf("without %q: %v", lines[i], err)
			}
		}
	}
}
