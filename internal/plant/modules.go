package plant

import (
	"fmt"
	"time"

	"github.com/taktworks/takt/internal/watchdog"
	"github.com/taktworks/takt/internal/yamlfile"
)

// The range of a module's watchdog. The least lets one heartbeat come late.
const (
	MinWatchdog = 2 * watchdog.Heartbeat
	MaxWatchdog = 10 * time.Second
)

// readModules reports whether it learnt every module's name.
func (r *reader) readModules(v yamlfile.Value) bool {
	entries, allNamed := v.List()
	names := nameLines{}
	for _, entry := range entries {
		keys, _ := entry.Mapping("name", "group", "watchdog")
		name := keys.Required("name", "punch-1-io")
		m := Module{
			Name:     readID("module", name),
			Group:    r.readGroup(keys.Optional("group")),
			Watchdog: readWatchdog(keys.Optional("watchdog")),
			Line:     entry.Line(),
		}
		if m.Name == "" {
			allNamed = false
		} else if names.claim("module", m.Name, name) {
			r.plant.Modules = append(r.plant.Modules, m)
		}
	}
	return allNamed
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

func readWatchdog(v yamlfile.Value) time.Duration {
	d, ok := v.Duration()
	if !ok {
		return watchdog.DefaultTimeout
	}
	if d < MinWatchdog || d > MaxWatchdog {
		v.Refuse(fmt.Sprintf("watchdog %v is out of range", d), fmt.Sprintf("use %v to %v", MinWatchdog, MaxWatchdog))
	}
	return d
}
