//go:build long

package field

import (
	"crypto/sha512"
	"encoding/base64"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

// plantBroker is a Mosquitto that knows the user takt.
func plantBroker(t *testing.T) *mosquitto {
	t.Helper()
	m, passwords := &mosquitto{port: freePort(t)}, must.File(t, "passwords", "takt:"+mosquittoHash(unsPassword)+"\n")
	// As root, Mosquitto would change to a user that cannot read the test's files.
	m.config = must.File(t, "file", fmt.Sprintf("user root\nlistener %s 127.0.0.1\nallow_anonymous true\npassword_file %s\n", m.port, passwords))
	m.start(t)
	return m
}

// mosquittoHash is a password as mosquitto_passwd would store it.
func mosquittoHash(password string) string {
	const salt = "twelve bytes"
	sum := sha512.Sum512([]byte(password + salt))
	return "$6$" + base64.StdEncoding.EncodeToString([]byte(salt)) + "$" + base64.StdEncoding.EncodeToString(sum[:])
}

// subscribe returns a client that prints each message's topic and payload on a line.
func (m *mosquitto) subscribe(topic string) *proc.Process {
	m.T.Helper()
	sub := m.client("mosquitto_sub", "-v", "-t", topic, "-t", "ready")
	await.Every(m.T, await.Slowly, "the subscription", func() bool {
		m.client("mosquitto_pub", "-t", "ready", "-m", "yes").Wait()
		return strings.Contains(sub.Stdout.String(), "ready yes")
	})
	return sub
}

// retains waits until the last message that a subscriber has of a topic holds some words.
func retains(sub *proc.Process, topic string, words ...string) (payload string) {
	sub.T.Helper()
	await.Until(sub.T, fmt.Sprint(topic, " to hold ", words), func() bool {
		for line := range strings.Lines(sub.Stdout.String()) {
			if text, ok := strings.CutPrefix(line, topic+" "); ok {
				payload = text
			}
		}
		return !slices.ContainsFunc(words, func(w string) bool { return !strings.Contains(payload, w) })
	})
	return payload
}

// awaitEvents waits until a subscriber has had every event that takt events gives, exactly as it is stored.
func (w *works) awaitEvents(sub *proc.Process, flags string) {
	w.T.Helper()
	for line := range strings.Lines(w.Takt("events --json " + flags)) {
		e := must.Decode[struct{ Source, Type string }](w.T, line)
		sub.AwaitText(&sub.Stdout, strings.TrimPrefix(e.Source, "/takt/demo")+"/events/"+strings.TrimPrefix(e.Type, "takt.v1.")+" "+line)
	}
}

func TestTheUnifiedNamespaceOnMosquitto(t *testing.T) {
	t.Parallel()
	broker := plantBroker(t)
	manual := readPage(t, "uns.md", "1883", broker.port)
	w := connected(t, t.TempDir(), manual.plant(), "--except", "punch-1,uns")
	const punchState, feederState = "demo/press-shop/punch-1/state", "demo/press-shop/punch-1-feeder/state"
	sub, publisher := broker.subscribe("demo/#"), w.connector("uns")
	retains(sub, feederState, `"online":true`, `"state":"Stopped"`)
	retains(sub, punchState, `"online":false`)
	punch := w.controller("takt-punch", "punch-1")
	w.produce("a/#+\"b", 50)
	retains(sub, punchState, `"state":"Execute"`, `"stop":null`, `"order":{"id":"a/#+\"b","recipe":"rim-15","quantity":50`)
	w.Takt("sim fault punch-1 estop")
	retains(sub, punchState, `"state":"Aborted"`, `"activity":"stopped","cause":"estop"`, `{"code":"estop","priority":"high"`)
	keys := func(text string) []string { return slices.Sorted(maps.Keys(must.Decode[map[string]any](t, text))) }
	if got, shown := keys(manual.run(0)), keys(manual.blocks("json")[0]); !slices.Equal(got, shown) {
		t.Errorf("the retained state has %v, and the page %v", got, shown)
	}

	t.Log("the broker marks the units of a connector that dies, and the next one sends what was missed")
	publisher.Kill()
	for _, topic := range []string{punchState, feederState} {
		if state := retains(sub, topic, `"online":false`); strings.Contains(state, "good") {
			t.Errorf("an offline unit has figures: %s", state)
		}
	}
	w.Takt("order add --machine punch-1 --recipe rim-15 --quantity 1 --id missed")
	w.connector("uns")
	w.awaitEvents(sub, "--type order --type command --type alarm --type part")
	if n := strings.Count(sub.Stdout.String(), "/events/order.added "); n != 2 {
		t.Errorf("two orders were sent %d times", n)
	}
	retains(sub, punchState, `"online":true`)
	punch.Kill()
	retains(sub, punchState, `"online":false`)

	t.Log("a broker that has lost everything gets the states again, until the line service is gone")
	broker.Kill()
	broker.start(t)
	sub = broker.subscribe("demo/+/+/state")
	retains(sub, feederState, `"online":true`)
	w.Kill()
	retains(sub, feederState, `"online":false`)
}
