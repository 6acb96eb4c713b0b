package docgen

import (
	"fmt"
	"strings"

	"github.com/taktworks/takt/sdk/sequence"
)

// drawing is a Mermaid flowchart: a box for each step, and its transition on the arrow out of it.
type drawing struct {
	text  strings.Builder
	boxes int
}

// exit is an arrow that has left a box and not yet reached the next.
type exit struct{ from, label string }

func chart(first, last string, nodes ...sequence.Node) string {
	var d drawing
	exits := []exit{{from: d.box(nil, `(["%s"])`, first)}}
	d.box(d.draw(exits, sequence.Series(nodes)), `(["%s"])`, last)
	return "```mermaid\nflowchart TD\n" + d.text.String() + "```\n"
}

// box draws a shape, and leads the open arrows to it.
func (d *drawing) box(entries []exit, shape, text string) string {
	d.boxes++
	id := fmt.Sprint("n", d.boxes)
	fmt.Fprintf(&d.text, "  %s"+shape+"\n", id, quote(text))
	d.join(entries, id)
	return id
}

// join leads open arrows to a box.
func (d *drawing) join(entries []exit, id string) {
	for _, e := range entries {
		if e.label == "" {
			fmt.Fprintf(&d.text, "  %s --> %s\n", e.from, id)
		} else {
			fmt.Fprintf(&d.text, "  %s -->|\"%s\"| %s\n", e.from, quote(e.label), id)
		}
	}
}

func quote(text string) string { return strings.ReplaceAll(text, `"`, "#quot;") }

func (d *drawing) draw(entries []exit, node sequence.Node) []exit {
	switch n := node.(type) {
	case sequence.Step:
		label := n.Transition().Text().String()
		if n.Timeout > 0 {
			label += ", within " + n.Timeout.String()
		}
		return []exit{{d.box(entries, `["%s"]`, n.Name), label}}
	case sequence.NoPause:
		return d.draw(entries, sequence.Series(n))
	case sequence.Series:
		for _, each := range n {
			entries = d.draw(entries, each)
		}
	case sequence.Parallel:
		fork := []exit{{from: d.box(entries, `[["%s"]]`, "at once")}}
		var ends []exit
		for _, branch := range n {
			ends = append(ends, d.draw(fork, branch)...)
		}
		return []exit{{from: d.box(ends, `[["%s"]]`, "all done")}}
	case sequence.If:
		test := d.box(entries, `{{"%s"}}`, n.Cond.Text().String()+"?")
		return append(d.draw([]exit{{test, "yes"}}, n.Then), d.draw([]exit{{test, "no"}}, n.Else)...)
	case sequence.While:
		test := d.box(entries, `{{"%s"}}`, n.Cond.Text().String()+"?")
		d.join(d.draw([]exit{{test, "yes"}}, n.Do), test)
		return []exit{{test, "no"}}
	}
	return entries
}
