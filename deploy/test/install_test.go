package test

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

// release is a name that no real release has.
const release = "v0.0.1-test"

// runIn runs a program in a folder, with some more variables, and returns what it printed.
func runIn(t *testing.T, dir string, env []string, program string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), program, args...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s %v: %v\n%s", program, args, err, &stderr)
	}
	return strings.TrimSpace(string(out))
}

func TestTheArchiveAndThePackageRunThePlant(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("the archives are for Linux")
	}
	dir, name := t.TempDir(), "takt-"+release+"-linux-"+runtime.GOARCH
	deb := "takt_0.0.1~test_" + runtime.GOARCH + ".deb"
	sum := runIn(t, "..", nil, "go", "run", "./cmd/release", "--tag", release, "--arch", runtime.GOARCH, "--out", dir)
	if want := runIn(t, dir, nil, "sha256sum", name+".tar.gz", deb); sum != want {
		t.Errorf("it printed %q, want %q", sum, want)
	}
	runIn(t, dir, nil, "tar", "xzf", name+".tar.gz")
	folder := filepath.Join(dir, name)
	for _, file := range []string{"LICENSE", "docs/commission/safety.md", "proto/takt/v1/unit.proto", "deploy/k8s/base/kustomization.yaml"} {
		if read(t, filepath.Join(folder, file)) != read(t, filepath.Join(root, file)) {
			t.Errorf("the archive's %s differs", file)
		}
	}
	wantLinkedFiles(t, folder)
	if got := runIn(t, dir, nil, filepath.Join(folder, "bin/takt-punch"), "--version"); got != "takt-punch "+release {
		t.Errorf("a service's version is %q", got)
	}
	t.Run("archive", func(t *testing.T) { makesAPart(t, filepath.Join(folder, "bin/takt")) })
	t.Run("package", func(t *testing.T) { followOnePC(t, filepath.Join(dir, deb)) })
}

// wantLinkedFiles wants an archive to have all that its manual links to, except Go source.
func wantLinkedFiles(t *testing.T, folder string) {
	pages, _ := filepath.Glob(filepath.Join(folder, "docs/*/*.md"))
	link, source := regexp.MustCompile(`\]\((\.[^)#]+)`), regexp.MustCompile(`(\.go|examples/(marker|mes))$`)
	if len(pages) == 0 {
		t.Error("the archive has no manual")
	}
	for _, page := range pages {
		for _, m := range link.FindAllStringSubmatch(read(t, page), -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(page), m[1])); err != nil && !source.MatchString(m[1]) {
				t.Errorf("%s links to %s, which is not in the archive", filepath.Base(page), m[1])
			}
		}
	}
}

// Go gets Takt from a local repository of the files as they are now, and the libraries from its own cache.
func TestGoInstallFromAGitURLRunsThePlant(t *testing.T) {
	dir := t.TempDir()
	source, err := filepath.Abs(root)
	check(t, err)
	git := []string{
		"GIT_DIR=" + filepath.Join(dir, "takt.git"), "GIT_WORK_TREE=" + source, "GIT_CONFIG_GLOBAL=" + os.DevNull,
		"GIT_AUTHOR_NAME=test", "GIT_AUTHOR_EMAIL=test@localhost", "GIT_COMMITTER_NAME=test", "GIT_COMMITTER_EMAIL=test@localhost",
	}
	for _, command := range []string{"init", "add --all", "commit --message test", "tag " + release} {
		runIn(t, source, git, "git", strings.Fields(command)...)
	}
	runIn(t, dir, []string{
		"GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://" + filepath.Join(dir, "takt.git") + ".insteadOf",
		"GIT_CONFIG_VALUE_0=https://github.com/taktworks/takt", "GIT_ALLOW_PROTOCOL=file",
		"GONOPROXY=github.com/taktworks/takt", "GOSUMDB=off", "GOPROXY=file://" + runIn(t, dir, nil, "go", "env", "GOMODCACHE") + "/cache/download",
		"GOMODCACHE=" + filepath.Join(dir, "modules"), "GOBIN=" + dir,
		// As for the archive, so that the two share the build cache.
		"GOFLAGS=-modcacherw -trimpath -tags=timetzdata", "CGO_ENABLED=0",
	}, "go", "install", "github.com/taktworks/takt/cmd/takt@"+release)
	makesAPart(t, filepath.Join(dir, "takt"))
}

// makesAPart runs takt up in an empty folder.
func makesAPart(t *testing.T, takt string) {
	dir := t.TempDir()
	if got := fromJSON[struct{ Version string }](t, runIn(t, dir, nil, takt, "version", "--json")).Version; got != release {
		t.Errorf("the version is %q", got)
	}
	up := exec.CommandContext(t.Context(), takt, "up", "--port-base", "0")
	up.Dir, up.Env, up.Stderr = dir, []string{}, os.Stderr
	check(t, up.Start())
	t.Cleanup(func() { _ = up.Wait() })
	until(t, "a good part", func() error {
		endpoints, err := os.ReadFile(filepath.Join(dir, ".takt/endpoints.json"))
		if err != nil {
			return err
		}
		status := runIn(t, dir, nil, takt, "status", "--json", "--server", fromJSON[struct{ GRPC string }](t, string(endpoints)).GRPC)
		for _, u := range fromJSON[struct{ Units []struct{ Good int } }](t, status).Units {
			if u.Good > 0 {
				return nil
			}
		}
		return errors.New(status)
	})
}
