package plant

import (
	"fmt"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/register"
	"github.com/taktworks/takt/internal/config/yamlfile"
)

// Wire joins a signal to a channel of a module.
type Wire struct {
	Signal string
	Module string
	// Channel is the name of the module's Sparkplug metric, or what fills {channel} in its JSON mapping.
	Channel string
	// Device is the Sparkplug device that has the metric; it is empty for the node itself.
	Device string
	// Point is what Channel means on a Modbus module.
	Point register.Point
	Conditioning
	Line int
}

// terminal is one channel of one module.
type terminal struct{ module, device, channel string }

var (
	modbusKeys       = []string{"type", "word_order", "debounce"}
	conditioningKeys = []string{"invert", "scale", "offset", "valid_min", "valid_max"}
	wireKeys         = slices.Concat([]string{"module", "channel", "device"}, modbusKeys, conditioningKeys)
)

func (r *reader) readWiring(u *Unit, keys yamlfile.Mapping, wiring yamlfile.Value) {
	module := keys.Optional("module")
	unitModule := r.useModule(u, module)
	entries, _ := wiring.Entries()
	wired := make(map[terminal]Wire, len(entries))
	for _, e := range entries {
		w := Wire{Signal: e.Key, Module: unitModule, Line: e.Value.Line()}
		channel, hasModule := e.Value, module.Present() || keys.Misspelt("module")
		var long yamlfile.Mapping
		if e.Value.IsMapping() {
			long, _ = e.Value.Mapping(wireKeys...)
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
		w.Channel = readChannel(w.Signal, channel)
		if w.Channel == "" || w.Module == "" {
			continue
		}
		usable := r.readOptions(&w, channel, long)
		if !usable {
			continue
		}
		at := terminal{w.Module, w.Device, w.Channel}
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

// readOptions reads what a wire's sort of module allows, and reports whether its channel is usable there.
func (r *reader) readOptions(w *Wire, channel yamlfile.Value, keys yamlfile.Mapping) bool {
	refuse := func(sort, remedy string, unused ...string) {
		for _, key := range unused {
			if v := keys.Optional(key); v.Present() {
				v.Refuse(fmt.Sprintf("%q has no meaning on a %s module", key, sort), remedy)
			}
		}
	}
	switch m := r.modules[w.Module]; {
	case m == nil:
	case m.Modbus != nil:
		refuse("Modbus", "remove it", "device")
		w.Conditioning = readConditioning(keys)
		return m.Modbus.readPoint(w, channel, keys)
	case m.JSON != nil:
		refuse("JSON", "remove it", append([]string{"device"}, modbusKeys...)...)
		w.Conditioning = readConditioning(keys)
		return m.JSON.checkChannel(w.Channel, channel)
	default:
		refuse("Sparkplug", `set that in the node, or give the module its "modbus" or "json"`, slices.Concat(modbusKeys, conditioningKeys)...)
		w.Device = readID("device", keys.Optional("device"))
	}
	return true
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
