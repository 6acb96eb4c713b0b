package lang

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"sync"

	"github.com/goccy/go-yaml"
)

// maxTextBytes is well over the longest thing that Takt says.
const maxTextBytes = 4096

//go:embed es/*.yaml
var files embed.FS

var spanish = sync.OnceValue(func() *dictionary {
	// A broken file fails the tests. At run time, English is better than no interface.
	entries, _ := readEntries(files, "es/*.yaml")
	return newDictionary(entries)
})

// readEntries merges files. With an error, it also returns all that it could read.
func readEntries(fsys fs.FS, glob string) (map[string]string, error) {
	entries := map[string]string{}
	names, failure := fs.Glob(fsys, glob)
	for _, name := range names {
		var file map[string]string
		data, err := fs.ReadFile(fsys, name)
		if err == nil {
			err = yaml.Unmarshal(data, &file)
		}
		for english, text := range file {
			if earlier, ok := entries[english]; ok && earlier != text {
				err = errors.Join(err, fmt.Errorf("%q is %q here and %q in an earlier file", english, text, earlier))
			} else {
				entries[english] = text
			}
		}
		if err != nil {
			failure = errors.Join(failure, fmt.Errorf("%s: %w", name, err))
		}
	}
	return entries, failure
}

// dictionary translates into one language.
type dictionary struct {
	exact map[string]string
	// patterns has the most specific first.
	patterns []*pattern
	cache    cache
}

func newDictionary(entries map[string]string) *dictionary {
	d := &dictionary{exact: map[string]string{}}
	for _, english := range slices.Sorted(maps.Keys(entries)) {
		if placeholder.MatchString(english) {
			d.patterns = append(d.patterns, newPattern(english, entries[english]))
		} else {
			d.exact[english] = entries[english]
		}
	}
	slices.SortStableFunc(d.patterns, bySpecificity)
	return d
}

func (d *dictionary) translate(english string) (string, bool) {
	if text, ok := d.exact[english]; ok || english == "" {
		return text, true
	}
	if len(english) > maxTextBytes {
		return "", false
	}
	r, ok := d.cache.get(english)
	if !ok {
		s := search{dictionary: d, seen: map[string]result{}}
		r = s.translate(english)
		d.cache.put(english, r)
	}
	return r.text, r.known
}
