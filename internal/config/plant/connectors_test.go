package plant_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/must"
)

func withConnectors(text string) (*plant.Plant, error) {
	return plant.Parse("p.yaml", append(plant.DemoText(), "connectors: "+text...))
}

func TestBadConnectorsAreNamedAndNoSecretIsRepeated(t *testing.T) {
	sql := func(keys string) string { return "{sql: {database: d, user: u, " + keys + "}}" }
	to := func(keys string) string { return "{notify: {rules: [], recipients: {a: {" + keys + "}}}}" }
	rule := func(keys string) string {
		return "{notify: {recipients: {a: {webhook: 'http://h', key: TAKT_SECRET_A}}, rules: [{" + keys + "}]}}"
	}
	for text, want := range map[string]string{
		"{opc_ua: {}}":                      `"opcua"`,
		"{opcua: }":                         "has no keys",
		"{opcua: {listen: 4840}}":           "not an IP address and a port",
		"{opcua: {listen: '0.0.0.0:4840'}}": "list its clients under allow",
		"{opcua: {listen: '0.0.0.0:4840', allow: scada}}":                  "not an IP address or a network",
		"{uns: {server: h, area: a/b}}":                                    "cannot be a level of a topic",
		"{uns: {server: h, area: a, areas: {punch1: b}}}":                  "punch-1",
		"{uns: {server: h, area: a, password: TAKT_SECRET_A}}":             `missing key "user"`,
		sql("server: h, password: hidden"):                                 "begins with TAKT_SECRET_",
		sql("server: h, password: HOME"):                                   "begins with TAKT_SECRET_",
		sql("server: 'postgres://u:hidden@h/d'"):                           "with no scheme, user or password",
		sql("server: " + strings.Repeat("h", 254)):                         "not a host",
		sql("server: h, password: TAKT_SECRET_" + strings.Repeat("A", 65)): "not the name of a secret",
		sql("server: 'h:99999'"):                                           "not a host",
		sql("server: h, ca: hidden"):                                       "not a certificate",
		to("language: es"):                                                 "either email or webhook",
		to("email: 'a@h, b@h'"):                                            "not one e-mail address",
		to("email: a@h"):                                                   `missing key "mail"`,
		to("webhook: 'https://h/x'"):                                       `missing key "key"`,
		to("webhook: 'https://h?k=hidden', key: TAKT_SECRET_A"):            "may be a secret",
		to("webhook: 'file:///hidden', key: TAKT_SECRET_A"):                "not a web address",
		to("webhook: 'https://h', key: hidden"):                            "begins with TAKT_SECRET_",
		rule("when: broken, tell: {a: 1m}"):                                "starved",
		rule("when: down, tell: {b: 1m}"):                                  "there is no recipient",
		rule("when: down, tell: {a: 10}"):                                  "write 10m for minutes",
		rule("when: down, tell: {}"):                                       "tells nobody",
		rule("when: down, machines: [], tell: {a: 0s}"):                    "the list is empty",
		"{sql: {server: h, user: u, database: ''}}":                        "database is empty",
		rule("when: down, tell: {a: }"):                                    "is empty",
		rule("when: down, tell: {a: 200h}"):                                "0s to 168h",
		rule("when: down, priority: high, tell: {a: 1m}"):                  "only an alarm",
		rule("when: hold, machines: punch-1, tell: {a: 1m}"):               "remove machines",
		rule("when: down, machines: [punch], tell: {a: 1m}"):               "there is no machine",
	} {
		if _, err := withConnectors(text); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "hidden") {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}

func TestAServerHasTLSUnlessItIsOnLoopbackOrTheFileSaysOtherwise(t *testing.T) {
	for keys, want := range map[string]plant.Server{
		"server: broker":            {Host: "broker", Port: 8883, Secure: true},
		"server: broker, tls: no":   {Host: "broker", Port: 1883},
		"server: localhost":         {Host: "localhost", Port: 1883},
		"server: '[fd00::1]:18883'": {Host: "fd00::1", Port: 18883, Secure: true},
	} {
		p, err := withConnectors("{uns: {area: Línea_1, " + keys + "}}")
		if must.Do(t, err); p.Connectors.UNS.Server != want {
			t.Errorf("%s: got %+v", keys, p.Connectors.UNS.Server)
		}
	}
}

func TestAChangedConnectorIsToldAndLeavesTheLayout(t *testing.T) {
	before, err := plant.Load("")
	must.Do(t, err)
	after, err := withConnectors("{opcua: {listen: 'localhost:4840'}}")
	must.Do(t, err)
	if changes := after.Changes(before); !slices.Equal(changes, []string{"connector opcua added"}) || !after.SameLayout(before) {
		t.Errorf("got %q", changes)
	}
}
