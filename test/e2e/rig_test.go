// Package e2e tests the built programs as a user runs them: real processes, sockets and time.
package e2e

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/taktworks/takt/internal/await"
)

// bin holds the programs under test.
var bin string

func TestMain(m *testing.M) {
	// The tests spend their time waiting for machines, not computing.
	err := flag.Set("test.parallel", "16")
	if err == nil {
		bin, err = os.MkdirTemp("", "takt-e2e")
	}
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(bin) //nolint:errcheck // Only a temporary folder.
	build := exec.CommandContext(context.Background(), "go", "build", fmt.Sprint("-race=", race), "-o", bin, "./cmd/...", "./services/...")
	build.Dir = "../.."
	if out, err := build.CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v\n%s", err, out))
	}
	m.Run()
}

// output collects what a process prints.
type output struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.Write(p)
}

func (o *output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.String()
}

func command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, filepath.Join(bin, program), args...)
	// The developer's own TAKT_* settings must not reach the programs.
	cmd.Env = []string{"GORACE=atexit_sleep_ms=0"}
	return cmd
}

type process struct {
	t              *testing.T
	cmd            *exec.Cmd
	stdout, stderr output
	ended          chan struct{}
}

// start runs a program until it is stopped or the test ends.
func start(t *testing.T, program string, args ...string) *process {
	t.Helper()
	p := &process{t: t, cmd: command(t.Context(), program, args...), ended: make(chan struct{})}
	p.cmd.Stdout, p.cmd.Stderr = &p.stdout, &p.stderr
	if err := p.cmd.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		_ = p.cmd.Wait()
		close(p.ended)
	}()
	t.Cleanup(func() {
		<-p.ended
		if strings.Contains(p.stderr.String(), "DATA RACE") {
			t.Errorf("%s has a data race", program)
		}
		if t.Failed() {
			t.Logf("%s printed:\n%s%s", program, &p.stdout, &p.stderr)
		}
	})
	return p
}

func (p *process) hasEnded() bool {
	select {
	case <-p.ended:
		return true
	default:
		return false
	}
}

func (p *process) signal(s syscall.Signal) {
	p.t.Helper()
	if err := p.cmd.Process.Signal(s); err != nil {
		p.t.Fatal(err)
	}
}

// wait returns the exit code.
func (p *process) wait() int {
	p.t.Helper()
	await.Until(p.t, "a process to end", p.hasEnded)
	return p.cmd.ProcessState.ExitCode()
}

// stop ends the process as Ctrl-C or Kubernetes would, and wants a clean exit.
func (p *process) stop() {
	p.t.Helper()
	p.signal(syscall.SIGTERM)
	if code := p.wait(); code != 0 {
		p.t.Fatalf("exit code %d after SIGTERM", code)
	}
}

func (p *process) awaitText(in *output, text string) {
	p.t.Helper()
	await.Until(p.t, fmt.Sprintf("%q to be printed", text), func() bool { return strings.Contains(in.String(), text) || p.hasEnded() })
	if !strings.Contains(in.String(), text) {
		p.t.Fatalf("the process ended without printing %q", text)
	}
}

// succeed runs a program to its end, and returns what it printed.
func succeed(t *testing.T, program string, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := command(t.Context(), program, args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %s: %v\n%s", program, strings.Join(args, " "), err, &stderr)
	}
	return string(out)
}

// fail wants a program to fail with one line on stderr that holds some words.
func fail(t *testing.T, words, program string, args ...string) {
	t.Helper()
	p := start(t, program, args...)
	if code, line := p.wait(), p.stderr.String(); code == 0 || strings.Count(line, "\n") != 1 || !strings.Contains(line, words) {
		t.Errorf("%s %s: exit code %d and %q; want a failure, and one line with %q", program, strings.Join(args, " "), code, line, words)
	}
}

func decode[T any](t *testing.T, text string) T {
	t.Helper()
	var v T
	if err := json.Unmarshal([]byte(text), &v); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return v
}
