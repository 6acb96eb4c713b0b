// Command release builds the archives of a release: every program, with the manual, the API and the manifests.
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

	"github.com/taktworks/takt/deploy/image"
)

// shipped are the files and folders that go in, less their Go source.
var shipped = []string{"LICENSE", "README.md", "docs", "proto", "deploy/edge", "deploy/k8s", "deploy/monitoring"}

type commandLine struct {
	image.Flags

	Out string `default:"../dist" type:"path" help:"Where to write takt-TAG-linux-ARCH.tar.gz."`
}

func main() { image.Main("release", run) }

func run(ctx context.Context, args []string, out io.Writer) error {
	var c commandLine
	parser := kong.Must(&c, kong.Name("release"), kong.Description("Builds a release's archives, and prints each one's SHA-256."))
	if err := c.Parse(parser, args); err != nil {
		return err
	}
	if err := os.MkdirAll(c.Out, 0o755); err != nil {
		return fmt.Errorf("%w: correct --out", err)
	}
	for _, arch := range c.Arch {
		name := fmt.Sprintf("takt-%s-linux-%s", c.Tag, arch)
		archive, err := c.build(ctx, name, arch)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(c.Out, name+".tar.gz"), archive, 0o644); err != nil {
			return fmt.Errorf("%w: correct --out", err)
		}
		fmt.Fprintf(out, "%x  %s.tar.gz\n", sha256.Sum256(archive), name)
	}
	return nil
}

func (c *commandLine) build(ctx context.Context, folder, arch string) ([]byte, error) {
	var archive bytes.Buffer
	zipped := gzip.NewWriter(&archive)
	w := tar.NewWriter(zipped)
	add := func(name string, mode int64, data []byte) error {
		if err := w.WriteHeader(&tar.Header{Name: path.Join(folder, name), Mode: mode, Size: int64(len(data))}); err != nil {
			return err
		}
		_, err := w.Write(data)
		return err
	}
	programs, err := image.Programs(ctx, c.Root)
	if err != nil {
		return nil, err
	}
	for _, p := range programs {
		binary, err := p.Compile(ctx, c.Root, arch, c.Tag)
		if err == nil {
			err = add("bin/"+p.Name, 0o755, binary)
		}
		if err != nil {
			return nil, err
		}
	}
	root := os.DirFS(c.Root)
	for _, top := range shipped {
		if err := fs.WalkDir(root, top, func(name string, d fs.DirEntry, err error) error {
			if err != nil || d.IsDir() || strings.HasSuffix(name, ".go") {
				return err
			}
			data, err := fs.ReadFile(root, name)
			return cmp.Or(err, add(name, 0o644, data))
		}); err != nil {
			return nil, err
		}
	}
	err = cmp.Or(w.Close(), zipped.Close())
	return archive.Bytes(), err
}
