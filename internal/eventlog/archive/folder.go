package archive

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"

	"github.com/taktworks/takt/sdk/phrase"
)

// Folder is the path of the folder that holds one log's files.
type Folder string

// File is a file of an archive. It holds every message from one stream sequence to another.
type File struct {
	First, Last uint64
	SHA256      string
}

var fileName = regexp.MustCompile(`^(\d{12,19})-(\d{12,19})-([0-9a-f]{64})\.jsonl\.gz$`)

// Name returns the file's name. Names sort in the order of the log.
func (f File) Name() string { return fmt.Sprintf("%012d-%012d-%s.jsonl.gz", f.First, f.Last, f.SHA256) }

func parseName(name string) (f File, ok bool) {
	parts := fileName.FindStringSubmatch(name)
	if parts == nil {
		return f, false
	}
	// Nineteen digits always fit.
	f.First, _ = strconv.ParseUint(parts[1], 10, 64)
	f.Last, _ = strconv.ParseUint(parts[2], 10, 64)
	f.SHA256 = parts[3]
	return f, f.First <= f.Last && f.Name() == name
}

// Path returns a file's path.
func (d Folder) Path(f File) string { return filepath.Join(string(d), f.Name()) }

// Files returns the files that a mark stands for, in order, and any others that begin after it. It goes by their names alone.
func (d Folder) Files(m Mark) (marked, later []File, err error) {
	entries, err := os.ReadDir(string(d))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, nil, Error{phrase.Errorf("cannot read the archive %s (%v): check its disk and its permissions", string(d), err)}
	}
	for _, entry := range entries {
		if f, ok := parseName(entry.Name()); ok && f.First <= m.Through {
			marked = append(marked, f)
		} else if ok {
			later = append(later, f)
		}
	}
	return marked, later, d.checkChain(marked, m)
}

func (d Folder) checkChain(files []File, want Mark) error {
	var got Mark
	for _, f := range files {
		if f.First > got.Through+1 {
			return d.lacks(got.Through+1, f.First-1)
		} else if f.First <= got.Through {
			return Error{phrase.Errorf("%s overlaps the file before it, so one of them is of another log: move that one away", d.Path(f))}
		}
		got = got.With(f, 0)
	}
	switch {
	case got.Through < want.Through:
		return d.lacks(got.Through+1, want.Through)
	case got.Chain != want.Chain:
		return Error{phrase.Errorf("the files in %s are not this log's archive: put back its own from a backup, or name their folder with --archive", string(d))}
	}
	return nil
}

func (d Folder) lacks(first, last uint64) error {
	return Error{phrase.Errorf("the archive file %s is missing, and with it events %d to %d: put it back from a backup, or name its folder with --archive",
		filepath.Join(string(d), fmt.Sprintf("%012d-*.jsonl.gz", first)), first, last)}
}
