package plant

import (
	"fmt"
	"strings"

	"github.com/taktworks/takt/internal/yamlfile"
)

func (r *reader) readUnits(v yamlfile.Value) {
	entries, ok := v.List()
	if ok && len(entries) == 0 {
		v.Refuse("the plant has no units", "list at least one")
	}
	names := nameLines{}
	for _, entry := range entries {
		keys, _ := entry.Mapping("name", "kind", "feeder", "module", "wiring", "maintenance")
		name, kind := keys.Required("name", "punch-1"), keys.Required("kind", "punch")
		feeder, wiring := keys.Optional("feeder"), keys.Required("wiring", "{air_ok: I1}")
		u := Unit{
			Name: readName("unit", name), Kind: readReference("kind", kind), Feeder: readReference("feeder", feeder),
			Line: entry.Line(), KindLine: kind.Line(), FeederLine: feeder.Line(), WiringLine: wiring.Line(),
		}
		if reservedUnit(u.Name) {
			name.Refuse(fmt.Sprintf("unit name %q is reserved for a Takt service", u.Name), "choose another name")
		}
		r.readWiring(&u, keys, wiring)
		u.Maintenance = readMaintenance(keys.Optional("maintenance"))
		if u.Name != "" && names.claim("unit", u.Name, name) {
			r.plant.Units = append(r.plant.Units, u)
		}
	}
}

// readReference reads the name of something that is declared elsewhere.
func readReference(key string, v yamlfile.Value) string {
	name, ok := v.Text()
	if ok && name == "" {
		v.Refuse(fmt.Sprintf("%q is empty", key), "write a name between the quotes")
	}
	return name
}

// terminal is one channel of one module.
type terminal struct{ module, channel string }

func (r *reader) readWiring(u *Unit, keys yamlfile.Mapping, wiring yamlfile.Value) {
	module := keys.Optional("module")
	unitModule := r.useModule(u, module)
	entries, _ := wiring.Entries()
	wired := make(map[terminal]Wire, len(entries))
	for _, e := range entries {
		w := Wire{Signal: e.Key, Module: unitModule, Line: e.Value.Line()}
		channel, hasModule := e.Value, module.Present() || keys.Misspelt("module")
		if e.Value.IsMapping() {
			long, _ := e.Value.Mapping("module", "channel")
			channel = long.Required("channel", "I1")
			if own := long.Optional("module"); own.Present() || long.Misspelt("module") {
				w.Module, hasModule = r.useModule(u, own), true
			}
		} else if !channel.Present() {
			refuseNoChannel(w.Signal, channel)
			continue
		}
		if !hasModule {
			r.report.Add(u.Line, `missing key "module"`, "name the unit's module, or write each wire as {module: M, channel: C}")
		}
		if w.Channel = readChannel(w.Signal, channel); w.Channel == "" || w.Module == "" {
			continue
		}
		at := terminal{w.Module, w.Channel}
		if first, twice := wired[at]; twice {
			r.report.Add(max(first.Line, w.Line),
				fmt.Sprintf("channel %s is wired twice, to %s on line %d and %s on line %d", yamlfile.Quote(w.Channel),
					yamlfile.Quote(first.Signal), first.Line, yamlfile.Quote(w.Signal), w.Line),
				"give each signal its own channel")
			continue
		}
		wired[at] = w
		u.Wiring = append(u.Wiring, w)
	}
}

func readChannel(signal string, v yamlfile.Value) string {
	channel, ok := v.Text()
	switch {
	case !ok:
	case strings.TrimSpace(channel) == "":
		refuseNoChannel(signal, v)
	case strings.TrimSpace(channel) != channel || !printable(channel):
		v.Refuse(fmt.Sprintf("channel %s has a stray space or an invisible character", yamlfile.Quote(channel)), "type it again")
	case reservedChannel(channel):
		v.Refuse(fmt.Sprintf("channel %s is a reserved metric", yamlfile.Quote(channel)),
			"use a channel other than bdSeq, Node Control/... and Takt/...")
	default:
		return channel
	}
	return ""
}

func refuseNoChannel(signal string, v yamlfile.Value) {
	v.Refuse(fmt.Sprintf("signal %s has no channel", yamlfile.Quote(signal)), "write the module's name for the channel, such as I1")
}
