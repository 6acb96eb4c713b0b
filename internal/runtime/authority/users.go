package authority

import (
	"fmt"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/access"
	"github.com/taktworks/takt/internal/eventlog/event"
)

// grant is what one user of a NATS server may do. All else is refused.
type grant struct {
	publish, subscribe []string
	// except takes subjects out of publish.
	except []string
}

func (g *grant) send(subjects ...string) { g.publish = append(g.publish, subjects...) }
func (g *grant) hear(subjects ...string) { g.subscribe = append(g.subscribe, subjects...) }

const usersHead = "# Written by takt access, which will overwrite any edit.\n"

const plantAccount = access.PlantAccount + ` {
  jetstream: enabled
  exports = [{stream: %q}, {service: "$JS.API.>", response_type: stream}, {service: "$JS.ACK.>"}]
%s}
`

const mesAccount = `"MES_%s" {
  imports = [
    {stream: {account: PLANT, subject: %q}}
    {service: {account: PLANT, subject: "$JS.API.>"}}
    {service: {account: PLANT, subject: "$JS.ACK.>"}}
  ]
%s}
`

func (r *register) brokerUsers() []byte {
	return fmt.Appendf(nil, usersHead+"authorization {\n%s}\n", users(r.Members, "MQTT", r.onBroker))
}

// busUsers gives each MES an account of its own, so that the reply subjects it names are not the plant's.
func (r *register) busUsers() []byte {
	own := slices.DeleteFunc(slices.Clone(r.Members), func(m *member) bool { return m.Role == access.MES })
	text := fmt.Appendf(nil, usersHead+"accounts {\n"+plantAccount, event.AllSubjects, users(own, "STANDARD", r.onBus))
	for _, m := range r.Members {
		if m.Role == access.MES {
			text = fmt.Appendf(text, mesAccount, m.Name, event.AllSubjects, users([]*member{m}, "STANDARD", r.onBus))
		}
	}
	return append(text, "}\n"...)
}

// users returns a NATS list of users. A member with an empty grant cannot even connect.
func users(members []*member, connectionType string, grantOf func(*member) grant) []byte {
	text := []byte("  users = [\n")
	for _, m := range members {
		// To NATS, an empty list allows everything.
		g := grantOf(m)
		if len(g.publish) == 0 || len(g.subscribe) == 0 {
			continue
		}
		text = fmt.Appendf(text, "    {\n      user: %s\n      allowed_connection_types: [%s]\n      permissions: {\n",
			quote(m.uri().String()), quote(connectionType))
		text = fmt.Appendf(text, "        publish: {\n%s%s        }\n        subscribe: {\n%s        }\n      }\n    }\n",
			list("allow", g.publish), list("deny", g.except), list("allow", g.subscribe))
	}
	return append(text, "  ]\n"...)
}

func list(key string, subjects []string) string {
	if len(subjects) == 0 {
		return ""
	}
	var text strings.Builder
	for _, s := range subjects {
		fmt.Fprintf(&text, "            %s\n", quote(s))
	}
	return fmt.Sprintf("          %s: [\n%s          ]\n", key, &text)
}

// quote knows only the escapes that NATS does. Names hold no unprintable character.
func quote(text string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text) + `"`
}
