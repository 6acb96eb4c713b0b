package proc

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
)

// bin holds the programs under test. It lasts between runs, so go build links only what is out of date.
var bin string

// Main builds Takt's programs and any others, then runs the tests. Takt's have the race detector if the tests do.
func Main(m *testing.M, others ...string) {
	Build(others...)
	m.Run()
}

// Build is Main without the tests.
func Build(others ...string) {
	var err error
	bin, err = filepath.Abs(fmt.Sprint("../../dist/test-race-", Race))
	if err == nil {
		err = os.MkdirAll(bin, 0o755)
	}
	if err != nil {
		panic(err)
	}
	build(fmt.Sprint("-race=", Race), "../../cmd/...", "../../services/...")
	for _, other := range others {
		build(other)
	}
}

// RunSelfAs makes the test's own program the only one that can be started, under a name. Its TestMain must look for that name.
func RunSelfAs(t *testing.T, name string) {
	t.Helper()
	self, err := os.Executable()
	must.Do(t, err)
	bin = t.TempDir()
	must.Do(t, os.Symlink(self, filepath.Join(bin, name)))
}

func build(args ...string) {
	cmd := exec.CommandContext(context.Background(), "go", append([]string{"build", "-buildvcs=false", "-ldflags=-s -w", "-o", bin}, args...)...)
	if out, err := cmd.CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v\n%s", err, out))
	}
}

// Parallel is t.Parallel for a test which, with the race detector, needs the computer to itself.
func Parallel(t *testing.T) {
	if !Race {
		t.Parallel()
	}
}
