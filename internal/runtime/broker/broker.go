// Package broker runs the bus and an MQTT broker inside the process, for takt up and for tests.
// They are two NATS servers, as on a cluster, so that nothing sent over MQTT can reach the bus.
package broker

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"path/filepath"
	"strconv"
	"syscall"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/taktworks/takt/internal/access"
)

const (
	loopback = "127.0.0.1"
	// mqttStoreBytes keeps sessions and retained messages from taking the disk that the event log needs.
	mqttStoreBytes = 256 << 20
)

// Config says where a broker keeps its data and where it listens.
type Config struct {
	// Dir holds the streams. It is made if it is missing.
	Dir string
	// A port of 0 means any free one.
	NATSPort, MQTTPort int
	// Monitor also serves NATS's read-only monitoring pages, on MonitorPort.
	Monitor     bool
	MonitorPort int
	// Log receives the server's warnings and errors. Nil drops them.
	Log *slog.Logger
	// NoSync does not wait for the disk at each event. It is only for records that can be made again.
	NoSync bool
	// Protected names streams that only takt restore may delete, purge or remove a message from.
	Protected []string
	// Secure, if set, gives both servers mutual TLS and the users of takt access. Those take the place of Protected.
	Secure *Secure
}

// Broker is a running bus and MQTT broker.
type Broker struct {
	bus, mqtt          *node
	natsPort, mqttPort int
	// host is where this computer reaches them.
	host   string
	secure bool
}

// Start returns a broker that is already accepting connections on both ports.
func Start(c Config) (*Broker, error) {
	if c.Dir == "" {
		return nil, errors.New("the broker has no data directory: give it one")
	}
	b := &Broker{host: loopback, secure: c.Secure != nil}
	if b.secure && !net.ParseIP(c.Secure.Host).IsUnspecified() {
		b.host = c.Secure.Host
	}
	if err := moveStreams(c.Dir, b.secure); err != nil {
		return nil, err
	}
	var err error
	if b.bus, err = c.start(access.NATS, c.busOptions); err != nil {
		return nil, err
	}
	if b.mqtt, err = c.start(access.MQTT, c.mqttOptions); err != nil {
		b.bus.stop()
		return nil, err
	}
	b.natsPort, b.mqttPort = b.bus.options.Port, b.mqtt.options.MQTT.Port
	return b, nil
}

func (c Config) start(role access.Role, open func() *server.Options) (*node, error) {
	options := open()
	var files []byte
	if c.Secure != nil {
		files = c.Secure.read(role)
		if err := c.Secure.apply(options, role); err != nil {
			return nil, err
		}
	}
	n, err := startNode(options, c.Log)
	if err != nil {
		return nil, explain(err, c)
	}
	if c.Secure != nil {
		n.run(func(ctx context.Context) { c.Secure.follow(ctx, n, role, files, open) })
	}
	return n, nil
}

func (c Config) busOptions() *server.Options {
	bus := newOptions(c.Dir, noLimit)
	bus.Port, bus.SyncAlways, bus.AuthTimeout = serverPort(c.NATSPort), !c.NoSync, connectTime.Seconds()
	if len(c.Protected) > 0 {
		bus.CustomClientAuthentication = protect(c.Protected)
	}
	if c.Monitor {
		// The pages have no authentication.
		bus.HTTPHost, bus.HTTPPort = loopback, serverPort(c.MonitorPort)
	}
	return bus
}

func (c Config) mqttOptions() *server.Options {
	mqtt := newOptions(filepath.Join(c.Dir, "mqtt"), mqttStoreBytes)
	mqtt.DontListen, mqtt.CustomClientAuthentication = true, mqttUser{}
	mqtt.MQTT = server.MQTTOpts{Host: loopback, Port: serverPort(c.MQTTPort)}
	return mqtt
}

func newOptions(dir string, storeBytes int64) *server.Options {
	// MQTT sessions are stored under the server's name, so it must survive a restart.
	return &server.Options{ServerName: "takt", Host: loopback, NoSigs: true, JetStream: true, StoreDir: dir, JetStreamMaxStore: storeBytes}
}

func serverPort(port int) int {
	if port == 0 {
		return server.RANDOM_PORT
	}
	return port
}

func explain(err error, c Config) error {
	op, isNet := errors.AsType[*net.OpError](err)
	switch {
	case isNet && errors.Is(err, syscall.EADDRINUSE):
		return fmt.Errorf("port in use: %s is taken; stop the program that has it, or choose other ports", op.Addr)
	case isNet:
		return fmt.Errorf("the broker cannot listen (%w): choose other ports", err)
	}
	return fmt.Errorf("cannot start the broker (%w): check that %s is a writable directory", err, c.Dir)
}

// NATSPort returns the port that NATS clients connect to.
func (b *Broker) NATSPort() int { return b.natsPort }

// MQTTPort returns the port that MQTT clients connect to.
func (b *Broker) MQTTPort() int { return b.mqttPort }

// NATSURL returns the URL for NATS clients.
func (b *Broker) NATSURL() string { return b.url("nats", b.natsPort) }

// MQTTURL returns the URL for MQTT clients.
func (b *Broker) MQTTURL() string { return b.url("tcp", b.mqttPort) }

func (b *Broker) url(scheme string, port int) string {
	if b.secure {
		scheme = "tls"
	}
	return scheme + "://" + net.JoinHostPort(b.host, strconv.Itoa(port))
}

// MonitorURL returns the address of the monitoring pages, or nothing.
func (b *Broker) MonitorURL() string {
	if address := b.bus.server.MonitorAddr(); address != nil {
		return "http://" + address.String()
	}
	return ""
}

// Stop returns once the ports and the directory are free. It may be called again.
func (b *Broker) Stop() {
	b.mqtt.stop()
	b.bus.stop()
}
