package yamlfile

import (
	"fmt"
	"slices"
)

const writePairs = `write it as "key: value" lines, with a space after each colon`

// AfterComma is the remedy for a key with no value between braces, which is most likely the rest of the value before it.
const AfterComma = "a comma between braces ends a value, so put quotes around a text that has one, and write a number with a decimal point"

// Entry is a key of a mapping, and its value.
type Entry struct {
	Key   string
	Value Value
}

// Entries returns a mapping whose keys the file chooses: merged keys first, then its own in order.
func (v Value) Entries() ([]Entry, bool) {
	if !v.is(mapping, writePairs) {
		return nil, false
	}
	entries := make([]Entry, len(v.node.pairs))
	for i, p := range v.node.pairs {
		entries[i] = Entry{Key: p.key, Value: v.child(p)}
	}
	return entries, true
}

// Peek returns the value of one key and checks nothing, for a key that decides how to read the others.
func (v Value) Peek(key string) Value {
	if v.IsMapping() {
		for _, p := range v.node.pairs {
			if p.key == key {
				return v.child(p)
			}
		}
	}
	return Value{report: v.report, line: v.line}
}

func (v Value) child(p pair) Value {
	return Value{report: v.report, node: p.value, label: Quote(p.key), line: p.line}
}

// Mapping is a mapping whose keys the program chooses.
type Mapping struct {
	value Value
	// misspelt holds the keys that an unknown key was taken for, so that they are not also missing.
	misspelt []string
}

// Mapping returns a mapping, and records a fault for each of its keys that is not among keys.
func (v Value) Mapping(keys ...string) (Mapping, bool) {
	if !v.is(mapping, writePairs) {
		return Mapping{value: Value{report: v.report, line: v.line}}, false
	}
	m := Mapping{value: v}
	for _, p := range v.node.pairs {
		if slices.Contains(keys, p.key) {
			continue
		}
		remedy := Suggest(p.key, keys)
		if meant, ok := Closest(p.key, keys); ok {
			m.misspelt = append(m.misspelt, meant)
		} else if p.value.form == null && p.line == v.node.line && len(v.node.pairs) > 1 && p.key != v.node.pairs[0].key {
			remedy = AfterComma
		}
		v.report.Add(p.line, "unknown key "+Quote(p.key), remedy)
	}
	return m, true
}

// Misspelt reports whether an unknown key has been reported as a slip for this one.
func (m Mapping) Misspelt(key string) bool { return slices.Contains(m.misspelt, key) }

// Optional returns the value of a key that may be left out, empty or null.
func (m Mapping) Optional(key string) Value {
	v := m.value.Peek(key)
	if !v.Present() {
		v.node = nil
	}
	return v
}

// Required returns the value of a key. If there is none it records a fault, with the example as its remedy.
func (m Mapping) Required(key, example string) Value {
	v := m.value.Peek(key)
	switch {
	case v.Present(), !m.value.IsMapping():
	case v.node != nil:
		v.Refuse(fmt.Sprintf("%q has no value", key), fmt.Sprintf("write one, as in %s: %s", key, example))
		v.node = nil
	case !m.Misspelt(key):
		v.Refuse(fmt.Sprintf("missing key %q", key), fmt.Sprintf("add it, as in %s: %s", key, example))
	}
	return v
}
