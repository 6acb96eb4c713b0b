// Package broker runs a NATS server inside the process, with JetStream and an MQTT listener.
// It listens on loopback only, for takt up and for tests.
package broker

import (
	"errors"
	"fmt"
	"log/slog"
	"net"
	"syscall"

	"github.com/nats-io/nats-server/v2/server"
)

const host = "127.0.0.1"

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
}

// Broker is a running server.
type Broker struct {
	server             *server.Server
	natsPort, mqttPort int
}

// Start returns a broker that is already accepting connections on both ports.
func Start(c Config) (*Broker, error) {
	if c.Dir == "" {
		return nil, errors.New("the broker has no data directory: give it one")
	}
	opts := &server.Options{
		// MQTT sessions are stored under the server's name, so it must survive a restart.
		ServerName: "takt",
		Host:       host,
		Port:       serverPort(c.NATSPort),
		MQTT:       server.MQTTOpts{Host: host, Port: serverPort(c.MQTTPort)},
		JetStream:  true,
		StoreDir:   c.Dir,
		SyncAlways: !c.NoSync,
		NoSigs:     true,
	}
	if c.Monitor {
		opts.HTTPHost, opts.HTTPPort = host, serverPort(c.MonitorPort)
	}
	s, err := server.NewServer(opts)
	if err != nil {
		return nil, fmt.Errorf("cannot configure the broker: %w", err)
	}
	log := newLogger(c.Log)
	s.SetLogger(log, false, false)
	// Start returns with both listeners open, or having reported why not to the logger.
	s.Start()
	b := &Broker{server: s}
	if err := log.started(); err != nil {
		b.Stop()
		return nil, explain(err, c)
	}
	b.natsPort, b.mqttPort = opts.Port, opts.MQTT.Port
	return b, nil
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
func (b *Broker) NATSURL() string { return fmt.Sprintf("nats://%s:%d", host, b.natsPort) }

// MQTTURL returns the URL for MQTT clients.
func (b *Broker) MQTTURL() string { return fmt.Sprintf("tcp://%s:%d", host, b.mqttPort) }

// MonitorURL returns the address of the monitoring pages, or nothing.
func (b *Broker) MonitorURL() string {
	if address := b.server.MonitorAddr(); address != nil {
		return "http://" + address.String()
	}
	return ""
}

// Stop returns once the ports and the directory are free. It may be called again.
func (b *Broker) Stop() {
	b.server.Shutdown()
	b.server.WaitForShutdown()
}
