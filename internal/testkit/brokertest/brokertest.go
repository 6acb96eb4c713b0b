// Package brokertest gives a test a real broker of its own, on free loopback ports.
// The test can stop it and bring it back with its data, as an outage would.
package brokertest

import (
	"testing"

	"github.com/taktworks/takt/internal/runtime/broker"
	"github.com/taktworks/takt/internal/testkit/await"
)

// Server is a broker that is stopped when its test ends.
type Server struct {
	t       testing.TB
	config  broker.Config
	running *broker.Broker

	natsURL, mqttURL string
}

// Start starts a broker in a temporary directory.
func Start(t testing.TB) *Server {
	t.Helper()
	dir := t.TempDir()
	b, err := broker.Start(broker.Config{Dir: dir})
	if err != nil {
		t.Fatal(err)
	}
	s := &Server{
		t: t, running: b, natsURL: b.NATSURL(), mqttURL: b.MQTTURL(),
		config: broker.Config{Dir: dir, NATSPort: b.NATSPort(), MQTTPort: b.MQTTPort()},
	}
	t.Cleanup(s.Stop)
	return s
}

// NATSURL returns the URL for NATS clients. A restart does not change it.
func (s *Server) NATSURL() string { return s.natsURL }

// MQTTURL returns the URL for MQTT clients. A restart does not change it.
func (s *Server) MQTTURL() string { return s.mqttURL }

// Stop stops the broker if it is running.
func (s *Server) Stop() { s.running.Stop() }

// Restart stops the broker if it is running, and starts it on the same directory and ports.
func (s *Server) Restart() {
	s.t.Helper()
	s.Stop()
	reported := false
	// The kernel may have lent a port to an outgoing connection for a moment.
	await.Until(s.t, "the broker to restart", func() bool {
		b, err := broker.Start(s.config)
		if err == nil {
			s.running = b
		} else if !reported {
			reported = true
			s.t.Log(err)
		}
		return err == nil
	})
}
