//go:build long

// Package compat checks today's programs against what each release stored, printed and accepted.
// A release's folder in testdata is recorded once, and never changed.
package compat

import (
	"archive/zip"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// The files of a release's folder. api.binpb, for buf breaking, is beside them.
const (
	plantFile   = "plant.yaml"
	dataFile    = "data.zip"
	backupFile  = "backup.zip"
	answersFile = "answers.jsonl"
	eventsFile  = "events.jsonl"
	flagsFile   = "flags.txt"
	exportsFile = "exports.txt"

	// The folder of 0.1.0 lacks these. The tests in test/field run the node.
	alarmsFile      = "alarms.txt"
	metricsFile     = "metrics.txt"
	credentialsFile = "credentials.zip"
	nodeFile        = "chute.js"
)

// answer is what a command printed about the stored plant.
type answer struct {
	Command string          `json:"command"`
	Output  json.RawMessage `json:"output"`
}

func TestMain(m *testing.M) { proc.Main(m) }

func eachRelease(t *testing.T, test func(t *testing.T, dir string)) {
	eachReleaseWith(t, plantFile, test)
}

func eachReleaseWith(t *testing.T, file string, test func(t *testing.T, dir string)) {
	t.Parallel()
	files, _ := filepath.Glob("testdata/v*/" + file)
	if len(files) == 0 {
		t.Fatal("testdata has no release with", file)
	}
	for _, file := range files {
		dir := filepath.Dir(file)
		t.Run(filepath.Base(dir), func(t *testing.T) { test(t, dir) })
	}
}

func TestAStoredPlantOpensWhole(t *testing.T) {
	eachRelease(t, func(t *testing.T, dir string) { up(t, dir, unpack(t, dir, dataFile)).answersAsRecorded(dir) })
}

func TestItsHistoryIsRebuiltAlike(t *testing.T) {
	eachRelease(t, func(t *testing.T, dir string) {
		data := unpack(t, dir, dataFile)
		must.Do(t, os.Remove(filepath.Join(data, "history.db")))
		up(t, dir, data).answersAsRecorded(dir)
	})
}

func TestItsBackupIsRestored(t *testing.T) {
	eachRelease(t, func(t *testing.T, dir string) {
		bus := brokertest.Start(t)
		proc.Succeed(t, "takt", "restore", filepath.Join(dir, backupFile), "--nats", bus.NATSURL())
		up(t, dir, t.TempDir(), "--nats", bus.NATSURL()).answersAsRecorded(dir)
	})
}

func TestEveryFieldOfEveryEventIsStillReadAndWritten(t *testing.T) {
	eachRelease(t, func(t *testing.T, dir string) {
		for _, line := range lines(t, filepath.Join(dir, eventsFile)) {
			e, err := event.Unmarshal([]byte(line))
			must.Do(t, err)
			again, err := e.Marshal()
			must.Do(t, err)
			if lost := lostFrom(json.RawMessage(line), again); lost != "" {
				t.Errorf("%s: %s", e.Type, lost)
			}
		}
	})
}

func TestEveryCommandFlagAndVariableIsStillThere(t *testing.T) { stillThere(t, flagsFile, flags) }

func TestAllExportedGoIsStillThere(t *testing.T) { stillThere(t, exportsFile, exports) }

// stillThere wants each line of a release's file in today's list.
func stillThere(t *testing.T, file string, today func(*testing.T) []string) {
	eachReleaseWith(t, file, func(t *testing.T, dir string) {
		now := today(t)
		for _, line := range lines(t, filepath.Join(dir, file)) {
			if !slices.Contains(now, line) {
				t.Errorf("there is no %s", line)
			}
		}
	})
}

func TestLostFromAllowsOnlyNewKeys(t *testing.T) {
	const old = `{"a":[{"b":1}],"c":"x"}`
	for now, want := range map[string]string{
		`{"c":"x","a":[{"b":1,"d":2}],"e":3}`: "",
		`{"a":[{"b":"1"}],"c":"x"}`:           `.a[0].b was 1, and is "1"`,
		`{"a":[{"b":1}]}`:                     `.c was "x", and is gone`,
		`{"a":[],"c":"x"}`:                    `.a was [{"b":1}], and is []`,
	} {
		if got := lostFrom(json.RawMessage(old), json.RawMessage(now)); got != want {
			t.Errorf("%s gives %q, want %q", now, got, want)
		}
	}
}

// lostFrom names the first value that has changed or gone, or is empty.
func lostFrom(old, now json.RawMessage) string {
	var oldKeys, nowKeys map[string]json.RawMessage
	var oldItems, nowItems []json.RawMessage
	switch {
	case now == nil:
		return fmt.Sprintf(" was %.200s, and is gone", old)
	case string(old) == string(now):
		return ""
	case old[0] == '{' && json.Unmarshal(old, &oldKeys) == nil && json.Unmarshal(now, &nowKeys) == nil:
		for key, value := range oldKeys {
			if lost := lostFrom(value, nowKeys[key]); lost != "" {
				return "." + key + lost
			}
		}
		return ""
	case old[0] == '[' && json.Unmarshal(old, &oldItems) == nil && json.Unmarshal(now, &nowItems) == nil && len(oldItems) == len(nowItems):
		for i, item := range oldItems {
			if lost := lostFrom(item, nowItems[i]); lost != "" {
				return fmt.Sprintf("[%d]%s", i, lost)
			}
		}
		return ""
	}
	return fmt.Sprintf(" was %.200s, and is %.200s", old, now)
}

// plant is a running takt up.
type plant struct{ *proc.Plant }

// upFlags leave out the connectors, whose peers do not exist.
func upFlags(t *testing.T, dir string) []string {
	file := filepath.Join(dir, plantFile)
	if strings.Contains(read(t, file), "\nconnectors:") {
		return []string{"--idle", "--plant", file, "--except", "opcua,uns,sql,notify"}
	}
	return []string{"--idle", "--plant", file}
}

func up(t *testing.T, dir, data string, args ...string) *plant {
	p := &plant{proc.Up(t, data, append(upFlags(t, dir), args...)...)}
	await.Every(t, await.Slowly, "the history to be read", func() bool {
		return proc.Command(t.Context(), "takt", "report", "oee", "--server", p.GRPC).Run() == nil
	})
	return p
}

func (p *plant) answersAsRecorded(dir string) {
	for _, line := range lines(p.T, filepath.Join(dir, answersFile)) {
		var a answer
		must.Do(p.T, json.Unmarshal([]byte(line), &a))
		if lost := lostFrom(a.Output, p.answer(a.Command).Output); lost != "" {
			p.T.Errorf("takt %s: %s", a.Command, lost)
		}
	}
}

// answer runs a command for its JSON. "events N" stands for a digest of the first N events, since each run adds more.
func (p *plant) answer(command string) answer {
	var count int
	if _, err := fmt.Sscanf(command, "events %d", &count); err == nil {
		all := strings.SplitAfter(p.Takt("events --json"), "\n")
		return answer{command, fmt.Appendf(nil, `"%x"`, sha256.Sum256([]byte(strings.Join(all[:min(count, len(all))], ""))))}
	}
	return answer{command, json.RawMessage(strings.TrimSpace(p.Takt(command + " --json")))}
}

func unpack(t *testing.T, dir, file string) string {
	packed, err := zip.OpenReader(filepath.Join(dir, file))
	must.Do(t, err)
	data := t.TempDir()
	must.Do(t, cmp.Or(os.CopyFS(data, packed), packed.Close()))
	return data
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	must.Do(t, err)
	return string(text)
}

func lines(t *testing.T, path string) []string {
	return strings.Split(strings.TrimSpace(read(t, path)), "\n")
}
