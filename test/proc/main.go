package proc

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
)

// bin holds the programs under test. The packages share it, and go build links only what is out of date.
var bin string

// Main builds Takt's programs and any others, then runs the tests. Takt's have the race detector if the tests do.
func Main(m *testing.M, others ...string) { await.Alone(func() { buildAndRun(m, others) }) }

func buildAndRun(m *testing.M, others []string) {
	var err error
	if bin, err = filepath.Abs(fmt.Sprint("../../dist/test-race-", Race)); err == nil {
		err = os.MkdirAll(bin, 0o755)
	}
	if err != nil {
		panic(err)
	}
	build := func(args ...string) {
		cmd := exec.CommandContext(context.Background(), "go", append([]string{"build", "-buildvcs=false", "-ldflags=-s -w", "-o", bin}, args...)...)
		if out, err := cmd.CombinedOutput(); err != nil {
			panic(fmt.Sprintf("%v\n%s", err, out))
		}
	}
	build(fmt.Sprint("-race=", Race), "../../cmd/...", "../../services/...")
	for _, other := range others {
		build(other)
	}
	m.Run()
}

// AtOnce sets how many parallel tests run together. They mostly wait for machines, but too many
// plants starve each other into tripping.
func AtOnce(tests int) {
	if err := flag.Set("test.parallel", strconv.Itoa(tests)); err != nil {
		panic(err)
	}
}

// Parallel is t.Parallel for a test which, with the race detector, needs the computer to itself.
func Parallel(t *testing.T) {
	if !Race {
		t.Parallel()
	}
}
