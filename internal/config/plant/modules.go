package plant

import (
	"cmp"
	"fmt"
	"time"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/watchdog"
)

// The range of a module's watchdog. The minimum allows for one late heartbeat.
const (
	MinWatchdog = 2 * watchdog.Heartbeat
	MaxWatchdog = 10 * time.Second
)

// The most that a module's other times may be.
const (
	maxStaleAfter = time.Minute
	maxReorder    = watchdog.Heartbeat
)

// Module is one edge I/O module. It serves one unit, and is a Sparkplug B edge node unless it has JSON.
type Module struct {
	// Name is also its Sparkplug edge node id.
	Name string
	// Group is its Sparkplug group id: the site, unless the file says otherwise.
	Group string
	// Watchdog is how long it may go without an output image.
	Watchdog time.Duration
	// StaleAfter is how long its inputs stay valid with no new report. If it is 0, Watchdog is used.
	StaleAfter time.Duration
	// Reorder is how long a Sparkplug message waits for one that it has overtaken.
	Reorder time.Duration
	// AcceptNoWatchdog lets it drive motion although it has no watchdog of its own.
	AcceptNoWatchdog bool
	// Modbus is set for a device that takt-edge polls, and JSON for one that speaks MQTT in its own way.
	Modbus *Modbus
	JSON   *JSON
	Line   int
}

// LacksWatchdog reports whether the file shows that it has none. A Sparkplug node says so only in its birth.
func (m *Module) LacksWatchdog() bool {
	return m.JSON != nil || m.Modbus != nil && m.Modbus.Watchdog == nil
}

// readModules reports whether it learnt every module's name.
func (r *reader) readModules(v yamlfile.Value) bool {
	entries, allNamed := v.List()
	names := nameLines{}
	for _, entry := range entries {
		keys, _ := entry.Mapping("name", "group", "watchdog", "stale_after", "reorder_timeout", "accept_no_watchdog", "modbus", "json")
		name := keys.Required("name", "punch-1-io")
		m := Module{
			Name:     readID("module", name),
			Group:    r.readGroup(keys.Optional("group")),
			Watchdog: readTime("watchdog", keys.Optional("watchdog"), watchdog.DefaultTimeout, MinWatchdog, MaxWatchdog),
			Line:     entry.Line(),
		}
		readLink(&m, keys)
		if m.Name == "" {
			allNamed = false
			continue
		}
		unique := names.claim("module", m.Name, name)
		if unique {
			r.plant.Modules = append(r.plant.Modules, m)
		}
	}
	r.modules = map[string]*Module{}
	for i := range r.plant.Modules {
		r.modules[r.plant.Modules[i].Name] = &r.plant.Modules[i]
	}
	return allNamed
}

// readLink reads how a module is reached.
func readLink(m *Module, keys yamlfile.Mapping) {
	m.StaleAfter = readTime("stale_after", keys.Optional("stale_after"), 0, MinWatchdog, maxStaleAfter)
	m.Reorder = readTime("reorder_timeout", keys.Optional("reorder_timeout"), 0, 0, maxReorder)
	m.AcceptNoWatchdog, _ = keys.Optional("accept_no_watchdog").Bool()
	switch modbus, json := keys.Optional("modbus"), keys.Optional("json"); {
	case modbus.Present() && json.Present():
		json.Refuse(`the module has both "modbus" and "json"`, "keep the one that it speaks")
	case modbus.Present():
		m.Modbus = readModbus(modbus, m.Watchdog)
	case json.Present():
		m.JSON, m.StaleAfter = readJSON(json), cmp.Or(m.StaleAfter, jsonStaleAfter)
	}
}

func (r *reader) readGroup(v yamlfile.Value) string {
	if !v.Present() {
		return r.plant.Site
	}
	group := readID("group", v)
	if group == "STATE" {
		v.Refuse(`group name "STATE" is reserved by Sparkplug`, "choose another name")
	}
	return group
}

func readTime(key string, v yamlfile.Value, usual, least, most time.Duration) time.Duration {
	d, ok := v.Duration()
	if ok && d >= least && d <= most {
		return d
	}
	if ok {
		v.Refuse(fmt.Sprintf("%s %v is out of range", key, d), fmt.Sprintf("use %v to %v", least, most))
	}
	return usual
}
