// Package drilltest gives a test its own copy of a plant whose one kind is files: the example drill.
package drilltest

import (
	"crypto/sha256"
	"fmt"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/config/machinefile"
	"github.com/taktworks/takt/internal/config/plant/starter"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/kind"
)

// Plant has the unit drill-1. Line 1 of its file lists the folder machines/drill.
type Plant struct {
	t *testing.T
	// Kind is the drill as it was copied.
	Kind *control.Kind
	// File, Machine and Twin are the paths of its three files.
	File, Machine, Twin string
}

// Example returns the folder of the example.
func Example() string {
	_, source, _, _ := runtime.Caller(0)
	return filepath.Join(filepath.Dir(source), "../../../examples/drill")
}

// New writes the plant. Its module is a Sparkplug node, or a Modbus device on a free loopback port.
func New(t *testing.T, modbus bool) *Plant {
	t.Helper()
	dir := t.TempDir()
	folder := filepath.Join(dir, "machines", "drill")
	must.Do(t, os.CopyFS(folder, os.DirFS(Example())))
	p := &Plant{t: t, File: filepath.Join(dir, "plant.yaml"), Machine: filepath.Join(folder, "machine.yaml"), Twin: filepath.Join(folder, "twin.yaml")}
	var err error
	p.Kind, err = machinefile.Load(folder)
	must.Do(t, err)
	var text strings.Builder
	must.Do(t, starter.Write(&text, starter.Config{Site: "demo", Machines: []string{"drill"}, ByHand: true, Modbus: modbus, Kinds: []kind.Info{p.Kind.Info}}))
	p.Write(p.File, "kinds: [machines/drill]\n"+text.String())
	// A busy computer's pauses must not trip it.
	p.Replace(p.File, "watchdog: 500ms", "watchdog: 3s")
	if modbus {
		l, err := new(net.ListenConfig).Listen(t.Context(), "tcp", "127.0.0.1:0")
		must.Do(t, err)
		must.Do(t, l.Close())
		p.Replace(p.File, "127.0.0.1:5020", l.Addr().String())
	}
	return p
}

// Read returns a file's text.
func (p *Plant) Read(file string) string {
	p.t.Helper()
	text, err := os.ReadFile(file)
	must.Do(p.t, err)
	return string(text)
}

// Write replaces a file's text, and returns its SHA-256.
func (p *Plant) Write(file, text string) string {
	p.t.Helper()
	must.Do(p.t, os.WriteFile(file, []byte(text), 0o600))
	return fmt.Sprintf("%x", sha256.Sum256([]byte(text)))
}

// Append adds a line to a file, and returns its SHA-256.
func (p *Plant) Append(file, line string) string {
	p.t.Helper()
	return p.Write(file, p.Read(file)+line+"\n")
}

// Replace changes some words wherever a file has them, and returns its SHA-256.
func (p *Plant) Replace(file, old, with string) string {
	p.t.Helper()
	text := p.Read(file)
	if !strings.Contains(text, old) {
		p.t.Fatalf("%s has no %q", file, old)
	}
	return p.Write(file, strings.ReplaceAll(text, old, with))
}
