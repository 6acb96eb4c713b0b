package control

import (
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/retain"
)

// Tool is a mould, a punch or a screen that a person fits and no sensor identifies. T is what it is made for.
// The machine knows which is fitted from its last part, or from a person's Unhold.
type Tool[T comparable] struct {
	unit   *Unit
	code   string
	ask    func()
	needed func(recipe.Recipe) T
	// fitted is the zero value if the tool is unknown. It is valid only once known is set.
	fitted T
	known  bool
	// asked is the tool that the alarm asked for, which an Unhold confirms as fitted. A halt clears it, so that a
	// Reset confirms nothing.
	asked T
}

// NewTool declares a tool. change is the Hold alarm that asks for another, and needed gives a recipe's tool.
func NewTool[T comparable](u *Unit, change *alarm.Def, needed func(recipe.Recipe) T) *Tool[T] {
	return &Tool[T]{unit: u, code: change.Code, ask: u.Alarm(change), needed: needed}
}

// Fits reports whether the tool is the order's, and asks for a change if not.
func (t *Tool[T]) Fits() bool {
	var unknown T
	wanted := t.needed(t.unit.Recipe())
	if !t.known {
		t.known = true
		if last, made := t.unit.LastRecipe(); !made {
			// A new machine is commissioned for its first order.
			t.fitted = wanted
		} else if last != nil {
			t.fitted = t.needed(last)
		}
	}
	if t.fitted != wanted {
		t.fitted, t.asked = unknown, wanted
		t.ask()
	}
	return t.fitted == wanted
}

// Halted forgets the tool that was asked for. Call it from Program.Halted.
func (t *Tool[T]) Halted() {
	var unknown T
	t.asked = unknown
}

// Answered takes the tool that was asked for as fitted. Call it from Program.Answered.
func (t *Tool[T]) Answered(code string) {
	if code == t.code {
		t.fitted, t.known = t.asked, true
	}
}

// Retain names the tool's state. It calls each to name the fields of a T.
func (t *Tool[T]) Retain(b retain.Bundle, each func(retain.Bundle, *T)) {
	b.Bool("recalled", &t.known)
	each(b.In("fitted"), &t.fitted)
	each(b.In("asked"), &t.asked)
}
