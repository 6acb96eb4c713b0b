package plant

import (
	"fmt"
	"regexp"
	"slices"
	"time"
	"unicode/utf8"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/decimal"
	"github.com/taktworks/takt/sdk/kind"
)

const (
	// These two bound the events that list an order's characteristics and a box's serials.
	maxChecks = 100
	maxPack   = 5000

	maxCheckParts = 10_000_000
	maxCheckTime  = 365 * 24 * time.Hour
)

// These are what takt quality enter can read, as in burr_height=0.2mm.
var (
	checkNamePattern = regexp.MustCompile(`^\p{Ll}[\p{Ll}0-9_-]*$`)
	checkUnitPattern = regexp.MustCompile(`^[\pL°%][\pL°%·/]*$`)
)

func readInspection(keys yamlfile.Mapping) (in kind.Inspection) {
	in.ConfirmChangeover, _ = keys.Optional("confirm_changeover").Bool()
	in.ApproveFirstPiece, _ = keys.Optional("approve_first_piece").Bool()
	readPack := func(v yamlfile.Value) uint32 {
		n, _ := v.Whole(1, maxPack)
		return uint32(n)
	}
	if pack := keys.Optional("pack"); pack.IsMapping() {
		entries, _ := pack.Entries()
		in.PackOf = map[string]uint32{}
		for _, e := range entries {
			in.PackOf[e.Key] = readPack(e.Value)
		}
	} else {
		in.Pack = readPack(pack)
	}
	checks := keys.Optional("checks")
	entries, _ := checks.List()
	if len(entries) > maxChecks {
		checks.Refuse(fmt.Sprintf("the unit has %d checks", len(entries)), fmt.Sprintf("keep to %d", maxChecks))
		return in
	}
	for _, entry := range entries {
		c := readCheck(entry)
		if c.Name != "" && slices.ContainsFunc(in.Checks, func(other kind.Check) bool { return other.Name == c.Name && shareRecipe(c, other) }) {
			entry.Refuse(fmt.Sprintf("check %q is there twice for one recipe", c.Name), "give each its own recipes, or take one out")
		}
		in.Checks = append(in.Checks, c)
	}
	return in
}

func shareRecipe(a, b kind.Check) bool {
	return a.Recipes == nil || b.Recipes == nil || slices.ContainsFunc(a.Recipes, func(r string) bool { return slices.Contains(b.Recipes, r) })
}

func readCheck(v yamlfile.Value) kind.Check {
	keys, _ := v.Mapping("name", "recipes", "unit", "min", "max", "pass_fail", "every_parts", "every")
	c := kind.Check{Line: v.Line(), Min: readLimit(keys.Optional("min")), Max: readLimit(keys.Optional("max"))}
	c.Name = readMatching(keys.Required("name", "burr"), checkNamePattern, 48, "use up to 48 lower-case letters, digits, hyphens and underscores, with a letter first")
	c.Unit = readMatching(keys.Optional("unit"), checkUnitPattern, 16, "use up to 16 letters, as in mm, N·m or %")
	c.PassFail, _ = keys.Optional("pass_fail").Bool()
	c.EveryParts = uint32(readInterval(keys.Optional("every_parts"), maxCheckParts))
	every := keys.Optional("every")
	var timed bool
	if c.Every, timed = every.Duration(); timed && (c.Every < time.Minute || c.Every > maxCheckTime) {
		every.Refuse(fmt.Sprintf("a check cannot be due every %v", c.Every), "give from 1m to 8760h")
	}
	recipes := keys.Optional("recipes")
	entries, listed := recipes.List()
	if listed && len(entries) == 0 {
		recipes.Refuse("the check is for no recipe", "list some, or leave recipes out for all")
	}
	for _, entry := range entries {
		c.Recipes = append(c.Recipes, readReference("recipes", entry))
	}
	switch {
	case c.PassFail && (c.Min != nil || c.Max != nil || c.Unit != ""):
		v.Refuse("a check that is pass_fail has no unit, min or max", "take those out, or take out pass_fail")
	case c.Min != nil && c.Max != nil && *c.Min >= *c.Max:
		v.Refuse(fmt.Sprintf("min %g is not below max %g", *c.Min, *c.Max), "correct them")
	}
	return c
}

func readLimit(v yamlfile.Value) *float64 {
	text, ok := v.Text()
	if !ok {
		return nil
	}
	n, err := decimal.Parse(text)
	if err != nil {
		v.Refuse(yamlfile.Quote(text)+" is not a number that can be read in only one way", "write it like 12 or 1.5, with no unit")
		return nil
	}
	return &n
}

// readMatching counts the length itself, because a pattern that counts Unicode letters takes megabytes.
func readMatching(v yamlfile.Value, pattern *regexp.Regexp, longest int, remedy string) string {
	text, ok := v.Text()
	if ok && (!pattern.MatchString(text) || utf8.RuneCountInString(text) > longest) {
		v.Refuse(yamlfile.Quote(text)+" cannot be used here", remedy)
	}
	return text
}

// checkInspections refuses what a unit could not do.
func (r *reader) checkInspections() {
	for _, u := range r.plant.Units {
		switch in := u.Inspection; {
		case u.Feeds != "" && (in.Checks != nil || in.ConfirmChangeover || in.ApproveFirstPiece || in.Pack > 0 || in.PackOf != nil):
			r.report.Add(u.Line, fmt.Sprintf("%q is a feeder, so it has no checks, changeover, first piece or pack", u.Name), "give them to its machine, "+u.Feeds)
		case u.Monitored() && (in.ConfirmChangeover || in.ApproveFirstPiece):
			r.report.Add(u.Line, fmt.Sprintf("%q is only monitored, so it cannot wait for anybody", u.Name), "remove confirm_changeover and approve_first_piece")
		}
	}
}

// checkChecks compares a unit's checks with the characteristics of its kind.
func checkChecks(report *yamlfile.Report, u *Unit, info kind.Info) {
	for _, c := range u.Inspection.Checks {
		i := slices.IndexFunc(info.Characteristics, func(own kind.Characteristic) bool { return own.Name == c.Name })
		switch {
		case i < 0 && !c.Specified():
			report.Add(c.Line, fmt.Sprintf("kind %q has no characteristic %q, and the check does not say what passes", info.Name, c.Name), "give it min, max or pass_fail")
		case i < 0:
		case !info.Characteristics[i].Entered:
			report.Add(c.Line, fmt.Sprintf("kind %q measures %q itself", info.Name, c.Name), "give the check another name")
		case c.PassFail || c.Unit != "" && c.Unit != info.Characteristics[i].Unit:
			report.Add(c.Line, fmt.Sprintf("kind %q has %q as a value in %s", info.Name, c.Name, info.Characteristics[i].Unit), "use that unit, or give the check another name")
		}
	}
}
