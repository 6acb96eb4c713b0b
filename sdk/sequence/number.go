package sequence

import "slices"

// Numbered returns a copy of a declaration whose steps have the numbers after last, in order. It leaves the final one in last.
func Numbered(node Node, last *int) Node {
	all := func(nodes []Node) []Node {
		numbered := make([]Node, len(nodes))
		for i, n := range nodes {
			numbered[i] = Numbered(n, last)
		}
		return numbered
	}
	switch n := node.(type) {
	case Step:
		*last++
		n.Number = *last
		return n
	case Series:
		return Series(all(n))
	case NoPause:
		return NoPause(all(n))
	case Parallel:
		return Parallel(all(n))
	case If:
		n.Then = Numbered(n.Then, last)
		n.Else = Numbered(n.Else, last)
		return n
	case First:
		*last++
		n.Wait.Number, n.Branches = *last, slices.Clone(n.Branches)
		for i := range n.Branches {
			n.Branches[i].Then = Numbered(n.Branches[i].Then, last)
		}
		return n
	case While:
		n.Do = Numbered(n.Do, last)
		return n
	}
	return node
}
