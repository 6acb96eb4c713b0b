package authority

import (
	"fmt"
	"strings"
)

// grant is what one user of a NATS server may do. All else is refused.
type grant struct {
	publish, subscribe []string
	// except takes subjects out of publish.
	except []string
}

func (g *grant) send(subjects ...string) { g.publish = append(g.publish, subjects...) }
func (g *grant) hear(subjects ...string) { g.subscribe = append(g.subscribe, subjects...) }

// users returns a NATS authorization block. A member with an empty grant cannot even connect.
func (r *register) users(connectionType string, grantOf func(*member) grant) []byte {
	text := []byte("# Written by takt access, which will overwrite any edit.\nauthorization {\n  users = [\n")
	for _, m := range r.Members {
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
	return append(text, "  ]\n}\n"...)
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
