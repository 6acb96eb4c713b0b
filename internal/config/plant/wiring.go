package plant

import (
	"fmt"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/register"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/kind"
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
	modbusKeys = []string{"type", "word_order"}
	wireKeys   = slices.Concat([]string{"module", "channel", "device", "invert", "debounce", "scale", "offset", "valid_min", "valid_max", "deadband"}, modbusKeys)
)

// wireReader reads one unit's wires.
type wireReader struct {
	*reader

	unit *Unit
	// module is the unit's own. hasModule is set even if its key is misspelt.
	module    string
	hasModule bool
	wired     map[terminal]Wire
	// lines has every key under wiring.
	lines nameLines
}

// readWiring reads the wires of the kind's signals, and then the extra outputs.
func (r *reader) readWiring(u *Unit, keys yamlfile.Mapping, wiring yamlfile.Value) {
	module := keys.Optional("module")
	entries, _ := wiring.Entries()
	wires := wireReader{
		reader: r, unit: u, module: r.useModule(u, module), hasModule: module.Present() || keys.Misspelt("module"),
		wired: make(map[terminal]Wire, len(entries)), lines: make(nameLines, len(entries)),
	}
	for _, e := range entries {
		wires.lines[e.Key] = e.Value.Line()
		switch {
		case e.Value.IsMapping():
			long, _ := e.Value.Mapping(wireKeys...)
			wires.readWire(e, long.Required("channel", "I1"), long)
		case !e.Value.Present():
			refuseNoChannel(e.Key, e.Value)
		case saysNoSensor(e.Value):
			u.Fitting.Absent = append(u.Fitting.Absent, kind.Absence{Input: e.Key, Line: e.Value.Line()})
		default:
			wires.readWire(e, e.Value, yamlfile.Mapping{})
		}
	}
	wires.readOutputs(keys.Optional("outputs"))
}

// readWire adds a wire to the unit. keys is empty for the short form.
func (r *wireReader) readWire(e yamlfile.Entry, channel yamlfile.Value, keys yamlfile.Mapping) {
	w := Wire{Signal: e.Key, Module: r.module, Line: e.Value.Line()}
	if own := keys.Optional("module"); own.Present() || keys.Misspelt("module") {
		w.Module = r.useModule(r.unit, own)
	} else if !r.hasModule {
		r.report.Add(r.unit.Line, `missing key "module"`, "name the unit's module, or write each wire as {module: M, channel: C}")
	}
	w.Channel = readChannel(w.Signal, channel)
	if w.Channel == "" || w.Module == "" {
		return
	}
	usable := r.readOptions(&w, channel, keys)
	if !usable {
		return
	}
	at := terminal{w.Module, w.Device, w.Channel}
	if first, twice := r.wired[at]; twice {
		r.report.Add(max(first.Line, w.Line),
			fmt.Sprintf("channel %s is wired twice, to %s on line %d and %s on line %d", yamlfile.Quote(w.Channel),
				yamlfile.Quote(first.Signal), first.Line, yamlfile.Quote(w.Signal), w.Line),
			"give each signal its own channel")
		return
	}
	r.wired[at] = w
	r.unit.Wiring = append(r.unit.Wiring, w)
	r.unit.Fitting.Wired = append(r.unit.Fitting.Wired, w.Signal)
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
	w.Conditioning = readConditioning(keys)
	switch m := r.modules[w.Module]; {
	case m == nil:
	case m.Modbus != nil:
		refuse("Modbus", "remove it", "device")
		return m.Modbus.readPoint(w, channel, keys)
	case m.JSON != nil:
		refuse("JSON", "remove it", append([]string{"device"}, modbusKeys...)...)
		return m.JSON.checkChannel(w.Channel, channel)
	default:
		refuse("Sparkplug", `remove it, or give the module its "modbus"`, modbusKeys...)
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
