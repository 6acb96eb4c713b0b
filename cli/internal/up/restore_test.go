//go:build long

package up

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/eventlog/backup"
)

// restoreReleased restores the backup that the first release wrote, which has only the log.
func restoreReleased(ctx context.Context, t *testing.T, dir string) (Restored, error) {
	t.Helper()
	file, err := backup.Open(t.Context(), "../../../test/compat/testdata/v0.1.0/backup.zip", nil)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	return Restore(ctx, dir, file)
}

var earlierRecords = []string{"nats/earlier", "history.db", "history.db-wal", "cells/punch-1.wired", "cells/coiler-1.twin"}

// dirWith returns a directory of files that each hold their own name.
func dirWith(t *testing.T, names ...string) string {
	t.Helper()
	dir := t.TempDir()
	for _, name := range names {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o750), os.WriteFile(path, []byte(name), 0o600)); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func wantFiles(t *testing.T, dir string, names ...string) {
	t.Helper()
	for _, name := range names {
		if content, err := os.ReadFile(filepath.Join(dir, name)); string(content) != name {
			t.Errorf("%s in %s holds %q (%v)", name, dir, content, err)
		}
	}
}

func TestARestoreKeepsWhatTheDirectoryHeld(t *testing.T) {
	dir := dirWith(t, append([]string{"notes.txt"}, earlierRecords...)...)
	first, err := restoreReleased(t.Context(), t, dir)
	if err != nil {
		t.Fatal(err)
	}
	second, err := restoreReleased(t.Context(), t, dir)
	if err != nil {
		t.Fatal(err)
	}
	wantFiles(t, first.Replaced, earlierRecords...)
	wantFiles(t, dir, "notes.txt")
	names, _ := namesIn(dir)
	want := []string{"cells", "lock", "nats", "notes.txt", filepath.Base(first.Replaced), filepath.Base(second.Replaced), "takt.log"}
	if !slices.Equal(names, want) {
		t.Errorf("the directory has %v, want %v", names, want)
	}
	// That release did not mark its events, so only the directory knows that the punch is real.
	if second.Events != 548 || !slices.Equal(second.Wired, []string{"punch-1"}) {
		t.Errorf("%d events with %v wired, want 548 with punch-1", second.Events, second.Wired)
	}
}

func TestARestoreSaysWhatAnOlderBackupLacks(t *testing.T) {
	r, err := restoreReleased(t.Context(), t, filepath.Join(t.TempDir(), "new"))
	if err != nil || r.Replaced != "" || r.PlantFile != "" {
		t.Fatalf("got %+v (%v)", r, err)
	}
	for _, want := range []string{"no snapshots", "add --plant FILE", "add --wired MACHINE"} {
		if notes := strings.Join(r.Notes, "\n"); !strings.Contains(notes, want) {
			t.Errorf("no %q in\n%s", want, notes)
		}
	}
}

func TestARestoreThatCannotFinishChangesNoRecord(t *testing.T) {
	dir := dirWith(t, earlierRecords...)
	interrupted, interrupt := context.WithCancel(t.Context())
	interrupt()
	if _, err := restoreReleased(interrupted, t, dir); !errors.Is(err, context.Canceled) {
		t.Errorf("an interrupted restore gives %v", err)
	}
	running := &Plant{cfg: Config{Data: dir}}
	defer running.release()
	if err := running.openData(t.Context()); err != nil {
		t.Fatal(err)
	}
	if _, err := restoreReleased(t.Context(), t, dir); err == nil || !strings.Contains(err.Error(), "is in use") {
		t.Errorf("a restore under a running plant gives %v", err)
	}
	wantFiles(t, dir, earlierRecords...)
}

func TestNoPlantStartsUntilAKilledRestoreIsRunAgain(t *testing.T) {
	// It was killed with the old log moved away, and the new one not yet in its place.
	dir := dirWith(t, swapMark, "replaced-1/nats/earlier", stagingDir+"/nats/half", "history.db")
	p := &Plant{cfg: Config{Data: dir}}
	if err := p.checkRestored(t.Context()); err == nil || !strings.Contains(err.Error(), "run takt restore again") {
		t.Errorf("got %v", err)
	}
	if _, err := restoreReleased(t.Context(), t, dir); err != nil {
		t.Fatal(err)
	}
	if err := p.checkRestored(t.Context()); err != nil {
		t.Error(err)
	}
	wantFiles(t, dir, "replaced-1/nats/earlier")
	if _, err := os.Stat(filepath.Join(dir, "nats/half")); err == nil {
		t.Error("what the killed restore had built is in the log")
	}
}
