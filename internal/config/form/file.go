package form

import (
	"fmt"

	"github.com/taktworks/takt/internal/config/yamlfile"
)

// Limits on a file. A unit reads it while it runs, and a cluster holds it in a ConfigMap.
const (
	MaxBytes = 256 << 10
	// MaxEntries is the length of the longest list or mapping.
	MaxEntries = 500
	// MaxValues counts every value, and an alias as all that it stands for.
	MaxValues = 20_000
)

// ReadFile reads a file that has to begin with a version. Its error is a *yamlfile.Error.
func ReadFile[T any](path string, version int) (*T, *yamlfile.File, error) {
	file, err := yamlfile.Limits{Entries: MaxEntries, Values: MaxValues}.Read(path)
	if err != nil {
		return nil, nil, err
	}
	given := file.Root().Peek("version")
	if len(file.Text) > MaxBytes {
		file.Add(0, fmt.Sprintf("the file is larger than %d KiB", MaxBytes>>10), "check that it is the right file, or shorten its comments")
	} else if n, ok := given.Number(); ok && n != float64(version) {
		given.Refuse(fmt.Sprintf("this Takt reads version %d of this file, not %g", version, n), "use a later Takt")
	}
	if err := file.Err(); err != nil {
		return nil, nil, err
	}
	read := Read[T](file.Root())
	return read, file, file.Err()
}
