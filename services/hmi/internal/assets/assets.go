// Package assets holds the web interface's styles and scripts. static/vendor is idiomorph 0.8.0, unchanged.
package assets

import (
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"net/http"
	"strings"
	"sync"
)

// Prefix begins the path of every asset.
const Prefix = "/assets/"

//go:embed static/*.css static/*.js static/*.svg static/vendor/*.js
var files embed.FS

// Version changes with the content of any asset.
var Version = sync.OnceValue(func() string {
	sum := sha256.New()
	// Embedded files can always be read.
	_ = fs.WalkDir(files, ".", func(path string, _ fs.DirEntry, _ error) error {
		data, _ := files.ReadFile(path)
		sum.Write(data)
		return nil
	})
	return fmt.Sprintf("%x", sum.Sum(nil)[:6])
})

// Path returns where an asset is served.
func Path(name string) string { return Prefix + Version() + "/" + name }

// Handler serves the assets. During an update a page may ask for another replica's version: it gets this one, which the
// browser is not told to cache.
func Handler() http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		version, name, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, Prefix), "/")
		if info, err := fs.Stat(files, "static/"+name); err != nil || info.IsDir() {
			http.NotFound(w, r)
			return
		}
		if version == Version() {
			w.Header().Set("Cache-Control", "max-age=31536000, immutable")
		}
		http.ServeFileFS(w, r, files, "static/"+name)
	})
}
