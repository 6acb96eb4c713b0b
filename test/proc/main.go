package proc

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
)

// bin holds the programs under test. It lasts between runs, so go build links only what is out of date.
var bin string

// Main builds Takt's programs and any others, then runs the tests. Without the tag long it runs none.
func Main(m *testing.M, others ...string) {
	if !await.LongRun {
		fmt.Println("these tests are long: give go test -tags long to run them")
		return
	}
	Build(fmt.Sprint("long-race-", Race), "../../cmd/...", "../../services/...")
	for _, other := range others {
		build(other)
	}
	m.Run()
}

// Build builds programs into a folder of dist, from where Start runs them. They have the race detector if the tests do.
func Build(folder string, packages ...string) {
	var err error
	bin, err = filepath.Abs("../../dist/test-" + folder)
	if err == nil {
		err = os.MkdirAll(bin, 0o755)
	}
	if err != nil {
		panic(err)
	}
	build(append([]string{fmt.Sprint("-race=", Race)}, packages...)...)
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
