package plant

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/kind"
)

const (
	maxFaultCodes = 2000
	maxFaultBytes = 200
)

// Monitored reports whether the unit is a machine that keeps its own PLC.
func (u *Unit) Monitored() bool { return u.Kind == kind.Monitor }

func readFaultCodes(u *Unit, v yamlfile.Value) map[int64]string {
	entries, _ := v.Entries()
	switch {
	case len(entries) == 0:
		return nil
	case !u.Monitored():
		v.Refuse(fmt.Sprintf(`only a unit of kind %q has "fault_codes"`, kind.Monitor), "remove them")
		return nil
	case len(entries) > maxFaultCodes:
		v.Refuse(fmt.Sprintf("there are %d fault codes", len(entries)), fmt.Sprintf("keep at most %d", maxFaultCodes))
		return nil
	}
	codes := make(map[int64]string, len(entries))
	for _, e := range entries {
		code, err := strconv.ParseInt(e.Key, 10, 64)
		words, isText := e.Value.Text()
		words = strings.TrimSpace(words)
		switch {
		case err != nil || code == 0:
			e.Value.Refuse(yamlfile.Quote(e.Key)+" is not a fault code", "use a whole decimal number other than 0, as in 17: Jam at the infeed")
		case codes[code] != "":
			e.Value.Refuse(fmt.Sprintf("fault code %d is there twice", code), "take one out")
		case !isText:
			// Text has reported that.
		case words == "" || len(words) > maxFaultBytes || strings.ContainsFunc(words, func(c rune) bool { return !unicode.IsGraphic(c) }):
			e.Value.Refuse(fmt.Sprintf("the words for fault code %d are not usable", code), fmt.Sprintf("write 1 to %d bytes of printable text on one line", maxFaultBytes))
		default:
			codes[code] = words
		}
	}
	return codes
}

// checkMonitored refuses whatever would make Takt write to a monitored machine.
func (r *reader) checkMonitored() {
	for i := range r.plant.Units {
		u := &r.plant.Units[i]
		if !u.Monitored() {
			continue
		}
		for _, o := range u.Fitting.Outputs {
			r.report.Add(o.Line, fmt.Sprintf("%q is only monitored, so it cannot have the output %s", u.Name, yamlfile.Quote(o.Name)), `remove "outputs"`)
		}
		for _, m := range r.plant.ModulesOf(u) {
			if m.Modbus != nil && m.Modbus.Watchdog != nil {
				r.report.Add(m.Line, fmt.Sprintf("module %s has a watchdog to write to, and %q is only monitored", yamlfile.Quote(m.Name), u.Name),
					`remove "device_watchdog"`)
			}
		}
	}
}
