// Package image turns Takt's programs into container images, without a container engine or a base image.
// The same source and Go version give the same bytes.
package image

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
)

// natsServer is a tool of the root module, so its version is the one that the tests run against.
const natsServer = "github.com/nats-io/nats-server/v2"

// Program is a main package that gets an image of its name.
type Program struct {
	Name    string
	Package string
}

// Programs lists the programs of the Takt module at root. A new service needs no entry here.
func Programs(ctx context.Context, root string) ([]Program, error) {
	out, err := goCommand(ctx, root, nil, "list", "-f", `{{if eq .Name "main"}}{{.ImportPath}}{{end}}`, "./cmd/...", "./services/...")
	if err != nil {
		return nil, err
	}
	programs := []Program{{Name: "nats-server", Package: natsServer}}
	for pkg := range strings.FieldsSeq(out) {
		programs = append(programs, Program{Name: path.Base(pkg), Package: pkg})
	}
	return programs, nil
}

// Compile returns a static Linux program, which gives tag as its version.
func (p Program) Compile(ctx context.Context, root, arch, tag string) ([]byte, error) {
	work, err := os.MkdirTemp("", "takt-program")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(work) }()
	file, link := filepath.Join(work, p.Name), "-ldflags=-s -w -X github.com/taktworks/takt/internal/runtime/version.release="+tag
	// The builder's own settings must not leak in: the oldest processors of each kind are the target.
	env := []string{"CGO_ENABLED=0", "GOOS=linux", "GOARCH=" + arch, "GOAMD64=v1", "GOARM64=v8.0", "GOFLAGS=-mod=readonly", "GOWORK=off"}
	// An empty image has no time zone files.
	if _, err := goCommand(ctx, root, env, "build", "-trimpath", "-buildvcs=false", "-tags=timetzdata", link, "-o", file, p.Package); err != nil {
		return nil, err
	}
	return os.ReadFile(file)
}

func goCommand(ctx context.Context, dir string, env []string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s in %s: %w: %s", args[0], dir, err, bytes.TrimSpace(stderr.Bytes()))
	}
	return string(out), nil
}
