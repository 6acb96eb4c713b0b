package backup

import (
	"archive/zip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/taktworks/takt/internal/report/progress"
)

// create writes a backup that appears whole or not at all, and never in place of another file.
func create(ctx context.Context, path string, printer *progress.Printer, fill func(*zip.Writer) error) (Contents, error) {
	if _, err := os.Lstat(path); err == nil {
		return Contents{}, fmt.Errorf("%s exists, and a backup overwrites nothing: choose another name, or a folder that exists", path)
	}
	f, err := os.CreateTemp(filepath.Dir(path), ".takt-backup-*")
	if err != nil {
		return Contents{}, fmt.Errorf("cannot write %s (%w): choose a folder that exists and is writable", path, errors.Unwrap(err))
	}
	defer func() { _, _ = f.Close(), os.Remove(f.Name()) }()

	archive := zip.NewWriter(f)
	if err := fill(archive); err != nil {
		return Contents{}, err
	}
	if err := errors.Join(archive.Close(), f.Sync(), f.Close()); err != nil {
		return Contents{}, unwritten(err)
	}
	// A chunk that is lost on its way is not sent again, and shows only when the snapshot is read.
	written, err := Open(ctx, f.Name(), printer)
	if ctx.Err() != nil {
		return Contents{}, ctx.Err()
	} else if err != nil {
		return Contents{}, fmt.Errorf("the backup does not read back (%w): run it again", errors.Unwrap(err))
	}
	written.Close()
	if err := os.Rename(f.Name(), path); err != nil {
		return Contents{}, unwritten(err)
	}
	// The name must be on disk too, before a restore deletes the log. Some systems cannot do this.
	if dir, err := os.Open(filepath.Dir(path)); err == nil {
		_, _ = dir.Sync(), dir.Close()
	}
	return written.Contents, nil
}

func addJSON[T any](archive *zip.Writer, name string, value T) error {
	text, err := json.Marshal(value)
	if err != nil {
		return err
	}
	return add(archive, name, text)
}

func add(archive *zip.Writer, name string, content []byte) error {
	entry, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: time.Now()})
	if err == nil {
		_, err = entry.Write(content)
	}
	if err != nil {
		return unwritten(err)
	}
	return nil
}

// addStored begins an entry for what is compressed already.
func addStored(archive *zip.Writer, name string) (io.Writer, error) {
	entry, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store, Modified: time.Now()})
	if err != nil {
		return nil, unwritten(err)
	}
	return entry, nil
}

func unwritten(err error) error {
	return fmt.Errorf("cannot write the backup (%w): check that its disk has room", err)
}
