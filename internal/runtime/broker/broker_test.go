//go:build long

package broker_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/taktworks/takt/internal/runtime/broker"
	"github.com/taktworks/takt/internal/testkit/brokertest"
)

func connect(t testing.TB, url string, options ...nats.Option) jetstream.JetStream {
	t.Helper()
	nc, err := nats.Connect(url, append(options, nats.NoReconnect())...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(nc.Close)
	js, err := jetstream.New(nc)
	if err != nil {
		t.Fatal(err)
	}
	return js
}

func TestStreamsSurviveARestart(t *testing.T) {
	s := brokertest.Start(t)
	js := connect(t, s.NATSURL())
	if _, err := js.CreateStream(t.Context(), jetstream.StreamConfig{Name: "parts"}); err != nil {
		t.Fatal(err)
	}
	if _, err := js.Publish(t.Context(), "parts", []byte("rim")); err != nil {
		t.Fatal(err)
	}

	s.Restart()

	stream, err := connect(t, s.NATSURL()).Stream(t.Context(), "parts")
	if err != nil {
		t.Fatal(err)
	}
	if m, err := stream.GetMsg(t.Context(), 1); err != nil || string(m.Data) != "rim" {
		t.Fatalf("after the restart the stream holds %v, %v", m, err)
	}
}

func TestAFailureToStartIsOneLine(t *testing.T) {
	first, err := broker.Start(broker.Config{Dir: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	defer first.Stop()
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	taken := func(port int) string { return fmt.Sprintf("port in use: 127.0.0.1:%d is taken", port) }

	for _, c := range []struct {
		config broker.Config
		want   string
	}{
		{broker.Config{Dir: t.TempDir(), NATSPort: first.NATSPort()}, taken(first.NATSPort())},
		{broker.Config{Dir: t.TempDir(), MQTTPort: first.MQTTPort()}, taken(first.MQTTPort())},
		{broker.Config{Dir: file}, file + " is a writable directory"},
		{broker.Config{}, "no data directory"},
	} {
		b, err := broker.Start(c.config)
		if err == nil {
			b.Stop()
			t.Fatalf("%+v started", c.config)
		}
		if !strings.Contains(err.Error(), c.want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("got %q, want one line with %q", err, c.want)
		}
	}
}

func TestOnlyARestoreMayEmptyAProtectedStream(t *testing.T) {
	b, err := broker.Start(broker.Config{Dir: t.TempDir(), Protected: []string{"parts"}})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(b.Stop)
	js := connect(t, b.NATSURL())
	refused := make(chan error, 1)
	js.Conn().SetErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { refused <- err })
	if _, err := js.CreateStream(t.Context(), jetstream.StreamConfig{Name: "parts"}); err != nil {
		t.Fatal(err)
	}
	for _, verb := range []string{"DELETE", "PURGE", "MSG.DELETE"} {
		if err := js.Conn().PublishRequest("$JS.API.STREAM."+verb+".parts", "reply", nil); err != nil {
			t.Fatal(err)
		}
		if err := <-refused; !errors.Is(err, nats.ErrPermissionViolation) {
			t.Errorf("%s: %v", verb, err)
		}
	}
	if err := connect(t, b.NATSURL(), nats.Name(broker.RestoreClient)).DeleteStream(t.Context(), "parts"); err != nil {
		t.Errorf("a restore cannot delete the stream: %v", err)
	}
}
