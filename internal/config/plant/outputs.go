package plant

import (
	"fmt"
	"regexp"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/kind"
)

const (
	maxOutputs    = 16
	maxEveryParts = 1_000_000
	// minPulse lasts through the slowest poll of a Modbus device.
	minPulse = maxPoll
	maxPulse = time.Minute
)

var (
	outputKeys = slices.Concat(wireKeys, []string{"during", "every_parts", "pulse"})
	// signalName is how the kinds name their signals.
	signalName = regexp.MustCompile(`^[a-z][a-z0-9]*(_[a-z0-9]+)*$`)
)

// readOutputs reads a unit's extra outputs, after its wiring. Each has a wire like any other signal's.
func (r *wireReader) readOutputs(v yamlfile.Value) {
	entries, _ := v.Entries()
	if len(entries) > maxOutputs {
		v.Refuse(fmt.Sprintf("the unit has %d extra outputs", len(entries)), fmt.Sprintf("keep to %d", maxOutputs))
		return
	}
	for _, e := range entries {
		name := yamlfile.Quote(e.Key)
		switch line, wired := r.lines[e.Key]; {
		case !signalName.MatchString(e.Key) || len(e.Key) > maxName:
			e.Value.Refuse("output name "+name+" is not valid",
				fmt.Sprintf("use up to %d lower-case letters, digits and underscores, as in blow_off", maxName))
		case wired:
			e.Value.Refuse(fmt.Sprintf("output %s is under wiring too, on line %d", name, line),
				`keep a signal of the kind under "wiring", and an extra output under "outputs"`)
		case !e.Value.IsMapping():
			refuseNoCue(e)
		default:
			keys, _ := e.Value.Mapping(outputKeys...)
			r.readWire(e, keys.Required("channel", "Q11"), keys)
			r.unit.Fitting.Outputs = append(r.unit.Fitting.Outputs, readOutput(e, keys))
		}
	}
}

// readOutput reads when an extra output is on.
func readOutput(e yamlfile.Entry, keys yamlfile.Mapping) kind.Output {
	o := kind.Output{Name: e.Key, Line: e.Value.Line()}
	during := keys.Optional("during")
	switch counted := keys.Optional("every_parts").Present() || keys.Optional("pulse").Present(); {
	case during.Present() && counted:
		during.Refuse(fmt.Sprintf(`output %s has "during" as well as "every_parts" or "pulse"`, yamlfile.Quote(e.Key)),
			`keep either "during", or "every_parts" and "pulse"`)
	case during.Present():
		o.During = readReference("during", during)
	case counted:
		every, _ := keys.Required("every_parts", "50").Whole(1, maxEveryParts)
		o.EveryParts, o.Pulse = uint64(every), readTime("pulse", keys.Required("pulse", "300ms"), 0, minPulse, maxPulse)
	case !keys.Misspelt("during") && !keys.Misspelt("every_parts"):
		refuseNoCue(e)
	}
	return o
}

func refuseNoCue(e yamlfile.Entry) {
	e.Value.Refuse(fmt.Sprintf("output %s does not say when it is on", yamlfile.Quote(e.Key)),
		"write it like {channel: Q11, during: MOTION} or {channel: Q12, every_parts: 50, pulse: 300ms}")
}

// checkOutputNames keeps a signal of the kind from being wired as an extra output.
func checkOutputNames(report *yamlfile.Report, u *Unit, info kind.Info) {
	for _, o := range u.Fitting.Outputs {
		if ref, taken := info.Signals.Find(o.Name); taken {
			report.Add(o.Line, fmt.Sprintf("kind %q already has the signal %s", info.Name, describe(ref.Def)),
				`move it under "wiring" with only its channel, or choose another name`)
		}
	}
}

func checkCues(report *yamlfile.Report, u *Unit, cues []string) {
	for _, o := range u.Fitting.Outputs {
		if o.During != "" && !slices.Contains(cues, o.During) {
			report.Add(o.Line, fmt.Sprintf("kind %q has no motion or step %s", u.Kind, yamlfile.Quote(o.During)), suggestNearest(o.During, cues))
		}
	}
}
