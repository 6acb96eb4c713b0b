package journal_test

import (
	"testing"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
)

func TestOpenOutlastsAMomentWithoutJetStream(t *testing.T) {
	s, err := server.NewServer(&server.Options{Host: "127.0.0.1", Port: server.RANDOM_PORT, NoSigs: true})
	must.Do(t, err)
	store := t.TempDir()
	s.Start()
	t.Cleanup(s.Shutdown)
	await.Every(t, await.Slowly, "NATS to listen", func() bool { return s.Addr() != nil })
	nc, err := nats.Connect(s.ClientURL())
	must.Do(t, err)
	t.Cleanup(nc.Close)

	opened := make(chan error, 1)
	go func() {
		_, err := journal.Open(t.Context(), nc, "demo")
		opened <- err
	}()
	await.Every(t, await.Slowly, "the first request to be refused", func() bool { return nc.Stats().InMsgs > 0 })
	must.Do(t, s.EnableJetStream(&server.JetStreamConfig{StoreDir: store}))
	must.Do(t, <-opened)
}
