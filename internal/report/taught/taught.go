// Package taught writes what a unit has measured as the settings block of a plant file.
package taught

import (
	"fmt"
	"slices"
	"strings"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/setting"
)

// indent is that of a unit's keys in the file that takt plant init writes.
const indent = "    "

// Block is the settings that a unit should be given, and the times that it could not measure.
type Block struct {
	Settings   []Setting    `json:"settings"`
	Unmeasured []Unmeasured `json:"unmeasured"`
}

// Setting is one line of a Block.
type Setting struct {
	Name   string  `json:"name"`
	Value  float64 `json:"value"`
	Before float64 `json:"before"`
	Unit   string  `json:"unit"`
	// Measurements is 0 for a value that is only kept from the plant file.
	Measurements uint64 `json:"measurements"`
}

// Unmeasured is a time that a unit can measure, and has not.
type Unmeasured struct {
	Name string `json:"name"`
	Why  string `json:"why"`
}

// From returns a unit's block. dry says that its cycles had no part.
func From(res *taktv1.GetSettingsResponse, dry bool) Block {
	why := "the cycles did not need it, or no sensor sees it end"
	if res.GetCycles() == 0 {
		why = "no cycle has ended"
	} else if dry {
		why = "a dry cycle leaves it out, or no sensor sees it end"
	}
	b, taught := Block{Settings: []Setting{}, Unmeasured: []Unmeasured{}}, control.Taught(res.GetSettings())
	for _, s := range res.GetSettings() {
		if i := slices.IndexFunc(taught, func(g setting.Given) bool { return g.Name == s.GetName() }); i >= 0 {
			b.Settings = append(b.Settings, Setting{s.GetName(), taught[i].Value, s.GetValue(), s.GetUnit(), s.GetMeasurements()})
		}
		if s.GetMeasurable() && s.GetMeasured() == 0 {
			b.Unmeasured = append(b.Unmeasured, Unmeasured{s.GetName(), why})
		}
	}
	return b
}

// String returns the block as YAML, indented to stand under a unit.
func (b Block) String() string {
	var text strings.Builder
	if len(b.Settings) == 0 {
		fmt.Fprintln(&text, indent+"settings: {}")
	} else {
		fmt.Fprintln(&text, indent+"settings:")
	}
	width := 0
	for _, s := range b.Settings {
		width = max(width, len(s.entry()))
	}
	for _, s := range b.Settings {
		comment := "was " + setting.Format(s.Before, s.Unit)
		if s.Measurements == 0 {
			comment = "kept"
		}
		fmt.Fprintf(&text, "%s  %-*s  # %s\n", indent, width, s.entry(), comment)
	}
	for _, u := range b.Unmeasured {
		fmt.Fprintf(&text, "%s  # %s was not measured: %s\n", indent, u.Name, u.Why)
	}
	return text.String()
}

func (s Setting) entry() string { return s.Name + ": " + setting.Format(s.Value, s.Unit) }
