// Package historytest gives a test a history on a real event log and database, with a clock that the test sets.
package historytest

import (
	"context"
	"log/slog"
	"os"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/services/line/internal/follow"
	"github.com/taktworks/takt/services/line/internal/history"
)

// Rig is a running history. Restart and Rebuild replace its History.
type Rig struct {
	*history.History

	T      testing.TB
	NATS   *nats.Conn
	Config history.Config
	now    atomic.Int64
	ends   map[string]journal.Position
	// Stop ends the history. It may be called again.
	Stop func()
}

// Start starts a history of a plant, or of the built-in one if p is nil. Its clock reads 2027-01-25 06:00 UTC, a Monday.
func Start(t testing.TB, p *plant.Plant, projections ...history.Projection) *Rig {
	t.Helper()
	r, quiet := &Rig{T: t, ends: map[string]journal.Position{}}, slog.New(slog.DiscardHandler)
	r.Set("2027-01-25T06:00:00Z")
	nc, err := bus.Connect(brokertest.Start(t).NATSURL(), "test", quiet)
	r.Must(err)
	t.Cleanup(nc.Close)
	r.NATS = nc
	if p == nil {
		p, err = plant.Load("")
		r.Must(err)
	}
	events, err := journal.Open(t.Context(), nc, p.Site)
	r.Must(err)
	r.Config = history.Config{
		Dir: t.TempDir(), Plant: p, Journal: events, Log: quiet, Projections: projections, Writer: follow.NewWriter(),
		Now: func() time.Time { return time.Unix(0, r.now.Load()).UTC() },
	}
	r.Stop = func() {}
	r.Restart()
	t.Cleanup(func() { r.Stop() })
	return r
}

// Restart stops the history, and opens it again with Config.
func (r *Rig) Restart() {
	r.T.Helper()
	r.Stop()
	h, err := history.Open(r.Config)
	r.Must(err)
	ctx, cancel := context.WithCancel(r.T.Context())
	var running sync.WaitGroup
	running.Go(func() { h.Run(ctx) })
	r.History, r.Stop = h, sync.OnceFunc(func() {
		cancel()
		running.Wait()
		h.Close()
	})
}

// Rebuild is Restart with the database deleted.
func (r *Rig) Rebuild() {
	r.T.Helper()
	r.Stop()
	r.Must(os.RemoveAll(r.Config.Dir))
	r.Restart()
}

// Set sets the clock to an RFC 3339 time.
func (r *Rig) Set(text string) {
	r.T.Helper()
	at, err := time.Parse(time.RFC3339, text)
	r.Must(err)
	r.now.Store(at.UnixNano())
}

// Pass moves the clock on.
func (r *Rig) Pass(d time.Duration) { r.now.Add(int64(d)) }

// Emit stores events of a unit, or of the line service, at the clock's time. It returns the last one's stream sequence.
func (r *Rig) Emit(unit string, events ...proto.Message) (stream uint64) {
	r.T.Helper()
	for _, data := range events {
		var err error
		if unit == plant.LineName {
			stream, err = r.Write(r.T.Context(), func(*history.Tx) (proto.Message, error) { return data, nil })
		} else {
			r.ends[unit], err = r.Config.Journal.Append(r.T.Context(), unit, r.ends[unit], r.Config.Now(), data)
			stream = r.ends[unit].Stream
		}
		r.Must(err)
	}
	return stream
}

// Must ends the test on an error.
func (r *Rig) Must(err error) {
	r.T.Helper()
	if err != nil {
		r.T.Fatal(err)
	}
}

// Refused fails the test unless err is a status with that code and those words.
func (r *Rig) Refused(err error, code codes.Code, words string) {
	r.T.Helper()
	if s := status.Convert(err); s.Code() != code || !strings.Contains(s.Message(), words) {
		r.T.Errorf("got %v, want %v with %q", err, code, words)
	}
}
