package plant

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/setting"
)

// quantity is a number and its unit, which may be missing.
var quantity = regexp.MustCompile(`^([-+]?(?:\d+[.,]?\d*|\.\d+))[\s\pZ]*([^\d\s\pZ.,+-]\S*)?$`)

// thousands is a number whose comma may be a decimal mark or a thousands separator.
var thousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)

// dottedCount is a count such as 2.000, which is two to some people and two thousand to others.
var dottedCount = regexp.MustCompile(`^[1-9]\d{0,2}\.000$`)

// readValues reads a unit's settings or its twin values. Their names and ranges are checked against the kind later.
func readValues(v yamlfile.Value) (given []setting.Given) {
	entries, _ := v.Entries()
	for _, e := range entries {
		if !e.Value.Present() {
			e.Value.Refuse(yamlfile.Quote(e.Key)+" has no value", "write one after the colon, or remove the line")
		} else if value, unit, ok := readQuantity(e.Key, e.Value); ok {
			given = append(given, setting.Given{Name: e.Key, Value: value, Unit: unit, Line: e.Value.Line()})
		}
	}
	return given
}

func readQuantity(name string, v yamlfile.Value) (value float64, unit string, ok bool) {
	text, ok := v.Text()
	if !ok {
		return 0, "", false
	}
	text = strings.TrimSpace(text)
	parts := quantity.FindStringSubmatch(text)
	switch {
	case parts == nil:
		v.Refuse(fmt.Sprintf("%s is %s, not a number with its unit", yamlfile.Quote(name), yamlfile.Quote(text)), "write it like 1.7s, 300ms, 52.3 mm or 12")
		return 0, "", false
	case thousands.MatchString(parts[1]):
		v.Refuse(fmt.Sprintf("the comma in %s may be a decimal mark or a thousands separator", yamlfile.Quote(text)), "use a decimal point, and no separator")
		return 0, "", false
	case dottedCount.MatchString(text):
		v.Refuse(fmt.Sprintf("the point in %s may be a decimal mark or a thousands separator", yamlfile.Quote(text)), "write a whole number in digits alone")
		return 0, "", false
	}
	number, unit := strings.Replace(parts[1], ",", ".", 1), strings.Replace(parts[2], "²", "2", 1)
	if d, err := time.ParseDuration(number + strings.Replace(strings.ToLower(unit), "min", "m", 1)); err == nil && unit != "" {
		return d.Seconds(), setting.Seconds, true
	}
	// A number too large to hold becomes infinite, which no range allows.
	value, _ = strconv.ParseFloat(number, 64)
	return value, unit, true
}

// checkValues reports what a kind, or its twin, made of a unit's values. what is "setting" or "twin value".
func checkValues(report *yamlfile.Report, u *Unit, what string, sheet *setting.Sheet) {
	var names []string
	for _, s := range sheet.All() {
		names = append(names, s.Name)
	}
	for _, g := range sheet.Unknown() {
		report.Add(g.Line, fmt.Sprintf("kind %q has no %s %s", u.Kind, what, yamlfile.Quote(g.Name)), suggestNearest(g.Name, names))
	}
	for _, f := range sheet.Faults() {
		report.Add(cmp.Or(f.Line, u.Line), what+" "+f.Cause, f.Remedy)
	}
}

// suggestNearest is for a list that is too long to print. It prefers the names that have the word in them.
func suggestNearest(word string, valid []string) string {
	if len(valid) == 0 {
		return "remove it"
	}
	having := slices.DeleteFunc(slices.Clone(valid), func(name string) bool { return !strings.Contains(name, strings.ToLower(word)) })
	return fmt.Sprintf("did you mean %q?", cmp.Or(yamlfile.Nearest(word, having), yamlfile.Nearest(word, valid)))
}
