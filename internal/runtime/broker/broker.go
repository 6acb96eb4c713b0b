// Package broker runs the bus and an MQTT broker inside the process, on loopback only, for takt up and for tests.
// They are two NATS servers, as on a cluster, so that nothing sent over MQTT can reach the bus.
package broker

import (
	"errors"
	"fmt"
	"log/slog"
	"net"
	"path/filepath"
	"syscall"

	"github.com/nats-io/nats-server/v2/server"
)

const (
	host = "127.0.0.1"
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
}

// Broker is a running bus and MQTT broker.
type Broker struct {
	bus, mqtt          *node
	natsPort, mqttPort int
}

// Start returns a broker that is already accepting connections on both ports.
func Start(c Config) (*Broker, error) {
	if c.Dir == "" {
		return nil, errors.New("the broker has no data directory: give it one")
	}
	bus := &server.Options{Port: serverPort(c.NATSPort), StoreDir: c.Dir, SyncAlways: !c.NoSync}
	if len(c.Protected) > 0 {
		bus.CustomClientAuthentication, bus.AuthTimeout = protect(c.Protected), connectTime.Seconds()
	}
	if c.Monitor {
		bus.HTTPHost, bus.HTTPPort = host, serverPort(c.MonitorPort)
	}
	mqtt := &server.Options{
		DontListen: true, MQTT: server.MQTTOpts{Host: host, Port: serverPort(c.MQTTPort)},
		StoreDir: filepath.Join(c.Dir, "mqtt"), JetStreamMaxStore: mqttStoreBytes, CustomClientAuthentication: mqttUser{},
	}
	b := new(Broker)
	var err error
	if b.bus, err = startNode(bus, c.Log); err != nil {
		return nil, explain(err, c)
	}
	if b.mqtt, err = startNode(mqtt, c.Log); err != nil {
		b.bus.stop()
		return nil, explain(err, c)
	}
	b.natsPort, b.mqttPort = bus.Port, mqtt.MQTT.Port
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
