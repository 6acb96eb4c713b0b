// Package web tests the web interface in real Chromium, against the built programs and the twin.
package web

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/runtime/rpc"
	"github.com/taktworks/takt/internal/testkit/await"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

const punchCell = "../e2e/testdata/punch.yaml"

func TestMain(m *testing.M) {
	if proc.AtOnce(1); await.Brief() {
		proc.AtOnce(7)
	}
	// As root, Chromium gives its threads a niceness of -8, which puts them ahead of a plant.
	proc.Niceness = -9
	proc.Main(m)
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// plant is a running takt up.
type plant struct {
	*proc.Plant

	units taktv1.UnitServiceClient
}

func up(t *testing.T, data string, args ...string) *plant {
	t.Helper()
	p := &plant{Plant: proc.Up(t, data, args...)}
	if p.GRPC != "" {
		conn, err := rpc.Dial(p.GRPC)
		check(t, err)
		t.Cleanup(func() { conn.Close() })
		p.units = taktv1.NewUnitServiceClient(conn)
	}
	return p
}

func idlePunch(t *testing.T) *plant {
	t.Helper()
	return up(t, t.TempDir(), "--idle", "--plant", punchCell)
}

func (p *plant) await(line, words string) {
	p.T.Helper()
	await.Every(p.T, await.Slowly, "takt "+line+" to say "+words, func() bool { return strings.Contains(p.Takt(line), words) })
}

// awaitSignal waits for one of the punch's signals, as its controller has it.
func (p *plant) awaitSignal(name string, want float64) {
	p.T.Helper()
	await.Every(p.T, await.Slowly, name, func() bool { return p.signal(name) == want })
}

// serveWeb runs takt-hmi as its own process, and returns its address.
func serveWeb(t *testing.T, listen string, args ...string) (*proc.Process, string) {
	t.Helper()
	p := proc.Start(t, "takt-hmi", append([]string{"--listen", listen}, args...)...)
	return p, p.Logged("serving pages").HTTP
}

func tempFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	check(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func (p *plant) signal(name string) float64 {
	p.T.Helper()
	ctx, cancel := context.WithCancel(p.T.Context())
	defer cancel()
	stream, err := p.units.WatchUnit(ctx, &taktv1.WatchUnitRequest{Unit: "punch-1", Signals: true})
	check(p.T, err)
	news, err := stream.Recv()
	check(p.T, err)
	return news.GetValues()[slices.IndexFunc(news.GetSignals(), func(s *taktv1.Signal) bool { return s.GetName() == name })]
}
