// Package backup copies the event log to a file and back, with JetStream's own snapshots.
// Stream sequences, times and durable consumers come back as they were, with the plant file and what makes a start quick.
package backup

import (
	"archive/zip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/internal/eventlog/archive"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/report/progress"
)

// part is a stream in a backup, and the two entries that hold it.
type part struct{ stream, description, snapshot string }

// A backup is a zip archive, for its checksums. Only the log's entries are in every backup.
var (
	logPart   = part{journal.StreamName, "stream.json", "snapshot.s2"}
	unitsPart = part{journal.SnapshotStream, "units.json", "units.s2"}
)

const (
	consumersEntry = "consumers.json"
	plantEntry     = "plant.yaml"
)

// Limits on a backup. They bound the memory that reading one takes.
const (
	// maxIndexBytes bounds the archive's list of entries.
	maxIndexBytes = 256 << 10
	// maxJSONBytes bounds the description of a stream, and that of its consumers.
	maxJSONBytes = 1 << 20
	// maxDeflation is how much smaller an archiver may have made a snapshot, which was compressed already.
	maxDeflation = 20
)

// description is what JetStream answers a snapshot with, and takes to restore one.
type description struct {
	Config jetstream.StreamConfig `json:"config"`
	State  jetstream.StreamState  `json:"state"`
}

// Contents says what a backup holds.
type Contents struct {
	// Archived is how many of the Events are in archive files.
	Events, Archived uint64
	LastEvent        time.Time
	// Plant is the plant file that last ran. It is nil if the log has no record of one.
	Plant []byte
	// HasHistory is whether it has the line service's database.
	HasHistory bool
	// UnreadArchive is why Save could not add the archive files of a log that has some.
	UnreadArchive error
	// Notes tell a person what the backup, or its restore, lacks.
	Notes []string
}

// File is a backup that has been read through and found whole.
type File struct {
	Contents

	file     *os.File
	archive  *zip.Reader
	progress *progress.Printer
	log      savedStream
	// units is nil if the backup has no snapshots of units.
	units *savedStream
	// mark is the log's archive, and unpacked is whether RestoreArchive has put its files back.
	mark     archive.Mark
	unpacked bool
}

// savedStream is a part that has been checked.
type savedStream struct {
	part
	description
	survey
}

// Open reads a whole backup once, so that damage is found before anything is changed.
func Open(ctx context.Context, path string, printer *progress.Printer) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the backup (%w): correct its name", err)
	}
	f := &File{file: file, progress: printer}
	if err := f.check(ctx); err != nil {
		f.Close()
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		return nil, fmt.Errorf("%s is damaged, or was not written by takt backup (%w): use another backup", path, err)
	}
	return f, nil
}

// Close closes the file.
func (f *File) Close() { _ = f.file.Close() }

func (f *File) check(ctx context.Context) (err error) {
	if f.archive, err = openArchive(f.file); err != nil {
		return err
	}
	if f.log, err = f.checkPart(ctx, logPart); err != nil {
		return err
	}
	f.Events, f.LastEvent = f.log.messages, f.log.State.LastTime
	if counted := f.log.State.Msgs; f.Events < counted {
		f.Notes = append(f.Notes, fmt.Sprintf("NATS counted %d events, but could read only %d of them.", counted, f.Events))
	}
	if err := f.checkArchived(ctx); err != nil {
		return err
	}
	if f.has(unitsPart.description) {
		units, err := f.checkPart(ctx, unitsPart)
		if err != nil {
			return err
		}
		f.units = &units
	}
	if f.has(consumersEntry) {
		if f.log.consumers, err = f.readConsumers(); err != nil {
			return err
		}
	}
	if err := checkConsumers(f.log.consumers); err != nil {
		return err
	}
	f.HasHistory = f.has(historyEndEntry)
	if f.HasHistory {
		if err := f.unpackHistory(ctx, io.Discard, "Checking the history"); err != nil {
			return err
		}
	}
	if f.has(plantEntry) {
		f.Plant, err = f.read(plantEntry, yamlfile.MaxBytes)
	}
	return err
}

