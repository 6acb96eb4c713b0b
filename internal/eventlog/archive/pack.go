package archive

import (
	"archive/tar"
	"errors"
	"fmt"
	"io"
	"os"
)

// Pack writes the files of a mark as a tar archive.
func (d Folder) Pack(to io.Writer, m Mark) error {
	files, _, err := d.Files(m)
	if err != nil {
		return err
	}
	w := tar.NewWriter(to)
	for _, f := range files {
		if err := d.pack(w, f); err != nil {
			return err
		}
	}
	return w.Close()
}

func (d Folder) pack(w *tar.Writer, f File) error {
	file, err := os.Open(d.Path(f))
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if err := w.WriteHeader(&tar.Header{Name: f.Name(), Size: info.Size(), Mode: 0o640, ModTime: info.ModTime()}); err != nil {
		return err
	}
	return f.copy(w, file)
}

// CheckPacked fails unless what Pack wrote is exactly the files of a mark.
func CheckPacked(from io.Reader, m Mark) error {
	return eachPacked(from, m, func(f File, content io.Reader) error { return f.copy(io.Discard, content) })
}

// Unpack puts what Pack wrote into the folder. It replaces only files that are damaged.
func (d Folder) Unpack(from io.Reader, m Mark) error {
	unlock, err := d.Lock()
	if err != nil {
		return err
	}
	defer unlock()
	err = eachPacked(from, m, func(f File, content io.Reader) error {
		// A new copy would belong to whoever restores, and the services might not be able to read it.
		if d.hasSound(f) {
			return nil
		}
		file, err := d.createPartial()
		if err != nil {
			return err
		}
		defer discard(file)
		if err := errors.Join(f.copy(file, content), file.Sync(), file.Close()); err != nil {
			return d.unwritten(err)
		}
		return d.name(file, f)
	})
	if err == nil {
		_, _, err = d.Files(m)
	}
	return err
}

func (d Folder) hasSound(f File) bool {
	file, err := os.Open(d.Path(f))
	if err != nil {
		return false
	}
	defer file.Close() //nolint:errcheck // It is only read.
	return f.copy(io.Discard, file) == nil
}

func eachPacked(from io.Reader, want Mark, each func(File, io.Reader) error) error {
	r := tar.NewReader(from)
	for got := (Mark{}); got.Chain != want.Chain; {
		header, err := r.Next()
		if err != nil {
			return fmt.Errorf("the archive files break off after message %d: %w", got.Through, err)
		}
		f, ok := parseName(header.Name)
		if !ok || f.First != got.Through+1 {
			return fmt.Errorf("%.120q is not the archive's next file", header.Name)
		}
		if err := each(f, r); err != nil {
			return fmt.Errorf("%s: %w", f.Name(), err)
		}
		got = got.With(f, 0)
	}
	return nil
}
