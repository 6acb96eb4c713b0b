package page

import (
	"cmp"
	"fmt"
	"hash/fnv"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// form posts to one of the actions, with pairs of fixed names and values.
func form(action string, fixed []string, children ...g.Node) g.Node {
	// The id comes from what the form does, so a form that an update moves during a press is still the same element.
	id := fnv.New64a()
	fmt.Fprintf(id, "%q", fixed)
	return h.Form(h.ID(fmt.Sprintf("%s-%x", action, id.Sum64())), h.Method("post"), h.Action("/do/"+action), h.AutoComplete("off"), hidden(fixed...), g.Group(children))
}

func with(pairs ...string) []string { return pairs }

func hidden(pairs ...string) (inputs g.Group) {
	for i := 0; i < len(pairs); i += 2 {
		inputs = append(inputs, h.Input(h.Type("hidden"), h.Name(pairs[i]), h.Value(pairs[i+1])))
	}
	return inputs
}

// button submits its form, unless there is a reason why not. Pressing it then gives the reason.
func button(whyNot string, children ...g.Node) g.Node {
	return h.Button(g.If(whyNot != "", g.Group{h.Aria("disabled", "true"), h.Data("why", whyNot), h.Title(whyNot)}), g.Group(children))
}

// submit is the main button of a form that calls a method.
func (v *view) submit(method, english string, more ...g.Node) g.Node {
	return button(v.forbidden(method), h.Class("main"), g.Group(more), v.text(english))
}

// labelled takes a label that is already translated.
func labelled(label string, control g.Node) g.Node { return h.Label(h.Span(g.Text(label)), control) }

func (v *view) input(english, name string, more ...g.Node) g.Node {
	return labelled(v.t(english), h.Input(h.Name(name), h.AutoCapitalize("off"), h.SpellCheck("false"), g.Group(more)))
}

// option's text is already translated.
type option struct{ value, text string }

func options(values []string) []option {
	return each(values, func(value string) option { return option{value, value} })
}

func (v *view) choice(english, name, chosen string, all []option, more ...g.Node) g.Node {
	return labelled(v.t(english), h.Select(h.Name(name), g.Group(more), g.Map(all, func(o option) g.Node {
		return h.Option(h.Value(o.value), g.If(o.value == chosen, h.Selected()), g.Text(o.text))
	})))
}

// signature asks who is acting, unless somebody has signed in. v.sender reads it.
func (v *view) signature(more ...g.Node) g.Node {
	return g.If(!v.auth.Locked(), v.input("Your name", "by", more...))
}

func (v *view) sender() string { return cmp.Or(v.field("by"), sender) }

// tick is a check box, with a label that is already translated.
func tick(label, name, value string, more ...g.Node) g.Node {
	return h.Label(h.Class("tick"), h.Input(h.Type("checkbox"), h.Name(name), h.Value(value), g.Group(more)), h.Span(g.Text(label)))
}

func (v *view) printButton() g.Node {
	return h.Button(h.Type("button"), h.Data("print", ""), printIcon.draw(), v.text("Print"))
}

func fields(children ...g.Node) g.Node { return div("fields", children...) }

func row(children ...g.Node) g.Node { return div("row", children...) }
