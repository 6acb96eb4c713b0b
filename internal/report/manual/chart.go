package manual

import (
	"fmt"
	"strings"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
)

// drawing is a Mermaid flowchart: a box for each step, and its transition on the arrow out of it.
type drawing struct {
	text  strings.Builder
	boxes int
}

// exit is an arrow that has left a box and not yet reached the next.
type exit struct{ from, label string }

// chart draws nodes between the initial step, with its transition, and what follows the last.
func chart(first, until, last string, nodes ...sequence.Node) string {
	var d drawing
	exits := []exit{{d.box(nil, `(["%s"])`, first), until}}
	d.box(d.draw(exits, sequence.Series(nodes)), `(["%s"])`, last)
	return "```mermaid\nflowchart TD\n" + d.text.String() + "```\n"
}

// box draws a shape, and leads the open arrows to it.
func (d *drawing) box(entries []exit, shape string, lines ...string) string {
	d.boxes++
	id := fmt.Sprint("n", d.boxes)
	fmt.Fprintf(&d.text, "  %s"+shape+"\n", id, label(lines...))
	d.join(entries, id)
	return id
}

// join leads open arrows to a box.
func (d *drawing) join(entries []exit, id string) {
	for _, e := range entries {
		if e.label == "" {
			fmt.Fprintf(&d.text, "  %s --> %s\n", e.from, id)
		} else {
			fmt.Fprintf(&d.text, "  %s -->|\"%s\"| %s\n", e.from, label(e.label), id)
		}
	}
}

// step draws a step's number and name, and a line for each action.
func (d *drawing) step(entries []exit, s *sequence.Step) string {
	lines := []string{fmt.Sprintf("%d: %s", s.Number, s.Name)}
	add := func(when string, a logic.Action) {
		for _, line := range a.Lines() {
			lines = append(lines, when+": "+line.String())
		}
	}
	add("on activation", s.Enter)
	add("continuous", s.During)
	add("on deactivation", s.Exit)
	return d.box(entries, `["%s"]`, lines...)
}

// transition words what ends a step, with its timeout.
func transition(s *sequence.Step) string {
	if s.Timeout > 0 {
		return s.Transition().Text().String() + ", within " + s.Timeout.String()
	}
	return s.Transition().Text().String()
}

func (d *drawing) draw(entries []exit, node sequence.Node) []exit {
	switch n := node.(type) {
	case sequence.Step:
		return []exit{{d.step(entries, &n), transition(&n)}}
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
	case sequence.First:
		wait := d.step(entries, &n.Wait)
		var ends []exit
		for _, b := range n.Branches {
			n.Wait.Until = b.When
			ends = append(ends, d.draw([]exit{{wait, transition(&n.Wait)}}, b.Then)...)
		}
		return ends
	case sequence.While:
		test := d.box(entries, `{{"%s"}}`, n.Cond.Text().String()+"?")
		d.join(d.draw([]exit{{test, fmt.Sprintf("yes, at most %d times", n.Most)}}, n.Do), test)
		return []exit{{test, "no"}}
	}
	return entries
}
