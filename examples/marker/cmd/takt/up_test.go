//go:build long

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// start runs a program until the test ends, and then wants a clean exit.
func start(t *testing.T, program string, args ...string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	cmd.Stderr, cmd.WaitDelay = t.Output(), time.Minute
	cmd.Cancel = func() error { return nil }
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = cmd.Process.Signal(os.Interrupt)
		if _ = cmd.Wait(); !cmd.ProcessState.Success() {
			t.Errorf("%s ended with %s", program, cmd.ProcessState)
		}
	})
}

func await(t *testing.T, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); <-time.After(100 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting for", what)
		}
	}
}

func TestItMakesParts(t *testing.T) {
	takt := build(t, "takt")
	for name, except := range map[string]string{"in one process": "edge", "with its own controller and gateway": "edge,marker-1,gateway"} {
		t.Run(name, func(t *testing.T) {
			data := t.TempDir()
			start(t, takt, "up", "--idle", "--plant", plantFile, "--data", data, "--port-base", "0", "--except", except)
			var text []byte
			await(t, "the plant to start", func() bool {
				text, _ = os.ReadFile(filepath.Join(data, "endpoints.json"))
				return len(text) > 0
			})
			at := decode[struct{ NATS, MQTT, GRPC string }](t, text)
			if strings.Contains(except, "marker-1") {
				start(t, build(t, "takt-gateway"), "--plant", plantFile, "--nats", at.NATS, "--mqtt", at.MQTT)
				start(t, build(t, "takt-marker"), "--plant", plantFile, "--nats", at.NATS, "--unit", "marker-1")
			}
			run := func(line string) []byte {
				out, _ := exec.CommandContext(t.Context(), takt, append(strings.Fields(line), "--server", at.GRPC)...).CombinedOutput()
				return out
			}
			await(t, "the marker to be Idle", func() bool {
				run("unit clear marker-1")
				run("unit reset marker-1")
				return strings.Contains(string(run("status")), "Idle")
			})
			output(t, takt, "order", "add", "--machine", "marker-1", "--recipe", "tag-8", "--quantity", "2", "--server", at.GRPC)
			output(t, takt, "unit", "start", "marker-1", "--server", at.GRPC)
			await(t, "the order to be completed", func() bool { return strings.Contains(string(run("order list")), "completed") })
			twin := decode[struct {
				Units []struct{ Physical, Violations int }
			}](t, run("sim status --json")).Units[0]
			if twin.Physical != 2 || twin.Violations != 0 {
				t.Errorf("the twin says %+v", twin)
			}
		})
	}
}
