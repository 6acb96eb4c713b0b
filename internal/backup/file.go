// Package backup copies the event log to a file and back, with JetStream's own snapshots.
// Stream sequences, times and durable consumers come back as they were; units' snapshots are left out, as they are only shortcuts.
package backup

import (
	"archive/zip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/klauspost/compress/s2"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/journal"
)

// A backup is a zip archive, for its checksums, of these two files.
const (
	streamEntry   = "stream.json"
	snapshotEntry = "snapshot.s2"
	// maxStreamBytes bounds the first.
	maxStreamBytes = 1 << 20
)

// Stream describes the log in a backup. It is also what JetStream answers a snapshot with, and takes to restore one.
type Stream struct {
	Config jetstream.StreamConfig `json:"config"`
	State  jetstream.StreamState  `json:"state"`
}

// create writes a backup that appears whole or not at all, and never in place of another file.
func create(path string, snapshot func(io.Writer) (Stream, error)) (Stream, error) {
	if _, err := os.Lstat(path); err == nil {
		return Stream{}, fmt.Errorf("%s exists, and a backup overwrites nothing: choose another name", path)
	}
	f, err := os.CreateTemp(filepath.Dir(path), ".takt-backup-*")
	if err != nil {
		return Stream{}, fmt.Errorf("cannot write %s (%w): choose a folder that exists and is writable", path, errors.Unwrap(err))
	}
	defer func() { _, _ = f.Close(), os.Remove(f.Name()) }()

	archive := zip.NewWriter(f)
	// The snapshot is compressed already.
	entry, err := archive.CreateHeader(&zip.FileHeader{Name: snapshotEntry, Method: zip.Store})
	if err != nil {
		return Stream{}, err
	}
	stream, err := snapshot(entry)
	if err != nil {
		return Stream{}, err
	}
	if entry, err = archive.Create(streamEntry); err == nil {
		err = errors.Join(json.NewEncoder(entry).Encode(stream), archive.Close(), f.Sync(), f.Close())
	}
	if err != nil {
		return Stream{}, unwritten(err)
	}
	// A chunk that is lost on its way is not sent again, and shows only in the snapshot's own checksums.
	written, err := Open(f.Name())
	if err != nil {
		return Stream{}, fmt.Errorf("the backup does not read back (%w): run it again", errors.Unwrap(err))
	}
	written.Close()
	if err := os.Rename(f.Name(), path); err != nil {
		return Stream{}, unwritten(err)
	}
	// The name must be on disk too, before a restore deletes the log. Some systems cannot do this.
	if dir, err := os.Open(filepath.Dir(path)); err == nil {
		_, _ = dir.Sync(), dir.Close()
	}
	return stream, nil
}

func unwritten(err error) error {
	return fmt.Errorf("cannot write the backup (%w): check that its disk has room", err)
}

// File is a backup whose checksums are right.
type File struct {
	Stream Stream

	archive *zip.ReadCloser
}

// Open reads a whole backup once, so that damage is found before anything is changed.
func Open(path string) (*File, error) {
	archive, err := zip.OpenReader(path)
	if _, unread := errors.AsType[*fs.PathError](err); unread {
		return nil, fmt.Errorf("cannot read the backup (%w): correct its name", err)
	}
	f := &File{archive: archive}
	if err == nil {
		if err = f.check(); err != nil {
			f.Close()
		}
	}
	if err != nil {
		return nil, fmt.Errorf("%s is damaged, or was not written by takt backup (%w): use another backup", path, err)
	}
	return f, nil
}

func (f *File) check() error {
	description, err := f.archive.Open(streamEntry)
	if err != nil {
		return err
	}
	text, err := io.ReadAll(io.LimitReader(description, maxStreamBytes))
	if err != nil {
		return err
	}
	if err := json.Unmarshal(text, &f.Stream); err != nil {
		return err
	}
	if name := f.Stream.Config.Name; name != journal.StreamName {
		return fmt.Errorf("it holds the stream %q", name)
	}
	snapshot, err := f.archive.Open(snapshotEntry)
	if err == nil {
		_, err = io.Copy(io.Discard, s2.NewReader(snapshot))
	}
	return err
}

// Close closes the file.
func (f *File) Close() { _ = f.archive.Close() }
