// Package setting owns the numbers that differ between two units of one kind.
// A program declares each setting by reading it from a Sheet, so the list of settings cannot differ from those in use.
package setting

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/taktworks/takt/sdk/phrase"
)

// Seconds is the unit of every time.
const Seconds = "s"

// The ends of the names of a motion's two settings.
const (
	Travel  = ".travel"
	Timeout = ".timeout"
)

// Settle names the setting for how long two inputs may disagree, which every unit has.
const Settle = "inputs.settle"

// Given is a value from the plant file.
type Given struct {
	Name  string
	Value float64
	// Unit is empty for a bare number. A time is in Seconds, however it was written.
	Unit string
	Line int
}

// Setting is a declared setting, with the value in force.
type Setting struct {
	Name string
	// Meaning is a phrase with no full stop: "how long a rim takes to settle".
	Meaning                  phrase.Text
	Unit                     string
	Value, Default, Min, Max float64
	// Whole marks a count.
	Whole bool
}

// Fault is a given value that cannot be used.
type Fault struct {
	// Line is 0 if the setting was not given.
	Line          int
	Cause, Remedy string
}

// Sheet hands out one unit's settings, and lists those that were read. A value that cannot be used leaves
// the default in force, and adds a Fault. A name that is read again gives the same value.
type Sheet struct {
	given  []Given
	read   []Setting
	faults []Fault
}

// NewSheet returns a sheet on which nothing has been read.
func NewSheet(given ...Given) *Sheet { return &Sheet{given: given} }

// Unread returns a sheet with the same given values, on which nothing has been read.
func (s *Sheet) Unread() *Sheet { return NewSheet(s.given...) }

// Time reads a time, to the millisecond.
func (s *Sheet) Time(name string, usual, least, most time.Duration, meaning phrase.Text) time.Duration {
	return Duration(s.declare(Setting{Name: name, Meaning: meaning, Unit: Seconds, Default: InSeconds(usual), Min: InSeconds(least), Max: InSeconds(most)}))
}

// Number reads a quantity. Its unit may be empty.
func (s *Sheet) Number(name, unit string, usual, least, most float64, meaning phrase.Text) float64 {
	return s.declare(Setting{Name: name, Meaning: meaning, Unit: unit, Default: usual, Min: least, Max: most})
}

// Count reads a whole number.
func (s *Sheet) Count(name string, usual, least, most int, meaning phrase.Text) int {
	return int(s.declare(Setting{Name: name, Meaning: meaning, Default: float64(usual), Min: float64(least), Max: float64(most), Whole: true}))
}

func (s *Sheet) declare(d Setting) float64 {
	if first, ok := s.Find(d.Name); ok {
		return first.Value
	}
	// A range may follow from other settings, and the default has to stay inside it.
	d.Default = min(max(d.Default, d.Min), d.Max)
	d.Value = d.Default
	if g, ok := s.Given(d.Name); ok {
		if cause, remedy := d.objection(g); cause != "" {
			s.Refuse(d.Name, cause, remedy)
		} else {
			d.Value = g.Value
		}
	}
	s.read = append(s.read, d)
	return d.Value
}

func (d Setting) objection(g Given) (cause, remedy string) {
	usable := fmt.Sprintf("use %s to %s", Format(d.Min, d.Unit), Format(d.Max, d.Unit))
	switch {
	case g.Unit == "" && d.Unit == Seconds && g.Value != 0:
		return "has no unit", fmt.Sprintf("write %[1]ss or %[1]sms", Format(g.Value, ""))
	case g.Unit != "" && d.Unit == "":
		return "is a plain number", "write it with no unit, such as " + Format(d.Default, "")
	case g.Unit != "" && g.Unit != d.Unit:
		return "is in " + d.Unit, "write it in that unit, such as " + Format(d.Default, d.Unit)
	case d.Whole && g.Value != math.Trunc(g.Value):
		return "is not a whole number", usable
	case g.Value < d.Min || g.Value > d.Max || math.IsNaN(g.Value):
		return "is out of range at " + Format(g.Value, d.Unit), usable
	}
	return "", ""
}

// Refuse adds a fault for a rule between two settings. cause follows the setting's name: "is not above screw.torque".
func (s *Sheet) Refuse(name, cause, remedy string) {
	g, _ := s.Given(name)
	if fault := (Fault{g.Line, name + " " + cause, remedy}); !slices.Contains(s.faults, fault) {
		s.faults = append(s.faults, fault)
	}
}

// Given returns the plant file's value for a name, if it has one.
func (s *Sheet) Given(name string) (Given, bool) {
	if i := slices.IndexFunc(s.given, func(g Given) bool { return g.Name == name }); i >= 0 {
		return s.given[i], true
	}
	return Given{}, false
}

// Find returns a setting that has been read.
func (s *Sheet) Find(name string) (Setting, bool) {
	if i := slices.IndexFunc(s.read, func(d Setting) bool { return d.Name == name }); i >= 0 {
		return s.read[i], true
	}
	return Setting{}, false
}

// All returns the settings that have been read, by name.
func (s *Sheet) All() []Setting {
	return slices.SortedFunc(slices.Values(s.read), func(a, b Setting) int { return strings.Compare(a.Name, b.Name) })
}

// Faults returns what is wrong with the given values of the settings that have been read.
func (s *Sheet) Faults() []Fault { return s.faults }

// Unknown returns the given values that nothing has read.
func (s *Sheet) Unknown() []Given {
	return slices.DeleteFunc(slices.Clone(s.given), func(g Given) bool { _, read := s.Find(g.Name); return read })
}

// Format writes a value as the plant file takes it.
func Format(value float64, unit string) string {
	number := strconv.FormatFloat(math.Round(value*1e6)/1e6, 'f', -1, 64)
	if unit == "" || unit == Seconds {
		return number + unit
	}
	return number + " " + unit
}

// InSeconds returns a time as a setting holds it, to the millisecond.
func InSeconds(d time.Duration) float64 {
	return float64(d.Round(time.Millisecond).Milliseconds()) / 1000
}

// Duration is the reverse of InSeconds.
func Duration(seconds float64) time.Duration {
	return time.Duration(seconds * float64(time.Second)).Round(time.Millisecond)
}
