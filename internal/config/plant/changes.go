package plant

import (
	"fmt"
	"maps"
	"slices"

	"github.com/taktworks/takt/internal/config/yamlfile"
)

// maxChanges and maxChangeText bound the event that lists the changes.
const (
	maxChanges    = 50
	maxChangeText = 200
)

// Changes says in words how the file's values differ from those of an earlier one. A long list is cut short.
func (p *Plant) Changes(before *Plant) []string {
	changes := slices.Concat(
		leafChanges("", before.Written.Top, p.Written.Top),
		entryChanges("module", before.Written.Modules, p.Written.Modules),
		entryChanges("unit", before.Written.Units, p.Written.Units),
		entryChanges("connector", before.Written.Connectors, p.Written.Connectors))
	if more := len(changes) - maxChanges; more > 0 {
		return append(changes[:maxChanges], fmt.Sprintf("and %d more", more))
	}
	return changes
}

func entryChanges(what string, before, after map[string][]yamlfile.Leaf) (changes []string) {
	for _, name := range keysOfBoth(before, after) {
		was, had := before[name]
		switch is, has := after[name]; {
		case !had:
			changes = append(changes, what+" "+name+" added")
		case !has:
			changes = append(changes, what+" "+name+" removed")
		default:
			changes = append(changes, leafChanges(name+" ", was, is)...)
		}
	}
	return changes
}

func leafChanges(of string, before, after []yamlfile.Leaf) (changes []string) {
	byPath := func(leaves []yamlfile.Leaf) map[string]string {
		texts := make(map[string]string, len(leaves))
		for _, l := range leaves {
			texts[l.Path] = l.Text
		}
		return texts
	}
	old, now := byPath(before), byPath(after)
	for _, path := range keysOfBoth(old, now) {
		was, had := old[path]
		switch is, has := now[path]; {
		case !had:
			changes = append(changes, fmt.Sprintf("%s%.*s set to %.*s", of, maxChangeText, path, maxChangeText, is))
		case !has:
			changes = append(changes, fmt.Sprintf("%s%.*s removed (was %.*s)", of, maxChangeText, path, maxChangeText, was))
		case was != is:
			changes = append(changes, fmt.Sprintf("%s%.*s from %.*s to %.*s", of, maxChangeText, path, maxChangeText, was, maxChangeText, is))
		}
	}
	return changes
}

func keysOfBoth[V any](a, b map[string]V) []string {
	keys := slices.AppendSeq(slices.Collect(maps.Keys(a)), maps.Keys(b))
	slices.Sort(keys)
	return slices.Compact(keys)
}

// CheckChange reports what the file changes that a running plant cannot take.
func (p *Plant) CheckChange(running *Plant) error {
	report := &yamlfile.Report{File: p.File}
	refuse := func(line int, what, from, to string) {
		report.Add(line, fmt.Sprintf("%s cannot change from %q to %q while the plant runs", what, from, to), "put it back, or stop the plant and start it with this file")
	}
	if p.Site != running.Site {
		refuse(p.SiteLine, "site", running.Site, p.Site)
	}
	for _, u := range p.Units {
		was := running.Unit(u.Name)
		if was != nil && was.Kind != u.Kind {
			refuse(u.KindLine, "the kind of "+u.Name, was.Kind, u.Kind)
		}
		// Two gateways, or two controllers, would write to one module until the old one had stopped.
		if was != nil && was.Gateway != u.Gateway {
			refuse(u.Line, "the gateway of "+u.Name, was.Gateway, u.Gateway)
		}
		for _, m := range p.ModulesOf(&u) {
			if owner := running.UnitOf(m.Name); owner != nil && owner.Name != u.Name {
				refuse(u.Line, "the unit of module "+m.Name, owner.Name, u.Name)
			}
		}
	}
	return report.Err()
}

// SameLayout reports whether two files have the same units, and agree in all that is of no one unit, module or connector.
func (p *Plant) SameLayout(other *Plant) bool {
	return slices.Equal(p.Written.Top, other.Written.Top) && slices.EqualFunc(p.Units, other.Units, func(a, b Unit) bool {
		return a.Name == b.Name && a.Kind == b.Kind && a.Feeder == b.Feeder
	})
}
