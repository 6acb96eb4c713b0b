package access

import (
	"bytes"
	"log/slog"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/taktworks/takt/internal/await"
)

// output collects what a service logs.
type output struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (o *output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.Write(p)
}

func (o *output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.String()
}

func (o *output) logger() *slog.Logger { return slog.New(slog.NewTextHandler(o, nil)) }

// programs is a folder of built programs.
type programs struct {
	t   *testing.T
	dir string
}

func build(t *testing.T, packages ...string) programs {
	t.Helper()
	p := programs{t, t.TempDir()}
	cmd := exec.CommandContext(t.Context(), "go", append([]string{"build", "-o", p.dir}, packages...)...)
	cmd.Dir = "../.."
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return p
}

func (p programs) command(name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(p.t.Context(), filepath.Join(p.dir, name), args...)
	// The developer's own TAKT_* settings must not reach the programs.
	cmd.Env = []string{}
	return cmd
}

// takt runs the client, and returns what it printed.
func (p programs) takt(args ...string) string {
	p.t.Helper()
	out, err := p.command("takt", args...).CombinedOutput()
	if err != nil {
		p.t.Fatalf("takt %s: %v\n%s", strings.Join(args, " "), err, out)
	}
	return string(out)
}

// fail wants a program to fail with one line that holds some words.
func (p programs) fail(words, name string, args ...string) {
	p.t.Helper()
	out, err := p.command(name, args...).CombinedOutput()
	if err == nil || bytes.Count(out, []byte("\n")) != 1 || !strings.Contains(string(out), words) {
		p.t.Errorf("%s %s: %v and %q; want a failure, and one line with %q", name, strings.Join(args, " "), err, out, words)
	}
}

type service struct {
	cmd *exec.Cmd
	log output
	// grpc and http are its addresses.
	grpc, http string
}

var readyLine = regexp.MustCompile(`"msg":"ready".*"grpc":"([^"]+)","http":"([^"]+)"`)

// refusedCommand matches the lines that a flood leaves.
var refusedCommand = regexp.MustCompile(`(?m)^.*"command.received".*\(cannot .*\n`)

// start returns when a service is ready. It is killed when the test ends.
func (p programs) start(name string, args ...string) *service {
	p.t.Helper()
	s := &service{cmd: p.command(name, append(args, "--http", "127.0.0.1:0")...)}
	s.cmd.Stderr = &s.log
	check(p.t, s.cmd.Start())
	p.t.Cleanup(func() {
		_ = s.cmd.Wait()
		if text := s.log.String(); p.t.Failed() || strings.Contains(text, "Permissions Violation") {
			p.t.Errorf("%s logged:\n%s", name, refusedCommand.ReplaceAllString(text, ""))
		}
	})
	await.Until(p.t, name+" to be ready", func() bool {
		m := readyLine.FindStringSubmatch(s.log.String())
		if m != nil {
			s.grpc, s.http = m[1], m[2]
		}
		return m != nil
	})
	return s
}
