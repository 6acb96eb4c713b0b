// Package starter writes a commented plant file that runs against the twin as it is, for a person to change.
package starter

import (
	_ "embed" // for the template
	"fmt"
	"io"
	"slices"
	"strings"
	"text/template"

	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/signal"
)

// FirstPort is that of the first Modbus module, on loopback. The others follow it.
const FirstPort = 5020

//go:embed plant.yaml.tmpl
var source string

var file = template.Must(template.New("plant").Parse(source))

// Config says what plant to write.
type Config struct {
	Site string
	// Machines are kinds. One that is repeated makes another machine.
	Machines []string
	// ByHand leaves out the feeders.
	ByHand bool
	Modbus bool
	Kinds  []kind.Info
	// Folders are those of the kinds that are files.
	Folders []string
}

type content struct {
	Site    string
	Modbus  bool
	Folders []string
	Modules []module
	Units   []unit
}

type module struct {
	Name   string
	Port   int
	Motion bool
	// Monitored marks a machine's own PLC, and Explained the first module that is driven, which gets the comments.
	Monitored, Explained bool
}

type unit struct {
	Name, Kind, Feeder, Module string
	// Wiring has whole lines, with their comments aligned.
	Wiring    []string
	Monitored bool
}

// Write writes the file.
func Write(w io.Writer, c Config) error {
	all := content{Site: c.Site, Modbus: c.Modbus, Folders: c.Folders}
	counts := map[string]int{}
	for _, name := range c.Machines {
		kind, ok := c.kind(name)
		if !ok || kind.Feeder {
			return c.unknown(name)
		}
		counts[name]++
		machine := unit{Name: fmt.Sprintf("%s-%d", name, counts[name])}
		feeder, fed := c.kind(kind.FedBy)
		if fed && !c.ByHand {
			machine.Feeder = machine.Name + "-feeder"
		}
		all.add(machine, kind)
		if machine.Feeder != "" {
			all.add(unit{Name: machine.Feeder}, feeder)
		}
	}
	if i := slices.IndexFunc(all.Modules, func(m module) bool { return !m.Monitored }); i >= 0 {
		all.Modules[i].Explained = true
	}
	return file.Execute(w, all)
}

func (c Config) unknown(name string) error {
	return fmt.Errorf("%q is no kind of machine: give --machine one of %s", name, strings.Join(append(Machines(c.Kinds), kind.Monitor), ", "))
}

// Machines returns the kinds of machine that Takt controls.
func Machines(kinds []kind.Info) (names []string) {
	for _, k := range kinds {
		if !k.Feeder && k.Name != kind.Monitor {
			names = append(names, k.Name)
		}
	}
	return names
}

func (c Config) kind(name string) (kind.Info, bool) {
	if i := slices.IndexFunc(c.Kinds, func(k kind.Info) bool { return k.Name == name }); i >= 0 {
		return c.Kinds[i], true
	}
	return kind.Info{}, false
}

func (c *content) add(u unit, info kind.Info) {
	u.Kind, u.Module, u.Monitored = info.Name, u.Name+"-io", info.Name == kind.Monitor
	channels := &channels{signals: info.Signals, plc: u.Monitored, motion: u.Name + "-motion", used: map[string]int{}}
	var wires, notes []string
	width := 0
	for _, d := range slices.Concat(info.Signals.Inputs, info.Signals.Outputs) {
		ref, _ := info.Signals.Find(d.Name)
		channel := channels.metric
		if c.Modbus {
			channel = channels.modbus
		}
		wire := d.Name + ": " + withDeadband(channel(ref), d.Deadband)
		if d.Replaces != "" {
			wire = "# " + wire
		}
		wires, notes = append(wires, wire), append(notes, note(ref))
		if !strings.Contains(wire, "{") {
			width = max(width, len(wire))
		}
	}
	for i, wire := range wires {
		u.Wiring = append(u.Wiring, fmt.Sprintf("%-*s # %s", width, wire, notes[i]))
	}
	c.Units, c.Modules = append(c.Units, u), append(c.Modules, module{Name: u.Module, Port: FirstPort + len(c.Modules), Monitored: u.Monitored})
	if channels.hasMotion {
		c.Modules = append(c.Modules, module{Name: channels.motion, Port: FirstPort + len(c.Modules), Motion: true})
	}
}

// withDeadband adds a deadband, if there is one, to a wire in its short or its long form.
func withDeadband(wire string, deadband float64) string {
	if deadband == 0 {
		return wire
	}
	keys, long := strings.CutSuffix(wire, "}")
	if !long {
		keys = "{channel: " + wire
	}
	return fmt.Sprintf("%s, deadband: %g}", keys, deadband)
}

func note(ref signal.Ref) string {
	text := ref.Label + ": " + ref.Meaning
	if ref.Unit != "" {
		text += " (" + ref.Unit + ")"
	}
	if ref.Replaces != "" {
		text += ", in place of " + ref.Replaces
	} else if ref.Optional {
		text += "; may be left out"
	}
	if ref.Keep {
		text += "; it keeps its value when tripped"
	} else if ref.Safe != 0 {
		text += fmt.Sprintf("; its safe value is %v", ref.Safe)
	}
	return text
}
