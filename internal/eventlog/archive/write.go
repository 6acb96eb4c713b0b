package archive

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/gofrs/flock"
	"github.com/klauspost/compress/gzip"
)

const (
	lockName = ".lock"
	// partialName is the file that is being written. Only the holder of the lock writes.
	partialName = ".partial"
)

// Lock makes the folder if need be, and takes it for this process to write to.
func (d Folder) Lock() (unlock func(), err error) {
	if _, err = os.Stat(string(d)); errors.Is(err, fs.ErrNotExist) {
		err = cmp.Or(os.MkdirAll(string(d), 0o750), syncFolder(filepath.Dir(string(d))))
	}
	if err != nil {
		return nil, d.unwritten(err)
	}
	lock := flock.New(filepath.Join(string(d), lockName))
	if locked, err := lock.TryLock(); err != nil {
		return nil, d.unwritten(err)
	} else if !locked {
		return nil, fmt.Errorf("another takt is writing to the archive %s: wait for it to end", d)
	}
	return func() { _ = lock.Unlock() }, nil
}

// Write makes the file that begins at a stream sequence, from the messages that fill adds. The file gets its name only
// when it is on disk and has been read back. If fill adds nothing, Write returns the zero File.
func (d Folder) Write(ctx context.Context, first uint64, fill func(add func(Message) error) error) (File, error) {
	file, err := d.createPartial()
	if err != nil {
		return File{}, err
	}
	defer discard(file)
	f, sum, added, read := File{First: first}, sha256.New(), sha256.New(), sha256.New()
	packer := gzip.NewWriter(io.MultiWriter(file, sum))
	err = fill(func(m Message) error {
		m.Subject = strings.ToValidUTF8(m.Subject, "?")
		m.addTo(added)
		f.Last = m.Sequence
		text, err := m.marshal()
		if err == nil {
			_, err = packer.Write(text)
		}
		return d.unwritten(err)
	})
	if err != nil || f.Last == 0 {
		return File{}, err
	}
	if err := errors.Join(packer.Close(), file.Sync(), file.Close()); err != nil {
		return File{}, d.unwritten(err)
	}
	f.SHA256 = fmt.Sprintf("%x", sum.Sum(nil))
	err = f.read(ctx, file.Name(), func(m Message) error {
		m.addTo(read)
		return nil
	})
	if ctx.Err() != nil {
		return File{}, ctx.Err()
	} else if err != nil || !bytes.Equal(added.Sum(nil), read.Sum(nil)) {
		return File{}, fmt.Errorf("events %d to %d do not read back from %s, so they stay in the stream: check its disk", f.First, f.Last, d)
	}
	return f, d.name(file, f)
}

func (m Message) addTo(sum hash.Hash) {
	fmt.Fprintln(sum, m.Sequence, m.Stored.UnixNano(), m.Subject, len(m.Data))
	sum.Write(m.Data)
}

func (d Folder) createPartial() (*os.File, error) {
	file, err := os.OpenFile(filepath.Join(string(d), partialName), os.O_CREATE|os.O_TRUNC|os.O_WRONLY, 0o640)
	return file, d.unwritten(err)
}

func discard(partial *os.File) { _, _ = partial.Close(), os.Remove(partial.Name()) }

// name gives a finished file its name, on disk.
func (d Folder) name(partial *os.File, f File) error {
	if err := os.Rename(partial.Name(), d.Path(f)); err != nil {
		return d.unwritten(err)
	}
	return d.Sync()
}

// Sync puts the files' names on disk.
func (d Folder) Sync() error { return d.unwritten(syncFolder(string(d))) }

// syncFolder does nothing on Windows, which cannot sync a folder.
func syncFolder(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	dir, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(dir.Sync(), dir.Close())
}

// unwritten returns nil for nil.
func (d Folder) unwritten(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write to the archive %s (%w): check that it is writable and has room", d, err)
}
