// Package plant owns the plant file: the units, their edge modules and the wiring between them.
// It reads the file and reports each mistake with its line and a remedy.
package plant

import (
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/setting"
)

// Names that services other than units go by. No unit may have one of them.
const (
	LineName    = "line"
	GatewayName = "gateway"
	TwinName    = "twin"
	HMIName     = "hmi"
	EdgeName    = "edge"
)

// Plant is a plant file that has been read and found consistent in itself.
type Plant struct {
	// File is the path it was read from, for messages.
	File string
	// Text is the whole file in UTF-8.
	Text     string
	Site     string
	Calendar calendar.Calendar
	// Reasons is nil if the file gives none.
	Reasons []Reason
	// Kinds are the folders of the kinds that are files.
	Kinds      []KindFolder
	Modules    []Module
	Units      []Unit
	Connectors Connectors
	Written    Written
	// SiteLine is for messages.
	SiteLine int
}

// Unit is one machine or feeder.
type Unit struct {
	Name string
	Kind string
	// Feeder names a machine's feeder; it is empty if the machine is loaded by hand.
	Feeder string
	// Feeds names the machine that a feeder serves. It follows from that machine's Feeder.
	Feeds string
	// Gateway names the gateway that serves it; it is empty for the plant's usual one.
	Gateway string
	// Wiring has the wires of its extra outputs too, and none for an absent sensor.
	Wiring []Wire
	// Fitting is how its settings, its sensors and its outputs differ from its kind's. It has no Filters: those follow from Wiring.
	Fitting kind.Fitting
	// Twin is how its twin differs. No controller reads it.
	Twin []setting.Given
	// Maintenance is how its tasks differ from its kind's.
	Maintenance []kind.TaskChange
	// Inspection is what people check on its parts, and how those are packed.
	Inspection kind.Inspection
	// Simulated or Wired is set by takt up, which knows whether the unit is a twin. The file has no key for them.
	Simulated, Wired bool
	Line             int
	// KindLine, FeederLine and WiringLine are the lines of those keys, for messages.
	KindLine, FeederLine, WiringLine int
}

// Unit returns the named unit, or nil.
func (p *Plant) Unit(name string) *Unit {
	for i := range p.Units {
		if p.Units[i].Name == name {
			return &p.Units[i]
		}
	}
	return nil
}

// UnitNames returns the units' names in the file's order.
func (p *Plant) UnitNames() []string {
	names := make([]string, len(p.Units))
	for i, u := range p.Units {
		names[i] = u.Name
	}
	return names
}

// Machines returns the units that take orders.
func (p *Plant) Machines() (machines []*Unit) {
	for i := range p.Units {
		if p.Units[i].Feeds == "" {
			machines = append(machines, &p.Units[i])
		}
	}
	return machines
}

// MachineNames returns the machines' names.
func (p *Plant) MachineNames() (names []string) {
	for _, u := range p.Machines() {
		names = append(names, u.Name)
	}
	return names
}

// Machine returns the named machine, or an error that lists the machines.
func (p *Plant) Machine(name string) (*Unit, error) {
	if u := p.Unit(name); u != nil && u.Feeds == "" {
		return u, nil
	}
	return nil, phrase.Errorf("there is no machine %q: choose one of %s", name, strings.Join(p.MachineNames(), ", "))
}

// ModulesOf returns the modules that a unit is wired to, in the file's order.
func (p *Plant) ModulesOf(u *Unit) []Module {
	var modules []Module
	for _, m := range p.Modules {
		for _, w := range u.Wiring {
			if w.Module == m.Name {
				modules = append(modules, m)
				break
			}
		}
	}
	return modules
}

// Module returns the named module, or nil.
func (p *Plant) Module(name string) *Module {
	for i := range p.Modules {
		if p.Modules[i].Name == name {
			return &p.Modules[i]
		}
	}
	return nil
}

// UnitOf returns the unit that a module serves, or nil if it is spare.
func (p *Plant) UnitOf(module string) *Unit {
	for i := range p.Units {
		if slices.ContainsFunc(p.Units[i].Wiring, func(w Wire) bool { return w.Module == module }) {
			return &p.Units[i]
		}
	}
	return nil
}

// WiresOn returns the unit's wires on one module.
func (u *Unit) WiresOn(module string) []Wire {
	return slices.DeleteFunc(slices.Clone(u.Wiring), func(w Wire) bool { return w.Module != module })
}

// Gateways returns the names of the gateways that serve a unit, in order. The usual one's is empty.
func (p *Plant) Gateways() []string {
	var names []string
	for _, u := range p.Units {
		names = append(names, u.Gateway)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
