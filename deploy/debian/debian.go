// Package debian builds the package that runs a whole plant on one computer. The same input gives the same bytes.
package debian

import (
	"embed"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"
	"time"

	"github.com/goreleaser/nfpm/v2"
	"github.com/goreleaser/nfpm/v2/deb"
	"github.com/goreleaser/nfpm/v2/files"
)

//go:embed files
var own embed.FS

// File is one of a release's files, by its path in the release's archive.
type File struct {
	Path string
	Data []byte
}

// Version returns a release's name as dpkg orders it: v1.2.0-rc1 is 1.2.0~rc1, which comes before 1.2.0.
func Version(tag string) string {
	version := strings.NewReplacer("-", "~", "_", ".").Replace(strings.TrimPrefix(tag, "v"))
	if version == "" || version[0] < '0' || version[0] > '9' {
		return "0~" + version
	}
	return version
}

// Write writes the package, with the program takt and the manual of a release.
func Write(w io.Writer, tag, arch string, release []File) error {
	// The library reads only from disk.
	dir, err := os.MkdirTemp("", "takt-deb")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := os.CopyFS(dir, own); err != nil {
		return err
	}
	local := func(name string) string { return filepath.Join(dir, "files", name) }
	entry := func(source, destination, kind string, mode fs.FileMode) *files.Content {
		return &files.Content{Source: source, Destination: destination, Type: kind, FileInfo: &files.ContentFileInfo{Mode: mode}}
	}
	contents := files.Contents{
		entry(local("default"), "/etc/default/takt", files.TypeConfig, 0o644),
		entry(local("logrotate"), "/etc/logrotate.d/takt", files.TypeConfig, 0o644),
	}
	for _, unit := range []string{"takt.service", "takt-backup.service", "takt-backup.timer", "takt-archive.service"} {
		contents = append(contents, entry(local(unit), "/usr/lib/systemd/system/"+unit, files.TypeFile, 0o644))
	}
	for _, f := range release {
		destination, mode := path.Join("/usr/share/doc/takt", f.Path), fs.FileMode(0o644)
		if f.Path == "bin/takt" {
			destination, mode = "/usr/bin/takt", 0o755
		} else if path.Dir(f.Path) == "bin" {
			continue
		}
		source := filepath.Join(dir, "release", f.Path)
		if err := os.MkdirAll(filepath.Dir(source), 0o700); err != nil {
			return err
		}
		if err := os.WriteFile(source, f.Data, 0o600); err != nil {
			return err
		}
		contents = append(contents, entry(source, destination, files.TypeFile, mode))
	}
	return deb.Default.Package(nfpm.WithDefaults(&nfpm.Info{
		Name: "takt", Arch: arch, Version: Version(tag), VersionSchema: "none", Section: "misc", License: "Apache-2.0",
		Maintainer: "The Takt maintainers", Homepage: "https://github.com/taktworks/takt", MTime: time.Unix(1, 0).UTC(), DisableGlobbing: true,
		Description: "Runs the machines of a metalworking plant\nIt sequences machines through remote I/O, and records every part.\nIt is not a safety controller.",
		Overridables: nfpm.Overridables{
			Depends: []string{"passwd"}, Recommends: []string{"logrotate"}, Contents: contents,
			Scripts: nfpm.Scripts{PreInstall: local("preinst"), PostInstall: local("postinst"), PreRemove: local("prerm")},
		},
	}), w)
}
