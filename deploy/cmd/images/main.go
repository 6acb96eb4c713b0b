// Command images builds Takt's container images, as archives for the images folder of k3s.
package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/taktworks/takt/deploy/image"
)

type commandLine struct {
	image.Flags

	Programs []string `arg:"" optional:"" name:"program" help:"Only these, such as takt-punch (default: all)."`
	Out      string   `default:"../dist" type:"path" help:"Where to write ARCH/PROGRAM-TAG.tar."`
}

func main() { image.Main("images", run) }

func run(ctx context.Context, args []string, out io.Writer) error {
	var c commandLine
	parser := kong.Must(&c, kong.Name("images"), kong.Description("Builds container images, and prints each archive's SHA-256."))
	if err := c.Parse(parser, args); err != nil {
		return err
	}
	programs, err := c.choose(ctx)
	if err != nil {
		return err
	}
	for _, arch := range c.Arch {
		for _, p := range programs {
			archive, err := c.build(ctx, p, arch)
			if err != nil {
				return err
			}
			file := filepath.Join(arch, p.Name+"-"+c.Tag+".tar")
			if err := save(filepath.Join(c.Out, file), archive); err != nil {
				return fmt.Errorf("%w: correct --out", err)
			}
			fmt.Fprintf(out, "%x  %s\n", sha256.Sum256(archive), file)
		}
	}
	return nil
}

func (c *commandLine) choose(ctx context.Context) ([]image.Program, error) {
	all, err := image.Programs(ctx, c.Root)
	if err != nil || len(c.Programs) == 0 {
		return all, err
	}
	var names []string
	for _, p := range all {
		names = append(names, p.Name)
	}
	var chosen []image.Program
	for _, name := range c.Programs {
		i := slices.Index(names, name)
		if i < 0 {
			return nil, fmt.Errorf("there is no program %q: use one of %s", name, strings.Join(names, ", "))
		}
		chosen = append(chosen, all[i])
	}
	return chosen, nil
}

func (c *commandLine) build(ctx context.Context, p image.Program, arch string) ([]byte, error) {
	binary, err := p.Compile(ctx, c.Root, arch, c.Tag)
	if err != nil {
		return nil, err
	}
	var archive bytes.Buffer
	err = p.Archive(&archive, binary, arch, c.Tag)
	return archive.Bytes(), err
}

func save(file string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
		return err
	}
	return os.WriteFile(file, data, 0o644)
}
