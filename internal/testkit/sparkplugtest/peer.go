// Package sparkplugtest lets a test play the other end of an MQTT conversation, and break the network under it.
// It uses paho directly, so that it shares no connection code with what it tests.
package sparkplugtest

import (
	"bytes"
	"crypto/rand"
	"slices"
	"sync"
	"testing"

	mqtt "github.com/eclipse/paho.mqtt.golang"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
	"github.com/taktworks/takt/internal/testkit/await"
)

// Peer is an MQTT client that keeps what it receives.
type Peer struct {
	t      testing.TB
	broker string
	client mqtt.Client

	mu     sync.Mutex
	unread []mqtt.Message
}

// Connect returns a peer that is subscribed to filters. It does not reconnect.
func Connect(t testing.TB, broker string, filters ...string) *Peer {
	t.Helper()
	p := &Peer{t: t, broker: broker}
	p.client = mqtt.NewClient(mqtt.NewClientOptions().AddBroker(broker).SetClientID(rand.Text()).SetAutoReconnect(false).
		SetDefaultPublishHandler(func(_ mqtt.Client, m mqtt.Message) {
			p.mu.Lock()
			defer p.mu.Unlock()
			p.unread = append(p.unread, m)
		}))
	p.wait(p.client.Connect())
	t.Cleanup(func() { p.client.Disconnect(0) })
	for _, f := range filters {
		p.wait(p.client.Subscribe(f, 0, nil))
	}
	return p
}

func (p *Peer) wait(token mqtt.Token) {
	p.t.Helper()
	if !token.WaitTimeout(await.Patience) || token.Error() != nil {
		p.t.Fatalf("the broker did not confirm a request: %v", token.Error())
	}
}

// Publish sends a message at QoS 0. A peer's messages arrive in order.
func (p *Peer) Publish(topic string, payload []byte) {
	p.t.Helper()
	p.wait(p.client.Publish(topic, 0, false, payload))
}

// Retain returns once the broker has stored a retained message.
func (p *Peer) Retain(topic string, payload []byte) {
	p.t.Helper()
	p.wait(p.client.Publish(topic, 1, true, payload))
	p.AwaitRetained(topic, payload)
}

// AwaitRetained waits until a new subscriber to a topic would be given this payload.
func (p *Peer) AwaitRetained(topic string, payload []byte) {
	p.t.Helper()
	late := Connect(p.t, p.broker)
	await.Until(p.t, "a retained message on "+topic, func() bool {
		late.wait(late.client.Subscribe(topic, 0, nil))
		m := late.Take(topic)
		return m != nil && m.Retained() && bytes.Equal(m.Payload(), payload)
	})
}

// Take returns the oldest unread message on a topic, or nil.
func (p *Peer) Take(topic string) mqtt.Message {
	p.mu.Lock()
	defer p.mu.Unlock()
	i := slices.IndexFunc(p.unread, func(m mqtt.Message) bool { return m.Topic() == topic })
	if i < 0 {
		return nil
	}
	m := p.unread[i]
	p.unread = slices.Delete(p.unread, i, i+1)
	return m
}

// Next waits for a message on a topic.
func (p *Peer) Next(topic string) (m mqtt.Message) {
	p.t.Helper()
	await.Until(p.t, "a message on "+topic, func() bool {
		m = p.Take(topic)
		return m != nil
	})
	return m
}

// Decode returns a message's Sparkplug payload.
func (p *Peer) Decode(m mqtt.Message) *sparkplug.Payload {
	p.t.Helper()
	payload, err := sparkplug.Decode(m.Payload())
	if err != nil {
		p.t.Fatal(err)
	}
	return payload
}

// Metric returns a named and typed metric with a value.
func Metric(name string, t sparkplug.DataType, number float64) *sparkplug.Metric {
	m := sparkplug.Named(name, t)
	if !m.Write(t, sparkplug.Value{Number: number}) {
		panic("the value does not fit " + name)
	}
	return &m.Metric
}
