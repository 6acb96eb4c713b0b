//go:build long

package journal_test

import (
	"context"
	"log/slog"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// rig is a journal on a broker of its own.
type rig struct {
	*journal.Journal

	t      *testing.T
	ctx    context.Context
	broker *brokertest.Server
	nc     *nats.Conn
	js     jetstream.JetStream
}

func newRig(t *testing.T) *rig {
	t.Parallel()
	ctx, cancel := context.WithTimeout(t.Context(), await.Patience)
	t.Cleanup(cancel)
	r := &rig{t: t, ctx: ctx, broker: brokertest.Start(t)}
	r.Journal, r.nc = r.open(r.broker.NATSURL(), "demo")
	var err error
	r.js, err = jetstream.New(r.nc)
	must.Do(r.t, err)
	return r
}

func (r *rig) open(url, site string) (*journal.Journal, *nats.Conn) {
	r.t.Helper()
	nc, err := bus.Connect(url, "test", slog.New(slog.DiscardHandler))
	must.Do(r.t, err)
	r.t.Cleanup(nc.Close)
	j, err := journal.Open(r.ctx, nc, site)
	must.Do(r.t, err)
	return j, nc
}

func (r *rig) add(unit string, after journal.Position) journal.Position {
	r.t.Helper()
	at, err := r.Append(r.ctx, unit, after, time.Now(), &taktv1.PartStarted{})
	must.Do(r.t, err)
	return at
}

type outcome struct {
	at  journal.Position
	err error
}

// addLater appends in the background. Every writer stores the same content, so only ids tell them apart.
func (r *rig) addLater(j *journal.Journal, after journal.Position) <-chan outcome {
	done := make(chan outcome, 1)
	go func() {
		at, err := j.Append(r.ctx, "punch-1", after, time.Unix(0, 0), &taktv1.PartStarted{})
		done <- outcome{at, err}
	}()
	return done
}

func (r *rig) stored(unit string, after uint64) []journal.Position {
	r.t.Helper()
	var positions []journal.Position
	must.Do(r.t, r.Replay(r.ctx, unit, after, func(e journal.Entry) error {
		positions = append(positions, e.Position)
		return nil
	}))
	return positions
}

func (r *rig) stream() jetstream.Stream {
	r.t.Helper()
	stream, err := r.js.Stream(r.ctx, journal.StreamName)
	must.Do(r.t, err)
	return stream
}

func (r *rig) limit(messages int64) {
	r.t.Helper()
	config := r.stream().CachedInfo().Config
	config.MaxMsgs = messages
	_, err := r.js.UpdateStream(r.ctx, config)
	must.Do(r.t, err)
}

// replaceStream leaves an empty log, as a broker that has lost its disk would.
func (r *rig) replaceStream() {
	r.t.Helper()
	must.Do(r.t, r.js.DeleteStream(r.ctx, journal.StreamName))
	r.open(r.broker.NATSURL(), "demo")
}
