// Package test checks the manifests as far as can be done with no cluster.
// It runs Takt's built programs and imports none of its packages, so that neither module gets the other's libraries.
package test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/taktworks/takt/deploy/image"
)

const root = "../.."

// bin holds every program that has an image.
var bin string

func TestMain(m *testing.M) {
	var err error
	if bin, err = os.MkdirTemp("", "takt-deploy"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(bin) //nolint:errcheck // Only a temporary folder.
	programs, err := image.Programs(context.Background(), root)
	if err != nil {
		panic(err)
	}
	// Without the images' flags, this shares the build cache with every other test.
	build := exec.CommandContext(context.Background(), "go", "build", "-C", root, "-ldflags=-s -w", "-o", bin)
	for _, p := range programs {
		build.Args = append(build.Args, p.Package)
	}
	if out, err := build.CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v\n%s", err, out))
	}
	// Containers run as another user.
	if err := os.Chmod(bin, 0o755); err != nil {
		panic(err)
	}
	m.Run()
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	check(t, err)
	return string(text)
}

// tryTakt runs the client. Its error is what the client printed.
func tryTakt(t *testing.T, args ...string) (string, error) {
	cmd := exec.CommandContext(t.Context(), filepath.Join(bin, "takt"), args...)
	var stderr bytes.Buffer
	// The developer's own TAKT_* settings must not reach it.
	cmd.Env, cmd.Stderr = []string{}, &stderr
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%v: %w: %s", args, err, &stderr)
	}
	return string(out), err
}

func takt(t *testing.T, args ...string) string {
	t.Helper()
	out, err := tryTakt(t, args...)
	check(t, err)
	return out
}

func fromJSON[T any](t *testing.T, text string) (v T) {
	t.Helper()
	check(t, json.Unmarshal([]byte(text), &v))
	return v
}

// until polls try until it succeeds. Its patience only ever delays a test that is failing.
func until(t *testing.T, what string, try func() error) {
	t.Helper()
	poll := time.NewTicker(200 * time.Millisecond)
	defer poll.Stop()
	for deadline := time.Now().Add(90 * time.Second); ; <-poll.C {
		err := try()
		if err == nil {
			return
		}
		if time.Now().After(deadline) || t.Failed() {
			t.Fatalf("gave up waiting for %s: %v", what, err)
		}
	}
}
