//go:build long

package main

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/brokertest"
	"github.com/taktworks/takt/internal/testkit/sparkplugtest"
)

func TestItGoesOnAfterASilentServerAndAMessageThatIsNoEvent(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	server := brokertest.Start(t).NATSURL()
	nc, err := nats.Connect(server)
	must(err)
	defer nc.Close()
	js, err := jetstream.New(nc)
	must(err)
	_, err = js.CreateStream(t.Context(), jetstream.StreamConfig{Name: "TAKT_EVENTS", Subjects: []string{*filter}})
	must(err)
	cable := sparkplugtest.NewCable(t, strings.TrimPrefix(server, "nats://"))
	*url, *file = strings.Replace(cable.URL(), "tcp", "nats", 1), filepath.Join(t.TempDir(), "events.jsonl")
	ctx, stop := context.WithCancel(t.Context())
	ended := make(chan error, 1)
	go func() { ended <- run(ctx) }()

	var want string
	deliver := func(event string) {
		_, err := js.Publish(ctx, "takt.events.v1.works.press.part.started", []byte(event))
		must(err)
		want += event + "\n"
		await.Until(t, event, func() bool {
			kept, _ := os.ReadFile(*file)
			return string(kept) == want
		})
	}
	deliver(`{"id":"1"}`)
	cable.Mute()
	_, err = js.Publish(ctx, "takt.events.v1.works.press.shift.note", []byte(`{"note":"x"}`))
	must(err)
	deliver(`{"id":"2"}`)
	stop()
	if err := <-ended; !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}
