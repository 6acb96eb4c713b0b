package plant

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"

	"github.com/taktworks/takt/internal/config/yamlfile"
)

const (
	// maxName leaves room for a prefix and a suffix within Kubernetes' 63 characters.
	maxName = 48
	maxID   = 128
)

// safeName is at once a NATS subject token, an MQTT topic level and a Kubernetes name.
var safeName = regexp.MustCompile(`^[a-z0-9]([a-z0-9-]*[a-z0-9])?$`)

// readName reads the name of the site or a unit. It returns even a bad one, so that
// references to it are not faults too.
func readName(what string, v yamlfile.Value) string {
	name, ok := v.Text()
	if ok {
		checkName(what, name, v)
	}
	return name
}

func checkName(what, name string, v yamlfile.Value) {
	switch {
	case !safeName.MatchString(name):
		v.Refuse(fmt.Sprintf("%s name %s is not valid", what, yamlfile.Quote(name)),
			"use lower-case letters and digits, with hyphens between them")
	case len(name) > maxName:
		v.Refuse(fmt.Sprintf("%s name %s is too long", what, yamlfile.Quote(name)), fmt.Sprintf("use at most %d characters", maxName))
	}
}

// readID reads a Sparkplug group or edge node id. Sparkplug forbids / + and #; spaces, * and >
// do not survive the MQTT listener of NATS.
func readID(what string, v yamlfile.Value) string {
	id, ok := v.Text()
	switch {
	case !ok:
	case id == "" || strings.ContainsAny(id, "/+#*> ") || !printable(id):
		v.Refuse(fmt.Sprintf("%s name %s is not a safe Sparkplug id", what, yamlfile.Quote(id)),
			"use a name with no spaces and none of / + # * >")
	case len(id) > maxID:
		v.Refuse(fmt.Sprintf("%s name %s is too long", what, yamlfile.Quote(id)), fmt.Sprintf("use at most %d bytes", maxID))
	}
	return id
}

func printable(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) })
}

func reservedUnit(name string) bool {
	return name == LineName || name == GatewayName || name == TwinName || name == HMIName || name == EdgeName
}

// reservedChannel reports whether a metric belongs to Sparkplug's session or to Takt's watchdog.
func reservedChannel(channel string) bool {
	return channel == "bdSeq" || strings.HasPrefix(channel, "Node Control/") || strings.HasPrefix(channel, "Takt/")
}

// nameLines holds the line that first took each name.
type nameLines map[string]int

// claim takes a name, or refuses it if it is taken.
func (n nameLines) claim(what, name string, v yamlfile.Value) bool {
	if first, taken := n[name]; taken {
		v.Refuse(fmt.Sprintf("%s name %s is already used on line %d", what, yamlfile.Quote(name), first),
			fmt.Sprintf("give each %s its own name", what))
		return false
	}
	n[name] = v.Line()
	return true
}
