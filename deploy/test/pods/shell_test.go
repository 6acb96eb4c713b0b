//go:build pods

package pods

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// try runs a command line, as the manual gives it. Its error has what the command printed.
func try(t *testing.T, line string) (string, error) {
	cmd := exec.CommandContext(t.Context(), "bash", "-euo", "pipefail", "-c", line)
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w\n%s%s", line, err, out, &stderr)
	}
	return strings.TrimSpace(string(out)), err
}

func run(t *testing.T, line string) string {
	t.Helper()
	out, err := try(t, line)
	check(t, err)
	return out
}

// insist runs a command line until it succeeds.
func insist(t *testing.T, line string) (out string) {
	t.Helper()
	until(t, "a command to succeed", func() (err error) {
		out, err = try(t, line)
		return err
	})
	return out
}

// start runs a program until the whole test ends, and appends what it prints to NAME.log.
func start(t *testing.T, name string, words ...string) *exec.Cmd {
	t.Helper()
	log, err := os.OpenFile(name+".log", os.O_CREATE|os.O_WRONLY|os.O_APPEND, 0o644)
	check(t, err)
	cmd := exec.CommandContext(context.WithoutCancel(t.Context()), words[0], words[1:]...)
	cmd.Stdout, cmd.Stderr = log, log
	check(t, cmd.Start())
	check(t, log.Close())
	return cmd
}

func fromJSON[T any](t *testing.T, text string) (v T) {
	t.Helper()
	check(t, json.Unmarshal([]byte(text), &v))
	return v
}

// until polls try until it succeeds. It waits longer than the five minutes after which a lost node's pods are moved.
func until(t *testing.T, what string, try func() error) {
	t.Helper()
	poll := time.NewTicker(time.Second)
	defer poll.Stop()
	for deadline := time.Now().Add(8 * time.Minute); ; <-poll.C {
		err := try()
		if err == nil {
			return
		}
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s: %v", what, err)
		}
	}
}
