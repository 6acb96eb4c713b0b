//go:build long

package field

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

const (
	punchCell = "../e2e/testdata/punch.yaml"
	// screenLines is what one screen holds.
	screenLines = 45

	sqlPassword  = "p@ss/w:rd sql"
	unsPassword  = "p@ss/w:rd uns"
	mailPassword = "p@ss/w:rd mail"
	webhookKey   = "c2lnbmluZyBrZXkgb2YgdGhlIHRlc3RzLCAzMiBieXRl"
)

var secrets = []string{"TAKT_SECRET_SQL=" + sqlPassword, "TAKT_SECRET_UNS=" + unsPassword, "TAKT_SECRET_MAIL=" + mailPassword, "TAKT_SECRET_ANDON=" + webhookKey}

// page is a page of the manual, with the test's addresses in place of its own.
type page struct {
	t    *testing.T
	text string
	// dir and env are what its commands run with.
	dir string
	env []string
}

func readPage(t *testing.T, name string, oldAndNew ...string) *page {
	t.Helper()
	text, err := os.ReadFile("../../docs/integrate/" + name)
	must.Do(t, err)
	if lines := strings.Count(string(text), "\n"); lines > screenLines {
		t.Errorf("%s has %d lines, which is more than a screen", name, lines)
	}
	return &page{t: t, text: strings.NewReplacer(oldAndNew...).Replace(string(text)), dir: t.TempDir()}
}

func (p *page) blocks(language string) (all []string) {
	for _, block := range regexp.MustCompile("(?s)```"+language+"\n(.*?)```").FindAllStringSubmatch(p.text, -1) {
		all = append(all, block[1])
	}
	return all
}

// plant returns the punch cell with the page's lines.
func (p *page) plant() string { return withConnectors(p.t, p.blocks("yaml")[0]) }

func withConnectors(t *testing.T, lines string) string {
	t.Helper()
	return proc.Extended(t, proc.Patient(t, punchCell), lines)
}

func (p *page) shell(script string) []string {
	args := append([]string{"-C", p.dir, "PATH=" + proc.Folder() + ":" + os.Getenv("PATH"), "HOME=" + p.t.TempDir()}, secrets...)
	return append(append(args, p.env...), "bash", "-euo", "pipefail", "-c", script)
}

// run runs one of the page's blocks of commands, and returns what it printed.
func (p *page) run(block int) string {
	p.t.Helper()
	return proc.Succeed(p.t, "/usr/bin/env", p.shell(p.blocks("sh")[block])...)
}

// withSecrets starts one of Takt's programs with the secrets in its environment.
func withSecrets(t *testing.T, program string, args ...string) *proc.Process {
	t.Helper()
	return proc.Start(t, "/usr/bin/env", slices.Concat(secrets, []string{filepath.Join(proc.Folder(), program)}, args)...)
}

// connected is a takt up that has the secrets. No secret may reach its log, its events or its terminal.
func connected(t *testing.T, data, file string, args ...string) *works {
	t.Helper()
	started := withSecrets(t, "takt", append([]string{"up", "--idle", "--data", data, "--port-base", "0", "--plant", file}, args...)...)
	t.Cleanup(func() {
		log, _ := os.ReadFile(filepath.Join(data, "takt.log"))
		if all := fmt.Sprint(string(log), &started.Stdout, &started.Stderr); regexp.MustCompile("w:rd|w%3Ard|" + webhookKey).MatchString(all) {
			t.Errorf("a secret is shown:\n%s", all)
		}
	})
	return &works{file: file, Plant: proc.AwaitUp(t, started, data)}
}

// connector runs one in a process of its own.
func (w *works) connector(name string) *proc.Process {
	w.T.Helper()
	p := withSecrets(w.T, "takt-connector", "--name", name, "--plant", w.file, "--server", w.GRPC)
	p.Logged("ready")
	return p
}

// produce gives the punch an order, and starts it.
func (w *works) produce(order string, quantity int) {
	w.T.Helper()
	w.Takt(fmt.Sprint("order add --machine punch-1 --recipe rim-15 --quantity ", quantity, " --id"), order)
	w.Takt("unit reset punch-1")
	w.Takt("unit start punch-1")
}

func wantAll(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, want := range words {
		if !strings.Contains(text, want) {
			t.Errorf("%q is not in:\n%s", want, text)
		}
	}
}
