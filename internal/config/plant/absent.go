package plant

import (
	"fmt"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/signal"
)

// NoSensor stands in place of the channel of an input that a unit has no sensor for.
const NoSensor = "none"

func saysNoSensor(v yamlfile.Value) bool {
	text, _ := v.Text()
	return strings.EqualFold(text, NoSensor)
}

// checkAbsent refuses a signal that the unit cannot do without. A service that cannot try the kind's program passes a
// nil trial, and refuses only what no kind can do without.
func (p *Plant) checkAbsent(report *yamlfile.Report, u *Unit, signals *signal.List, trial *kind.Trial) {
	remedy := "give it a channel"
	var dispensable []string
	if trial != nil {
		for _, d := range trial.Dispensable {
			dispensable = append(dispensable, d.Input)
		}
	}
	if dispensable != nil {
		remedy += " (only " + strings.Join(dispensable, ", ") + " may be none)"
	}
	for _, a := range u.Fitting.Absent {
		var reason string
		switch ref, known := signals.Find(a.Input); {
		case !known:
			// checkWired reports that.
			continue
		case u.Fitting.LeavesOut(signals, ref.Def):
			continue
		case ref.Output:
			reason = describe(ref.Def) + " is an output, not a sensor"
		case ref.Safety:
			reason = describe(ref.Def) + " is a safety contact, which is never left out"
		case ref.Type != signal.Digital || trial != nil && !slices.Contains(dispensable, a.Input):
			reason = fmt.Sprintf("kind %q cannot work without %s", u.Kind, describe(ref.Def))
		default:
			continue
		}
		report.Add(a.Line, reason, remedy+p.orKeepChannel(u))
	}
}

// orKeepChannel ends a remedy about an absent sensor, where the unit's module could have a channel of that name.
func (p *Plant) orKeepChannel(u *Unit) string {
	if slices.ContainsFunc(p.ModulesOf(u), func(m Module) bool { return m.Modbus == nil }) {
		return "; if its channel is called none, write {channel: none}"
	}
	return ""
}
