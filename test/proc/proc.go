// Package proc builds Takt's programs, and runs them as processes for a test.
package proc

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
)

// Output collects what a process prints.
type Output struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (o *Output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.Write(p)
}

func (o *Output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.String()
}

// noteSources shows Go's test cache what the programs were built from, so that a change there runs the tests again.
var noteSources = sync.OnceFunc(func() {
	for _, dir := range []string{"catalog", "cli", "cmd", "examples", "internal", "proto", "sdk", "services"} {
		// The cache notes the size and time of all that is in a folder which a test reads.
		_ = filepath.WalkDir("../../"+dir, func(string, fs.DirEntry, error) error { return nil })
	}
})

// Folder returns the folder of the built programs.
func Folder() string {
	noteSources()
	return bin
}

// Command returns the command that runs a built program, or any other by its absolute path.
func Command(ctx context.Context, program string, args ...string) *exec.Cmd {
	noteSources()
	if !filepath.IsAbs(program) {
		program = filepath.Join(bin, program)
	}
	cmd := exec.CommandContext(ctx, program, args...)
	// The developer's own TAKT_* settings must not reach the programs.
	cmd.Env = []string{"GORACE=atexit_sleep_ms=0"}
	return cmd
}

// Process is a program that was started.
type Process struct {
	T              *testing.T
	Stdout, Stderr Output

	cmd   *exec.Cmd
	ended chan struct{}
}

// Start runs a program until it is stopped or the test ends.
func Start(t *testing.T, program string, args ...string) *Process {
	t.Helper()
	p := &Process{T: t, cmd: Command(t.Context(), program, args...), ended: make(chan struct{})}
	p.cmd.Stdout, p.cmd.Stderr = &p.Stdout, &p.Stderr
	if err := start(p.cmd, Niceness); err != nil {
		t.Fatal(err)
	}
	go func() {
		_ = p.cmd.Wait()
		close(p.ended)
	}()
	t.Cleanup(func() {
		<-p.ended
		if strings.Contains(p.Stderr.String(), "DATA RACE") {
			t.Errorf("%s has a data race", program)
		}
		if t.Failed() {
			t.Logf("%s %s printed:\n%s%s", program, strings.Join(args, " "), &p.Stdout, &p.Stderr)
		}
	})
	return p
}

// ID returns the process id.
func (p *Process) ID() int { return p.cmd.Process.Pid }

// HasEnded reports whether the process is gone.
func (p *Process) HasEnded() bool {
	select {
	case <-p.ended:
		return true
	default:
		return false
	}
}

// Signal sends a signal.
func (p *Process) Signal(s syscall.Signal) {
	p.T.Helper()
	if err := p.cmd.Process.Signal(s); err != nil {
		p.T.Fatal(err)
	}
}

// Wait returns the exit code.
func (p *Process) Wait() int {
	p.T.Helper()
	await.Until(p.T, "a process to end", p.HasEnded)
	return p.cmd.ProcessState.ExitCode()
}

// Stop ends the process as Ctrl-C or Kubernetes would, and wants a clean exit.
func (p *Process) Stop() {
	p.T.Helper()
	p.Signal(syscall.SIGTERM)
	if code := p.Wait(); code != 0 {
		p.T.Fatalf("exit code %d after SIGTERM", code)
	}
}

// Kill ends the process without warning.
func (p *Process) Kill() {
	p.T.Helper()
	p.Signal(syscall.SIGKILL)
	p.Wait()
}

// AwaitText waits for the process to print something.
func (p *Process) AwaitText(in *Output, text string) {
	p.T.Helper()
	await.Until(p.T, fmt.Sprintf("%q to be printed", text), func() bool { return strings.Contains(in.String(), text) || p.HasEnded() })
	if !strings.Contains(in.String(), text) {
		p.T.Fatalf("the process ended without printing %q", text)
	}
}

// LogLine is the part of a service's log that tests read.
type LogLine struct {
	Msg, GRPC, HTTP string
	PauseMS         float64 `json:"pause_ms"`
}

// Logged waits for a service to log a message, and returns the first such line.
func (p *Process) Logged(msg string) (found LogLine) {
	p.T.Helper()
	p.AwaitText(&p.Stderr, `"msg":"`+msg+`"`)
	for line := range strings.Lines(p.Stderr.String()) {
		if json.Unmarshal([]byte(line), &found) == nil && found.Msg == msg {
			break
		}
	}
	return found
}

// Succeed runs a program to its end, and returns what it printed.
func Succeed(t *testing.T, program string, args ...string) string {
	t.Helper()
	return succeed(t, 0, program, args)
}

func succeed(t *testing.T, niceness int, program string, args []string) string {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd := Command(t.Context(), program, args...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	err := start(cmd, niceness)
	if err == nil {
		err = cmd.Wait()
	}
	if err != nil {
		t.Fatalf("%s %s: %v\n%s", program, strings.Join(args, " "), err, &stderr)
	}
	return stdout.String()
}

// Fail wants a program to fail with one line on stderr that holds some words.
func Fail(t *testing.T, words, program string, args ...string) {
	t.Helper()
	p := Start(t, program, args...)
	if code, line := p.Wait(), p.Stderr.String(); code == 0 || strings.Count(line, "\n") != 1 || !strings.Contains(line, words) {
		t.Errorf("%s %s: exit code %d and %q; want a failure, and one line with %q", program, strings.Join(args, " "), code, line, words)
	}
}
