//go:build long

package access

import (
	"crypto/rand"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	paho "github.com/eclipse/paho.mqtt.golang"
	"github.com/nats-io/nats.go"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/runtime/bus"
	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
)

func (r *rig) mqttOptions(address, name string) *paho.ClientOptions {
	return paho.NewClientOptions().AddBroker("tls://" + address).SetClientID(rand.Text()).SetAutoReconnect(false).SetProtocolVersion(4).
		SetTLSConfig(r.credentials(name).TLSTo(access.Sole(access.MQTT)))
}

func finish(token paho.Token) error {
	if !token.WaitTimeout(await.Patience) {
		return os.ErrDeadlineExceeded
	}
	return token.Error()
}

func connectMQTT(t *testing.T, options *paho.ClientOptions) paho.Client {
	t.Helper()
	client := paho.NewClient(options)
	must.Do(t, finish(client.Connect()))
	t.Cleanup(func() { client.Disconnect(0) })
	return client
}

func subscribes(t *testing.T, client paho.Client, topic string, qos byte, each paho.MessageHandler) bool {
	t.Helper()
	token := client.Subscribe(topic, qos, each)
	must.Do(t, finish(token))
	return token.(*paho.SubscribeToken).Result()[topic] == qos
}

// oddCell gives the punch's module a name that is hard on a folder, a URI, a subject and a configuration file.
func oddCell(t *testing.T) (file, module, folder string) {
	text, err := os.ReadFile(punchCell)
	must.Do(t, err)
	file, module = filepath.Join(t.TempDir(), "plant.yaml"), `..Ü"$x\%?}`
	must.Do(t, os.WriteFile(file, []byte(strings.ReplaceAll(string(text), "punch-1-io", "'"+module+"'")), 0o600))
	return file, module, `modules/%2E.Ü"$x%5C%25?}`
}

func TestWhoMayUseEachTopic(t *testing.T) {
	t.Parallel()
	file, module, own := oddCell(t)
	r := newRig(t, file)
	address, _ := r.startBroker()
	const other = "modules/punch-1-feeder-io"
	users := []string{own, other, "gateway", "twin"}
	for _, c := range []struct {
		topic                   string
		publishers, subscribers []string
	}{
		{"spBv1.0/demo/NDATA/" + module, []string{own, "twin"}, []string{"gateway"}},
		{"spBv1.0/demo/NDEATH/punch-1-feeder-io", []string{other, "twin"}, []string{"gateway"}},
		{"spBv1.0/demo/DBIRTH/" + module + "/valve", []string{own, "twin"}, []string{"gateway"}},
		{"spBv1.0/demo/NCMD/" + module, []string{"gateway"}, []string{own, "twin"}},
		{"spBv1.0/STATE/takt-demo", []string{"gateway"}, users},
		{"spBv1.0/annex/NDATA/" + module, nil, nil},
		{"spBv1.0/demo/NCMD/+", nil, nil},
		{"spBv1.0/#", nil, nil},
		{"#", nil, nil},
		{"$MQTT/#", nil, nil},
	} {
		clients, heard := map[string]paho.Client{}, make(chan string, 64)
		for _, user := range users {
			clients[user] = connectMQTT(t, r.mqttOptions(address, user))
			for qos := range byte(2) {
				if may := subscribes(t, clients[user], c.topic, qos, func(paho.Client, paho.Message) {}); may != slices.Contains(c.subscribers, user) {
					t.Errorf("%s may subscribe to %s at QoS %d: %t", user, c.topic, qos, may)
				}
			}
		}
		if c.subscribers == nil {
			continue
		}
		for qos := range byte(2) {
			listener := connectMQTT(t, r.mqttOptions(address, c.subscribers[0]))
			subscribes(t, listener, c.topic, qos, func(_ paho.Client, m paho.Message) { heard <- string(m.Payload()) })
			for _, user := range users {
				clients[user].Publish(c.topic, qos, false, user)
				// The broker takes a client's packets in order, so by this answer it has dealt with the message.
				must.Do(t, finish(clients[user].Unsubscribe("nothing")))
			}
			must.Do(t, finish(clients[c.publishers[0]].Publish(c.topic, qos, false, "end")))
			var got []string
			await.Until(t, "the last message", func() bool {
				for len(heard) > 0 {
					got = append(got, <-heard)
				}
				return slices.Contains(got, "end")
			})
			if !slices.Equal(got, append(c.publishers, "end")) {
				t.Errorf("%s at QoS %d was heard from %q, want %q", c.topic, qos, got, c.publishers)
			}
			listener.Disconnect(0)
		}
	}
}

func TestAModuleCannotLeaveAMessageOnAnothersTopic(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	address, _ := r.startBroker()
	const commands = "spBv1.0/demo/NCMD/punch-1-io"
	heard := make(chan string, 8)
	listen := func() {
		subscribes(t, connectMQTT(t, r.mqttOptions(address, "modules/punch-1-io")), commands, 0, func(_ paho.Client, m paho.Message) { heard <- string(m.Payload()) })
	}
	listen()
	options := r.mqttOptions(address, "modules/punch-1-feeder-io").SetWill(commands, "will", 0, true)
	feeder := connectMQTT(t, options)
	feeder.Publish(commands, 0, true, "retained")
	must.Do(t, finish(feeder.Unsubscribe("nothing")))
	// A second connection with its client id ends the first without a DISCONNECT.
	connectMQTT(t, r.mqttOptions(address, "modules/punch-1-feeder-io").SetClientID(options.ClientID))
	await.Until(t, "the first connection to end", func() bool { return !feeder.IsConnectionOpen() })
	listen()
	must.Do(t, finish(connectMQTT(t, r.mqttOptions(address, "gateway")).Publish(commands, 0, false, "gateway")))
	for range 2 {
		select {
		case got := <-heard:
			if got != "gateway" {
				t.Errorf("the module heard another's %s message", got)
			}
		case <-time.After(await.Patience):
			t.Fatal("the module did not hear the gateway")
		}
	}
}

func TestOthersCannotConnectToTheBroker(t *testing.T) {
	t.Parallel()
	r := newRig(t, punchCell)
	address, natsURL := r.startBroker()
	for _, name := range []string{"punch-1", "line", "mes", "engineer", "backup"} {
		must.Refuse(t, finish(paho.NewClient(r.mqttOptions(address, name)).Connect()), "not Authorized")
	}
	module := r.credentials("modules/punch-1-io")
	_, err := bus.Connect(natsURL, "module", quiet, bus.As(module)...)
	must.Refuse(t, err, "the server is mqtt, not nats")

	config := module.TLSTo(access.Sole(access.MQTT))
	_, err = bus.Connect(natsURL, "module", quiet, nats.Secure(config))
	must.Refuse(t, err, "does not know this identity")
	must.Refuse(t, mqtt.Run(t.Context(), mqtt.Config{Broker: "tcp://" + address, TLS: config}, nil), "tls://HOST:PORT")
	must.Refuse(t, mqtt.Run(t.Context(), mqtt.Config{Broker: "mqtts://" + address}, nil), "give --credentials")
}
