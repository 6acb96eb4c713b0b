package plant

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

// staleSafety is the age beyond which a safety contact's last report is worth a caution, whatever the watchdog.
const staleSafety = time.Second

// cautions collects what wants a second look.
type cautions struct {
	plant *Plant
	found []yamlfile.Fault
}

func (c *cautions) add(line int, cause, remedy string) {
	c.found = append(c.found, yamlfile.Fault{File: c.plant.File, Line: line, Cause: cause, Remedy: remedy})
}

// Cautions returns what is allowed in a plant that has passed Check, but wants a second look before a machine is wired.
// They are in the order of their lines.
func (p *Plant) Cautions(kinds []kind.Info) []yamlfile.Fault {
	c := cautions{plant: p}
	for _, m := range p.Modules {
		if p.UnitOf(m.Name) == nil {
			c.add(m.Line, "module "+yamlfile.Quote(m.Name)+" has no wires", "remove it, unless it is a spare")
		}
	}
	for i := range p.Units {
		u := &p.Units[i]
		info := kinds[slices.IndexFunc(kinds, func(k kind.Info) bool { return k.Name == u.Kind })]
		signals := u.Fitting.Signals(info.Signals)
		for _, m := range p.ModulesOf(u) {
			links := u.Links(m.Name, signals)
			c.judgeModule(m, links)
			for _, l := range links {
				c.judgeWire(u, m, l)
			}
		}
		if info.Try != nil {
			c.judgeFitting(u, signals, info.Try(u.Fitting))
		}
	}
	slices.SortStableFunc(c.found, func(a, b yamlfile.Fault) int { return a.Line - b.Line })
	return c.found
}

func (c *cautions) judgeModule(m Module, links []Link) {
	add := func(cause, remedy string) { c.add(m.Line, "module "+yamlfile.Quote(m.Name)+" "+cause, remedy) }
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
		if !l.Ref.Moves() || l.Ref.Type == signal.Table {
			return false
		}
		raw := l.ToRaw(l.Ref.Type, l.Ref.Safe)
		if m.Modbus == nil && m.JSON == nil {
			// A node is built to the kind's safe values, but cannot know how the plant file changes them.
			return raw != l.Ref.Safe && !l.Ref.Keep
		}
		return raw != 0 || l.Ref.Keep
	})
	if notOff != "" {
		add("is not safe with "+notOff+" at 0, which is what most devices fall back to", "set the device's fault values to raw_safe of takt io list")
	}
}

func (c *cautions) judgeWire(u *Unit, m Module, l Link) {
	add := func(cause, remedy string) {
		c.add(l.Line, fmt.Sprintf("%s of %q %s", describe(l.Ref.Def), u.Name, cause), remedy)
	}
	if l.Invert && l.Ref.Safety {
		add("is inverted, so a broken wire would read as safe", `use a contact that is closed while it is safe, and remove "invert"`)
	}
	if l.Invert && l.Ref.Moves() {
		add("is inverted, so a broken wire or a module with no power would switch it on", `wire it to act when its channel is on, and remove "invert"`)
	}
	if age := cmp.Or(m.StaleAfter, m.Watchdog); l.Ref.Safety && age > min(m.Watchdog, staleSafety) {
		add(fmt.Sprintf("may still read as safe %v after module %s has fallen silent", age, yamlfile.Quote(m.Name)),
			fmt.Sprintf("wire it to a module whose stale_after is at most its watchdog, and at most %v", staleSafety))
	}
}

func (c *cautions) judgeFitting(u *Unit, signals *signal.List, trial kind.Trial) {
	for _, a := range u.Fitting.Absent {
		for _, d := range trial.Dispensable {
			if d.Input == a.Input {
				c.add(a.Line, fmt.Sprintf("%q of %q has no sensor, so %s", a.Input, u.Name, d.Cost),
					"fit one, unless that can do no harm"+c.plant.orKeepChannel(u))
			}
		}
	}
	settle, declared := trial.Settings.Find(setting.Settle)
	for _, w := range u.Wiring {
		if ref, _ := signals.Find(w.Signal); declared && !ref.Safety && w.Debounce > setting.Duration(settle.Value) {
			c.add(w.Line, fmt.Sprintf("%q of %q is seen %v late, and inputs that change together may disagree for only %v",
				w.Signal, u.Name, w.Debounce, setting.Duration(settle.Value)), "shorten its debounce, or raise the setting "+settle.Name)
		}
	}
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
