package archive

import (
	"bufio"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/klauspost/compress/gzip"

	"github.com/taktworks/takt/sdk/phrase"
)

// maxLineBytes has room for the largest message that NATS can be set to take, in Base64.
const maxLineBytes = 96 << 20

// Check fails unless the folder has every file of a mark, each with its checksum.
func (d Folder) Check(ctx context.Context, m Mark) error {
	files, _, err := d.Files(m)
	if err != nil {
		return err
	}
	for _, f := range files {
		if err := ctx.Err(); err != nil {
			return err
		}
		file, err := f.open(d.Path(f))
		if err != nil {
			return err
		}
		_ = file.Close()
	}
	return nil
}

// Read calls each for a file's messages, in order. It gives none from a file that is damaged.
func (d Folder) Read(ctx context.Context, f File, each func(Message) error) error {
	return f.read(ctx, d.Path(f), each)
}

func (f File) read(ctx context.Context, path string, each func(Message) error) error {
	file, err := f.open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	text, err := gzip.NewReader(file)
	if err != nil {
		return damaged(path, err)
	}
	lines, last := bufio.NewScanner(text), f.First-1
	lines.Buffer(make([]byte, 64<<10), maxLineBytes)
	for lines.Scan() {
		if err := ctx.Err(); err != nil {
			return err
		}
		m, err := unmarshal(lines.Bytes())
		if err != nil {
			return damaged(path, err)
		} else if m.Sequence <= last || m.Sequence > f.Last {
			return damaged(path, fmt.Errorf("message %d is out of order", m.Sequence))
		}
		if err := each(m); err != nil {
			return err
		}
		last = m.Sequence
	}
	if err := lines.Err(); err != nil {
		return damaged(path, err)
	} else if last != f.Last {
		return damaged(path, fmt.Errorf("it ends at message %d", last))
	}
	return nil
}

// open returns the file at its start, once its checksum has been compared.
func (f File) open(path string) (*os.File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, damaged(path, errors.Unwrap(err))
	}
	if err = f.copy(io.Discard, file); err == nil {
		_, err = file.Seek(0, io.SeekStart)
	}
	if err != nil {
		_ = file.Close()
		return nil, damaged(path, err)
	}
	return file, nil
}

// copy fails unless what it has copied is this file.
func (f File) copy(to io.Writer, from io.Reader) error {
	sum := sha256.New()
	if _, err := io.Copy(io.MultiWriter(to, sum), from); err != nil {
		return err
	}
	if fmt.Sprintf("%x", sum.Sum(nil)) != f.SHA256 {
		return phrase.Errorf("its SHA-256 is not the one in its name")
	}
	return nil
}

func damaged(path string, why error) error {
	if errors.Is(why, fs.ErrPermission) {
		return Error{phrase.Errorf("the archive file %s may not be read: give it to the user that Takt runs as", path)}
	}
	return Error{phrase.Errorf("the archive file %s cannot be read (%v): put it back from a backup", path, why)}
}
