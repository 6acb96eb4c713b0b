// Package plant owns the plant file: the units, their edge modules and the wiring between them.
// It reads the file and reports each mistake with its line and a remedy.
package plant

import (
	"time"

	"github.com/taktworks/takt/internal/calendar"
	"github.com/taktworks/takt/internal/signal"
)

// Names that services other than units go by. No unit may have one of them.
const (
	LineName    = "line"
	GatewayName = "gateway"
	TwinName    = "twin"
	HMIName     = "hmi"
)

// Plant is a plant file that has been read and found consistent in itself.
type Plant struct {
	// File is the path it was read from, for messages.
	File     string
	Site     string
	Calendar calendar.Calendar
	// Reasons is nil if the file gives none.
	Reasons []Reason
	Modules []Module
	Units   []Unit
}

// Module is one edge I/O module: a Sparkplug B edge node. It serves one unit.
type Module struct {
	// Name is also its Sparkplug edge node id.
	Name string
	// Group is its Sparkplug group id: the site, unless the file says otherwise.
	Group string
	// Watchdog is how long it may go without an output image, and its inputs without news.
	Watchdog time.Duration
	Line     int
}

// Unit is one machine or feeder.
type Unit struct {
	Name string
	Kind string
	// Feeder names a machine's feeder; it is empty if the machine is loaded by hand.
	Feeder string
	// Feeds names the machine that a feeder serves. It follows from that machine's Feeder.
	Feeds  string
	Wiring []Wire
	// Maintenance is how its tasks differ from its kind's.
	Maintenance []TaskChange
	Line        int
	// KindLine, FeederLine and WiringLine are the lines of those keys, for messages.
	KindLine, FeederLine, WiringLine int
}

// Wire joins a signal to a channel of a module.
type Wire struct {
	Signal string
	Module string
	// Channel is the name of the module's Sparkplug metric.
	Channel string
	Line    int
}

// Kind is what the plant file needs to know of a kind of unit.
type Kind struct {
	Name    string
	Signals *signal.List
	// Feeder tells a kind of feeder from a kind of machine.
	Feeder bool
	// FedBy names the kind of feeder that suits a machine; it is empty if none does.
	FedBy string
	// Tasks are the maintenance that it needs.
	Tasks []Task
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

// MachineNames returns the names of the units that take orders.
func (p *Plant) MachineNames() []string {
	var names []string
	for _, u := range p.Units {
		if u.Feeds == "" {
			names = append(names, u.Name)
		}
	}
	return names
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