func openArchive(file *os.File) (*zip.Reader, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, err
	}
	index := &indexReader{file: file}
	zipped, err := zip.NewReader(index, info.Size())
	if err != nil {
		return nil, err
	}
	index.done = true
	names := map[string]bool{}
	for _, entry := range zipped.File {
		if !isLocal(entry.Name) || names[entry.Name] {
			return nil, fmt.Errorf("it has an entry named %.80q", entry.Name)
		}
		names[entry.Name] = true
		if packed := min(entry.CompressedSize64, uint64(info.Size())); entry.UncompressedSize64 > yamlfile.MaxBytes+maxDeflation*packed {
			return nil, fmt.Errorf("%.80q unpacks to %d bytes from %d", entry.Name, entry.UncompressedSize64, packed)
		}
	}
	return zipped, nil
}

// isLocal reports whether a name stays inside the folder that its archive is unpacked to, on any system.
func isLocal(name string) bool { return filepath.IsLocal(name) && !strings.Contains(name, `\`) }

// indexReader bounds what is read until done is set. Package zip keeps the whole list of entries in memory.
type indexReader struct {
	file *os.File
	read int
	done bool
}

func (r *indexReader) ReadAt(p []byte, offset int64) (int, error) {
	if !r.done {
		r.read += len(p)
	}
	if r.read > maxIndexBytes {
		return 0, fmt.Errorf("its list of entries is over %d KiB", maxIndexBytes>>10)
	}
	return r.file.ReadAt(p, offset)
}

func (f *File) checkPart(ctx context.Context, p part) (savedStream, error) {
	saved := savedStream{part: p}
	if err := readJSON(f, p.description, &saved.description); err != nil {
		return saved, err
	}
	if name := saved.Config.Name; name != p.stream {
		return saved, fmt.Errorf("it holds the stream %.80q", name)
	}
	snapshot, err := f.open(ctx, p.snapshot, "Checking the backup")
	if err != nil {
		return saved, err
	}
	if saved.survey, err = surveySnapshot(snapshot, saved.State); err != nil {
		return saved, fmt.Errorf("%s: %w", p.snapshot, err)
	}
	return saved, nil
}

func (f *File) has(entry string) bool {
	_, err := fs.Stat(f.archive, entry)
	return err == nil
}

func readJSON[T any](f *File, entry string, into *T) error {
	text, err := f.read(entry, maxJSONBytes)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(text, into); err != nil {
		return fmt.Errorf("%s: %w", entry, err)
	}
	return nil
}

func (f *File) read(entry string, limit int64) ([]byte, error) {
	r, err := f.archive.Open(entry)
	if err != nil {
		return nil, err
	}
	text, err := readBounded(r, limit)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", entry, err)
	}
	return text, nil
}

func readBounded(r io.Reader, limit int64) ([]byte, error) {
	text, err := io.ReadAll(io.LimitReader(r, limit+1))
	if int64(len(text)) > limit {
		return nil, fmt.Errorf("it is over %d KiB", limit>>10)
	}
	return text, err
}

// open returns a long entry. Reading it shows as a task's progress, and fails once ctx has ended.
func (f *File) open(ctx context.Context, entry, task string) (io.Reader, error) {
	r, err := f.archive.Open(entry)
	if err != nil {
		return nil, err
	}
	info, err := r.Stat()
	if err != nil || info.IsDir() {
		return nil, errors.Join(err, fmt.Errorf("%s is not a file", entry))
	}
	var done uint64
	return readerFunc(func(p []byte) (int, error) {
		if ctx.Err() != nil {
			return 0, ctx.Err()
		}
		n, err := r.Read(p)
		done += uint64(n)
		f.progress.Report(task, done, uint64(info.Size()))
		return n, err
	}), nil
}

type readerFunc func([]byte) (int, error)

func (read readerFunc) Read(p []byte) (int, error) { return read(p) }
