package plant

import (
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

// MaxKinds is how many folders a plant file may list under kinds.
const MaxKinds = 32

// The files of a kind's folder.
const (
	MachineFile = "machine.yaml"
	TwinFile    = "twin.yaml"
)

// KindFolder is one entry of the key kinds. Reading a plant file does not open it: a program that needs the kind
// has package kindfolder fill in the rest.
type KindFolder struct {
	// Path is as the plant file has it. Dir leads there from the working directory.
	Path, Dir string
	Line      int

	Control *control.Kind
	// Twin is nil if the folder has no twin file, and in a program that links no twin.
	Twin Twin
	// Loaded stands for the files as they were read, and TwinValues for the twin file without its comments and layout.
	Loaded     FileHashes
	TwinValues Digest
	// Declined is set while the folder holds a later machine file that is refused.
	Declined Declined
}

// Twin is a *twin.Kind. Controllers link this package, so it cannot name that type.
type Twin interface {
	Try([]setting.Given) *setting.Sheet
}

// FileHashes has the SHA-256 of a folder's files, in hexadecimal. That of a file which cannot be read is empty.
type FileHashes struct{ Machine, Twin string }

// Declined is a version of a machine file, with the reason why it is not in force.
type Declined struct{ Definition, Reason string }

func (r *reader) readKinds(v yamlfile.Value) {
	entries, _ := v.List()
	if len(entries) > MaxKinds {
		entries[MaxKinds].Refuse(fmt.Sprintf("there are %d kinds, and the limit is %d", len(entries), MaxKinds), "remove those that no unit uses, or split the plant")
		return
	}
	for _, entry := range entries {
		path := readReference("kinds", entry)
		dir := filepath.Clean(path)
		if !filepath.IsAbs(dir) {
			dir = filepath.Join(filepath.Dir(r.plant.File), dir)
		}
		if i := slices.IndexFunc(r.plant.Kinds, func(f KindFolder) bool { return f.Dir == dir }); i >= 0 {
			entry.Refuse(fmt.Sprintf("folder %s is already listed on line %d", yamlfile.Quote(path), r.plant.Kinds[i].Line), "list it once: any number of units can have its kind")
		} else if path != "" {
			r.plant.Kinds = append(r.plant.Kinds, KindFolder{Path: path, Dir: dir, Line: entry.Line()})
		}
	}
}

// Hashes reads the folder's files as they are now.
func (f KindFolder) Hashes() FileHashes {
	return FileHashes{hashFile(filepath.Join(f.Dir, MachineFile)), hashFile(filepath.Join(f.Dir, TwinFile))}
}

func hashFile(path string) string {
	// Opening a pipe would wait for its writer.
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = file.Close() }()
	sum := sha256.New()
	if _, err := io.Copy(sum, io.LimitReader(file, yamlfile.MaxBytes+1)); err != nil {
		return ""
	}
	return fmt.Sprintf("%x", sum.Sum(nil))
}

// Folder returns the folder that a kind was loaded from, or nil.
func (p *Plant) Folder(kind string) *KindFolder {
	for i := range p.Kinds {
		if f := &p.Kinds[i]; f.Control != nil && f.Control.Name == kind {
			return f
		}
	}
	return nil
}

// Signals returns the I/O lists of a program's Go kinds, and of the kinds that have been loaded from folders.
func (p *Plant) Signals(goKinds signal.Lists) signal.Lists {
	for _, f := range p.Kinds {
		if f.Control != nil {
			goKinds = goKinds.With(f.Control.Name, f.Control.Signals)
		}
	}
	return goKinds
}

// CheckTwins reports each of the machines whose kind has no twin file.
func (p *Plant) CheckTwins(machines ...*Unit) error {
	report := &yamlfile.Report{File: p.File}
	for _, u := range machines {
		if f := p.Folder(u.Kind); f != nil && f.Twin == nil {
			report.Add(f.Line, fmt.Sprintf("folder %s has no %s, so %s cannot be simulated", yamlfile.Quote(f.Path), TwinFile, u.Name),
				"write one, or leave a real machine out of the twin with --wired")
		}
	}
	return report.Err()
}

// Declining returns the plant with a reason on each kind whose machine file is no longer the one loaded.
// It returns p itself if that changes nothing.
func (p *Plant) Declining(reason error) *Plant {
	next := *p
	next.Kinds = slices.Clone(p.Kinds)
	for i := range next.Kinds {
		f := &next.Kinds[i]
		f.Declined = Declined{}
		if now := f.Hashes().Machine; f.Control != nil && now != f.Loaded.Machine {
			f.Declined = Declined{now, reason.Error()}
		}
	}
	if slices.Equal(next.Kinds, p.Kinds) {
		return p
	}
	return &next
}
