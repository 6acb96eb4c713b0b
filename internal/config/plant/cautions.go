package plant

import (
	"fmt"
	"strings"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/signal"
)

// Cautions returns what is allowed in a plant that has passed Check, but wants a second look before a machine is wired.
func (p *Plant) Cautions(lists signal.Lists) (cautions []yamlfile.Fault) {
	for _, m := range p.Modules {
		add := func(cause, remedy string) {
			cautions = append(cautions, yamlfile.Fault{File: p.File, Line: m.Line, Cause: "module " + yamlfile.Quote(m.Name) + " " + cause, Remedy: remedy})
		}
		u := p.UnitOf(m.Name)
		if u == nil {
			add("has no wires", "remove it, unless it is a spare")
			continue
		}
		links := u.Links(m.Name, lists[u.Kind])
		if moving := named(links, func(l Link) bool { return l.Ref.Moves() }); m.AcceptNoWatchdog && moving != "" {
			add("may keep "+moving+" on when Takt is cut off", "make sure that this can harm nobody")
		}
		if m.JSON != nil && m.JSON.Preset != "" {
			add("has the preset "+m.JSON.Preset+", which was written from manuals and not tried on a module", "compare it with what the module sends")
		}
		if m.StaleAfter > m.Watchdog && named(links, func(l Link) bool { return !l.Ref.Output }) != "" {
			add(fmt.Sprintf("may have inputs up to %v old", m.StaleAfter), "wire nothing to it that a sequence or an interlock has to see at once")
		}
		notOff := named(links, func(l Link) bool {
			return l.Ref.Moves() && l.Ref.Type != signal.Table && (l.Ref.Keep || l.ToRaw(l.Ref.Type, l.Ref.Safe) != 0)
		})
		if (m.Modbus != nil || m.JSON != nil) && notOff != "" {
			add("is not safe with "+notOff+" at 0, which is what most devices fall back to", "set the device's fault values to raw_safe of takt io list")
		}
	}
	return cautions
}

func named(links []Link, wanted func(Link) bool) string {
	var names []string
	for _, l := range links {
		if wanted(l) {
			names = append(names, l.Signal)
		}
	}
	return strings.Join(names, ", ")
}
