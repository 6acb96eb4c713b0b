package yamlfile

import (
	"slices"
	"strconv"
	"strings"
)

// Leaf is one single value as it was typed. Its Path has the keys that lead to it, with dots between. A list's
// entries count from 1.
type Leaf struct{ Path, Text string }

// Leaves returns the single values under v, in the order of their paths, without those under some of its own keys.
// Comments, layout, aliases and the order of keys make no difference to them.
func (v Value) Leaves(without ...string) []Leaf {
	leaves := v.node.leaves(nil, "", without)
	slices.SortFunc(leaves, func(a, b Leaf) int { return strings.Compare(a.Path, b.Path) })
	return leaves
}

func (n *node) leaves(to []Leaf, prefix string, without []string) []Leaf {
	if n == nil {
		return to
	}
	if n.form == scalar {
		return append(to, Leaf{strings.TrimSuffix(prefix, "."), n.text})
	}
	for i, item := range n.items {
		to = item.leaves(to, prefix+strconv.Itoa(i+1)+".", nil)
	}
	for _, p := range n.pairs {
		if !slices.Contains(without, p.key) {
			to = p.value.leaves(to, prefix+p.key+".", nil)
		}
	}
	return to
}
