// Package yamlfile reads a YAML file that a person typed, however their editor saved it.
// It gives typed access to the values, and gathers each mistake with its line and a remedy.
package yamlfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// Limits on one file. They bound time and memory, and lie well above real use.
const (
	// MaxBytes is the size of the largest file.
	MaxBytes = 4 << 20
	// MaxDepth is how far lists and mappings may nest.
	MaxDepth = 32
	// MaxEntries is the length of the longest list or mapping.
	MaxEntries = 5000
	// MaxTokens counts the keys, values, punctuation marks and blank lines that are written.
	MaxTokens = 200_000
	// MaxValues counts every value, a long text as one for each bytesPerValue, and an alias as all that it stands for.
	MaxValues     = 500_000
	bytesPerValue = 64
	// MaxFaults is how many faults end the reading.
	MaxFaults = 1000
)

// Limits are those that a smaller kind of file may lower, to be read sooner.
type Limits struct{ Entries, Values int }

// File is a file whose syntax is sound. Its Report gathers the faults found in its values.
type File struct {
	Report
	// Text is the whole file in UTF-8, line for line.
	Text string
	// Saved is the file as it was given.
	Saved []byte
	root  *node
}

// Root returns the file's outermost value.
func (f *File) Root() Value {
	return Value{report: &f.Report, node: f.root, label: "the file", line: f.root.line}
}

// Read reads and parses the file at path. Its error is an *Error.
func Read(path string) (*File, error) {
	return Limits{Entries: MaxEntries, Values: MaxValues}.Read(path)
}

// Read is the package's Read within these limits.
func (l Limits) Read(path string) (*File, error) {
	data, err := readBounded(path)
	if err != nil {
		return nil, unreadable(path, err).in(path)
	}
	return l.Parse(path, data)
}

// Parse parses data, which faults will call name. Its error is an *Error.
func Parse(name string, data []byte) (*File, error) {
	return Limits{Entries: MaxEntries, Values: MaxValues}.Parse(name, data)
}

// Parse is the package's Parse within these limits.
func (l Limits) Parse(name string, data []byte) (*File, error) {
	text, fault := decode(data)
	if fault != nil {
		return nil, fault.in(name)
	}
	root, fault := parse(text, l)
	if fault != nil {
		return nil, fault.in(name)
	}
	return &File{Report: Report{File: name}, Text: text, Saved: data, root: root}, nil
}

// readBounded stops one byte past the limit, because a pipe or a device may never end.
func readBounded(path string) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	return io.ReadAll(io.LimitReader(f, MaxBytes+1))
}

func unreadable(path string, err error) *Fault {
	if errors.Is(err, fs.ErrNotExist) {
		return &Fault{Cause: "no such file", Remedy: "check the path"}
	}
	if info, statErr := os.Stat(path); statErr == nil && info.IsDir() {
		return &Fault{Cause: "this is a directory", Remedy: "give the path of a YAML file"}
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return &Fault{Cause: fmt.Sprintf("cannot read the file (%v)", err), Remedy: "check its path and permissions"}
}
