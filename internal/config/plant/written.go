package plant

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/signal"
)

// Written holds a plant file's values as they were typed. Two files are compared by these, so a key counts without
// code of its own, and every version of Takt gets the same answer.
type Written struct {
	// Top has all but the units, the modules and the connectors, which are by name.
	Top                        []yamlfile.Leaf
	Units, Modules, Connectors map[string][]yamlfile.Leaf
}

// notWiring lists the keys of a unit that say nothing of its I/O.
var notWiring = []string{"feeder", "gateway", "settings", "twin", "maintenance", "fault_codes"}

// readWritten is for a file that has no fault.
func readWritten(root yamlfile.Value) Written {
	byName := func(key string) map[string][]yamlfile.Leaf {
		entries, _ := root.Peek(key).List()
		leaves := make(map[string][]yamlfile.Leaf, len(entries))
		for _, entry := range entries {
			name, _ := entry.Peek("name").Text()
			leaves[name] = entry.Leaves("name")
		}
		return leaves
	}
	connectors := map[string][]yamlfile.Leaf{}
	entries, _ := root.Peek("connectors").Entries()
	for _, e := range entries {
		connectors[e.Key] = e.Value.Leaves()
	}
	return Written{Top: root.Leaves("units", "modules", "connectors"), Units: byName("units"), Modules: byName("modules"), Connectors: connectors}
}

func keyOf(l yamlfile.Leaf) string {
	key, _, _ := strings.Cut(l.Path, ".")
	return key
}

// Digest stands for some of a plant file's values.
type Digest uint64

func digestOf(text string) Digest {
	sum := sha256.Sum256([]byte(text))
	return Digest(binary.BigEndian.Uint64(sum[:]))
}

func spell(leaves []yamlfile.Leaf, wanted func(key string) bool) string {
	var text strings.Builder
	for _, l := range leaves {
		if wanted(keyOf(l)) {
			fmt.Fprintf(&text, "%q=%q\n", l.Path, l.Text)
		}
	}
	return text.String()
}

// KeyDigest stands for what a unit has under some keys, such as "settings".
func (p *Plant) KeyDigest(unit string, keys ...string) Digest {
	return digestOf(spell(p.Written.Units[unit], func(k string) bool { return slices.Contains(keys, k) }))
}

// DigestOfLeaves stands for the values of another file.
func DigestOfLeaves(leaves []yamlfile.Leaf) Digest {
	return digestOf(spell(leaves, func(string) bool { return true }))
}

// TwinDigest stands for a unit's twin values, and its kind's twin file if it has one.
func (p *Plant) TwinDigest(u *Unit) Digest {
	digest := p.KeyDigest(u.Name, "twin")
	if f := p.Folder(u.Kind); f != nil {
		return digestOf(fmt.Sprint(digest, f.TwinValues))
	}
	return digest
}

// spellSignals returns the I/O list of a kind from files, without the words that only describe a signal.
func (p *Plant) spellSignals(kind string) string {
	f := p.Folder(kind)
	if f == nil {
		return ""
	}
	var text strings.Builder
	for _, side := range [][]signal.Def{f.Control.Signals.Inputs, f.Control.Signals.Outputs} {
		for _, d := range side {
			fmt.Fprintln(&text, d.Name, uint8(d.Type), d.Unit, d.Safe, d.Keep, d.Lamp, d.Warning, d.Safety, d.Group, d.Exact)
		}
		text.WriteString("\n")
	}
	return text.String()
}

// WiringDigest stands for a unit's wiring, extra outputs and modules, and the I/O list of a kind from files.
// It is 0 if the file has no such unit.
func (p *Plant) WiringDigest(unit string) Digest {
	leaves, ok := p.Written.Units[unit]
	if !ok {
		return 0
	}
	var modules []string
	for _, m := range p.ModulesOf(p.Unit(unit)) {
		modules = append(modules, m.Name+"\n"+spell(p.Written.Modules[m.Name], func(string) bool { return true }))
	}
	slices.Sort(modules)
	return digestOf(spell(leaves, func(key string) bool { return !slices.Contains(notWiring, key) }) + strings.Join(modules, "\n") +
		p.spellSignals(p.Unit(unit).Kind))
}

// CellDigest stands for the units of a unit's cell and their wiring and, with twin set, their twin values.
// It is 0 if the file has no such unit.
func (p *Plant) CellDigest(unit string, twin bool) Digest {
	u := p.Unit(unit)
	if u == nil {
		return 0
	}
	if u.Feeds != "" {
		u = p.Unit(u.Feeds)
	}
	var text strings.Builder
	for _, name := range []string{u.Name, u.Feeder} {
		fmt.Fprintln(&text, name, p.WiringDigest(name))
		if member := p.Unit(name); twin && member != nil {
			fmt.Fprintln(&text, p.TwinDigest(member))
		}
	}
	return digestOf(text.String())
}
