// Package lab builds programs and runs them on loopback for a benchmark, and reads what they use.
// Nothing that it starts or stores outlasts the benchmark.
package lab

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// Module is the start of the import paths of Takt's programs.
const Module = "github.com/taktworks/takt/"

// patience is how long a program gets to become ready.
const patience = 2 * time.Minute

// Lab is a temporary folder, and the processes that run from it.
type Lab struct {
	Dir       string
	Processes []*Process
	// Source is the checkout that programs are built from. It is this one if empty.
	Source string

	// Fail ends the benchmark.
	Fail context.CancelCauseFunc
}

// With runs a benchmark in a new lab. Its context ends if a process does, and that is then the error.
func With(ctx context.Context, benchmark func(context.Context, *Lab) error) error {
	dir, err := os.MkdirTemp("", "takt-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // Only a temporary folder.
	l := &Lab{Dir: dir}
	ctx, l.Fail = context.WithCancelCause(ctx)
	if err = benchmark(ctx, l); ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	l.Fail(nil)
	for _, p := range l.Processes {
		<-p.ended
	}
	return err
}

// Build builds programs with no cgo, as a release does.
func (l *Lab) Build(ctx context.Context, packages ...string) error {
	cmd := exec.CommandContext(ctx, "go", append([]string{"build", "-ldflags=-w", "-o", l.Dir}, packages...)...)
	cmd.Dir, cmd.Env = l.Source, append(os.Environ(), "CGO_ENABLED=0")
	if out, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("cannot build (%w: %s): run this in a checkout of Takt, with go on PATH", err, bytes.TrimSpace(out))
	}
	return l.flush()
}

// flush writes the lab's files to disk. Linux would do it half a minute later, and stall what is being measured.
func (l *Lab) flush() error {
	entries, err := os.ReadDir(l.Dir)
	for _, entry := range entries {
		if f, missing := os.Open(filepath.Join(l.Dir, entry.Name())); missing == nil {
			err = errors.Join(err, f.Sync(), f.Close())
		}
	}
	return err
}

// Write stores a file in the lab, and returns its path.
func (l *Lab) Write(name string, text []byte) (string, error) {
	path := filepath.Join(l.Dir, name)
	return path, os.WriteFile(path, text, 0o600)
}

// Process is a program that is running.
type Process struct {
	Program string

	pid   int
	log   string
	ended chan struct{}
}

// Start runs a program that was built, or any other by its absolute path, until ctx ends.
func (l *Lab) Start(ctx context.Context, program string, args ...string) (*Process, error) {
	p := &Process{Program: filepath.Base(program), log: filepath.Join(l.Dir, fmt.Sprint(len(l.Processes), ".log")), ended: make(chan struct{})}
	if !filepath.IsAbs(program) {
		program = filepath.Join(l.Dir, program)
	}
	log, err := os.Create(p.log)
	if err != nil {
		return nil, err
	}
	defer log.Close() //nolint:errcheck // The process has its own copy.
	cmd := exec.CommandContext(ctx, program, args...)
	// A TAKT_* variable could point a service at a real plant.
	cmd.Env = slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "TAKT_") })
	cmd.Dir, cmd.Stdout, cmd.Stderr = l.Dir, log, log
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	p.pid, l.Processes = cmd.Process.Pid, append(l.Processes, p)
	go func() {
		defer close(p.ended)
		err := cmd.Wait()
		lines := p.lines()
		l.Fail(fmt.Errorf("%s ended (%w): %s", p.Program, err, lines[len(lines)-1]))
	}()
	return p, nil
}

func (p *Process) lines() []string {
	text, _ := os.ReadFile(p.log)
	return strings.Split(strings.TrimSpace(string(text)), "\n")
}

// Ready waits for a Takt service to say that it is, and returns its gRPC address.
func (p *Process) Ready(ctx context.Context) (string, error) {
	var entry struct{ Msg, GRPC string }
	err := Until(ctx, p.Program+" to be ready", func() bool {
		return slices.ContainsFunc(p.lines(), func(line string) bool { return json.Unmarshal([]byte(line), &entry) == nil && entry.Msg == "ready" })
	})
	return entry.GRPC, err
}

// Until waits for something that is part of setting up.
func Until(ctx context.Context, what string, done func() bool) error {
	ctx, cancel := context.WithTimeoutCause(ctx, patience, fmt.Errorf("gave up waiting for %s: try a smaller run, or a quieter computer", what))
	defer cancel()
	for !done() {
		if err := Pass(ctx, 10*time.Millisecond); err != nil {
			return err
		}
	}
	return nil
}

// Pass lets time go by.
func Pass(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return context.Cause(ctx)
	case <-time.After(d):
		return nil
	}
}
