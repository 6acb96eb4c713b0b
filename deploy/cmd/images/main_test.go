package main

import (
	"archive/tar"
	"bytes"
	"crypto/sha256"
	"debug/elf"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-containerregistry/pkg/name"
	"github.com/google/go-containerregistry/pkg/v1/mutate"
	"github.com/google/go-containerregistry/pkg/v1/tarball"
	"github.com/google/go-containerregistry/pkg/v1/validate"
)

// source is a module laid out as Takt is, with a kind of machine that Takt does not have. It compiles in no time.
func source(t *testing.T) string {
	t.Helper()
	root := t.TempDir()
	program := &fstest.MapFile{Data: []byte("package main\n\nfunc main() { println(`ok`) }\n")}
	check(t, os.CopyFS(root, fstest.MapFS{
		"go.mod":                                {Data: []byte("module example.test/takt\n\ngo 1.26\n")},
		"cmd/takt/main.go":                      program,
		"services/lathe/lathe.go":               {Data: []byte("package lathe\n")},
		"services/lathe/cmd/takt-lathe/main.go": program,
	}))
	return root
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func build(t *testing.T) (file, printed string) {
	t.Helper()
	dir := t.TempDir()
	var out strings.Builder
	check(t, run(t.Context(), []string{"--root", source(t), "--out", dir, "--arch", "amd64", "--tag", "1.4.0", "takt-lathe"}, &out))
	return filepath.Join(dir, "amd64", "takt-lathe-1.4.0.tar"), out.String()
}

func TestAnImageHoldsOneStaticProgramAndIsNotRoot(t *testing.T) {
	file, _ := build(t)
	tag, err := name.NewTag("localhost/takt-lathe:1.4.0")
	check(t, err)
	img, err := tarball.ImageFromPath(file, &tag)
	check(t, err)
	check(t, validate.Image(img))
	c, err := img.ConfigFile()
	check(t, err)
	if c.OS != "linux" || c.Architecture != "amd64" || c.Config.User != "65532:65532" || !slices.Equal(c.Config.Entrypoint, []string{"/takt-lathe"}) {
		t.Errorf("the configuration is %+v", c)
	}

	files := tar.NewReader(mutate.Extract(img))
	header, err := files.Next()
	check(t, err)
	if header.Name != "takt-lathe" || header.Mode != 0o555 || header.Uid != 0 {
		t.Errorf("the program is %+v, want one that its user can run and not change", header)
	}
	binary, err := io.ReadAll(files)
	check(t, err)
	program, err := elf.NewFile(bytes.NewReader(binary))
	check(t, err)
	if program.Machine != elf.EM_X86_64 || program.Section(".interp") != nil {
		t.Errorf("the program is for %v, or needs a loader", program.Machine)
	}
	if extra, err := files.Next(); !errors.Is(err, io.EOF) {
		t.Errorf("the image also holds %v (%v)", extra, err)
	}
}

func TestAnotherCheckoutGivesTheSameBytes(t *testing.T) {
	file, _ := build(t)
	archive, err := os.ReadFile(file)
	check(t, err)
	t.Setenv("GOAMD64", "v3")
	if _, printed := build(t); printed != fmt.Sprintf("%x  amd64/takt-lathe-1.4.0.tar\n", sha256.Sum256(archive)) {
		t.Errorf("the second build printed %q, and the first one's sum is %x", printed, sha256.Sum256(archive))
	}
}

func TestBadInput(t *testing.T) {
	root := source(t)
	for arg, want := range map[string]string{
		"takt-mill":    "use one of nats-server, takt, takt-lathe",
		"--tag=../a":   "is not an image tag",
		"--arch=sparc": "must be one of",
	} {
		if err := run(t.Context(), []string{"--root", root, "--out", t.TempDir(), arg}, io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", arg, err, want)
		}
	}
}
