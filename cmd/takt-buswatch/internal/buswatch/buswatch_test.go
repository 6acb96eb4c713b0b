//go:build linux || darwin

package buswatch_test

import (
	"crypto/tls"
	"math"
	"net/http/httptest"
	"testing"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/taktworks/takt/cmd/takt-buswatch/internal/buswatch"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
)

func start(t *testing.T, limit int64, changes ...func(*server.Options)) (*server.Server, buswatch.Node) {
	t.Helper()
	dir := t.TempDir()
	options := &server.Options{
		Host: "127.0.0.1", Port: server.RANDOM_PORT, HTTPHost: "127.0.0.1", HTTPPort: server.RANDOM_PORT, NoSigs: true,
		JetStream: true, StoreDir: dir, JetStreamMaxStore: limit, JetStreamMaxMemory: 1 << 20,
	}
	for _, change := range changes {
		change(options)
	}
	s, err := server.NewServer(options)
	must.Do(t, err)
	s.Start()
	t.Cleanup(s.Shutdown)
	node := buswatch.Node{Monitor: s.MonitorAddr().String(), Store: dir}
	await.Until(t, "a healthy node", node.Healthy)
	return s, node
}

// reading has -1 for a figure that is left out.
type reading struct{ healthy, stored, limit, free, expiry float64 }

func read(t *testing.T, node buswatch.Node) reading {
	t.Helper()
	registry := prometheus.NewPedanticRegistry()
	registry.MustRegister(node)
	families, err := registry.Gather()
	must.Do(t, err)
	value := func(name string) float64 {
		for _, f := range families {
			if f.GetName() == "takt_"+name {
				return f.GetMetric()[0].GetGauge().GetValue()
			}
		}
		return -1
	}
	return reading{value("bus_healthy"), value("bus_stored_bytes"), value("bus_limit_bytes"), value("bus_free_bytes"), value("certificate_expiry_timestamp_seconds")}
}

func TestRoomShrinksAsEventsAreStored(t *testing.T) {
	s, node := start(t, 1<<20)
	nc, err := nats.Connect(s.ClientURL())
	must.Do(t, err)
	defer nc.Close()
	js, err := jetstream.New(nc)
	must.Do(t, err)
	_, err = js.CreateStream(t.Context(), jetstream.StreamConfig{Name: "events"})
	must.Do(t, err)
	_, err = js.Publish(t.Context(), "events", make([]byte, 100_000))
	must.Do(t, err)
	if r := read(t, node); r.healthy != 1 || r.stored < 100_000 || r.limit != 1<<20 || r.free != r.limit-r.stored {
		t.Errorf("got %+v", r)
	}

	if node.NeedsRestart() {
		t.Error("a healthy node is to be restarted")
	}

	// So NATS does on a full disk.
	must.Do(t, s.ShutdownJetStream())
	if r := read(t, node); r.healthy != 0 || r.free != 0 || !node.NeedsRestart() {
		t.Errorf("with JetStream off, got %+v, and NeedsRestart is %t", r, node.NeedsRestart())
	}
}

func TestADiskSmallerThanTheLimitDecidesUpToWherePodsAreEvicted(t *testing.T) {
	_, node := start(t, 1<<60)
	// Other programs write to the disk between the two looks.
	await.Until(t, "the disk's room, less a twentieth of its size", func() bool {
		room, size, err := node.Disk()
		return err == nil && room > 0 && math.Abs(read(t, node).free-max(0, room-size/20)) < size/1000
	})
}

func TestTheExpiryIsThatOfTheCertificateInUse(t *testing.T) {
	other := httptest.NewTLSServer(nil)
	defer other.Close()
	_, node := start(t, 1<<20, func(o *server.Options) { o.TLSConfig = &tls.Config{Certificates: other.TLS.Certificates} })
	if got, want := read(t, node).expiry, other.Certificate().NotAfter.Unix(); got != float64(want) {
		t.Errorf("it ends at %.0f, not %d", got, want)
	}
	if _, plain := start(t, 1<<20); read(t, plain).expiry != -1 {
		t.Error("a node with no certificate has an expiry")
	}
}
