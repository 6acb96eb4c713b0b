// Command release builds a release: an archive of every program, with the manual, the API and the manifests, and a Debian package.
// The same source and Go version give the same bytes.
package main

import (
	"archive/tar"
	"bytes"
	"cmp"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/taktworks/takt/deploy/debian"
	"github.com/taktworks/takt/deploy/image"
)

// shipped are the files and folders that go in, less their Go source: the manual, and what it links to.
var shipped = []string{
	"LICENSE", "README.md", "docs", "proto", "deploy/edge", "deploy/k8s", "deploy/monitoring",
	"examples/drill", "examples/punch", "examples/opcua", "internal/config/plant/demo.yaml", "test/field/node/chute.js",
	"services/connector/internal/postgres/schema.sql", "services/hmi/internal/api/openapi.json",
}

type commandLine struct {
	image.Flags

	Out string `default:"../dist" type:"path" help:"Where to write takt-TAG-linux-ARCH.tar.gz and takt_VERSION_ARCH.deb."`
}

func main() { image.Main("release", run) }

func run(ctx context.Context, args []string, out io.Writer) error {
	var c commandLine
	parser := kong.Must(&c, kong.Name("release"), kong.Description("Builds a release's archives and Debian packages, and prints each one's SHA-256."))
	if err := c.Parse(parser, args); err != nil {
		return err
	}
	if err := os.MkdirAll(c.Out, 0o755); err != nil {
		return fmt.Errorf("%w: correct --out", err)
	}
	for _, arch := range c.Arch {
		files, err := c.gather(ctx, arch)
		if err != nil {
			return err
		}
		folder := fmt.Sprintf("takt-%s-linux-%s", c.Tag, arch)
		if err := c.save(out, folder+".tar.gz", func(w io.Writer) error { return writeArchive(w, folder, files) }); err != nil {
			return err
		}
		name := fmt.Sprintf("takt_%s_%s.deb", debian.Version(c.Tag), arch)
		if err := c.save(out, name, func(w io.Writer) error { return debian.Write(w, c.Tag, arch, files) }); err != nil {
			return err
		}
	}
	return nil
}

// save makes one of the release's files, and prints its sum.
func (c *commandLine) save(out io.Writer, name string, write func(io.Writer) error) error {
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return fmt.Errorf("cannot make %s: %w", name, err)
	}
	if err := os.WriteFile(filepath.Join(c.Out, name), content.Bytes(), 0o644); err != nil {
		return fmt.Errorf("%w: correct --out", err)
	}
	_, err := fmt.Fprintf(out, "%x  %s\n", sha256.Sum256(content.Bytes()), name)
	return err
}

// gather compiles the programs, and reads the shipped files.
func (c *commandLine) gather(ctx context.Context, arch string) (files []debian.File, err error) {
	programs, err := image.Programs(ctx, c.Root)
	if err != nil {
		return nil, err
	}
	for _, p := range programs {
		binary, err := p.Compile(ctx, c.Root, arch, c.Tag)
		if err != nil {
			return nil, err
		}
		files = append(files, debian.File{Path: "bin/" + p.Name, Data: binary})
	}
	root := os.DirFS(c.Root)
	for _, top := range shipped {
		if err := fs.WalkDir(root, top, func(name string, d fs.DirEntry, err error) error {
			if err == nil && d.Name() == "node_modules" {
				return fs.SkipDir
			} else if err != nil || d.IsDir() || strings.HasSuffix(name, ".go") {
				return err
			}
			data, err := fs.ReadFile(root, name)
			files = append(files, debian.File{Path: name, Data: data})
			return err
		}); err != nil {
			return nil, err
		}
	}
	return files, nil
}

func writeArchive(to io.Writer, folder string, files []debian.File) error {
	zipped := gzip.NewWriter(to)
	w := tar.NewWriter(zipped)
	for _, f := range files {
		header := &tar.Header{Name: path.Join(folder, f.Path), Mode: 0o644, Size: int64(len(f.Data))}
		if path.Dir(f.Path) == "bin" {
			header.Mode = 0o755
		}
		if err := w.WriteHeader(header); err != nil {
			return err
		}
		if _, err := w.Write(f.Data); err != nil {
			return err
		}
	}
	return cmp.Or(w.Close(), zipped.Close())
}
