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
	"os/signal"
	"path"
	"path/filepath"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/taktworks/takt/deploy/image"
)

// shipped are the files and folders that go in, less their Go source.
var shipped = []string{"LICENSE", "README.md", "docs", "proto", "deploy/edge", "deploy/k8s", "deploy/monitoring"}

type commandLine struct {
	Tag  string   `default:"dev" help:"The release's name, such as v1.0.0."`
	Arch []string `default:"amd64,arm64" enum:"amd64,arm64" help:"The processors to build for."`
	Out  string   `default:"../dist" type:"path" help:"Where to write takt-TAG-linux-ARCH.tar.gz."`
	Root string   `default:".." type:"existingdir" help:"Takt's source."`
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	var c commandLine
	parser := kong.Must(&c, kong.Name("release"), kong.Description("Builds a release's archives, and prints each one's SHA-256."))
	if _, err := parser.Parse(args); err != nil {
		return fmt.Errorf("%w: see --help", err)
	}
	if err := image.CheckTag(c.Tag); err != nil {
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
