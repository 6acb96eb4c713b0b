//go:build long

// Package web tests the web interface in real Chromium, against the built programs and the twin.
package web

import (
	"context"
	"slices"
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

const punchCell = "../e2e/testdata/punch.yaml"

func TestMain(m *testing.M) {
	await.AtOnce(5)
	// As root, Chromium gives its threads a niceness of -8, which puts them ahead of a plant.
	proc.Niceness = -9
	proc.Main(m, "./takt-cappers")
}

// plant is a running takt up.
type plant struct{ *proc.Plant }

func up(t *testing.T, data string, args ...string) *plant {
	t.Helper()
	return &plant{proc.Up(t, data, args...)}
}

func idlePunch(t *testing.T) *plant {
	t.Helper()
	return up(t, t.TempDir(), "--idle", "--plant", punchCell)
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

func (p *plant) signal(name string) float64 {
	p.T.Helper()
	ctx, cancel := context.WithCancel(p.T.Context())
	defer cancel()
	stream, err := p.UnitAPI.WatchUnit(ctx, &taktv1.WatchUnitRequest{Unit: "punch-1", Signals: true})
	must.Do(p.T, err)
	news, err := stream.Recv()
	must.Do(p.T, err)
	return news.GetValues()[slices.IndexFunc(news.GetSignals(), func(s *taktv1.Signal) bool { return s.GetName() == name })]
}
