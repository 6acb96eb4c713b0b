package control

import (
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/retain"
)

// Tool is a mould, a punch or a screen that a person fits and no sensor identifies. T is what it is made for.
// The machine knows which is fitted from its last part, or from a person's Unhold.
type Tool[T comparable] struct {
	unit   *Unit
	code   string
	ask    logic.Action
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
	t := &Tool[T]{unit: u, code: change.Code, ask: u.Alarm(change), needed: needed}
	u.tools = append(u.tools, t)
	return t
}

// Fits returns the condition that the tool is the order's. It goes by the last Check.
func (t *Tool[T]) Fits() logic.Condition {
	return logic.State("the order's tool is fitted", "the order's tool is not fitted", func() bool { return t.known && t.fitted == t.needed(t.unit.Recipe()) })
}

// Check returns the action that asks for a change if the tool is not the order's. Put it in Program.Await.
func (t *Tool[T]) Check() logic.Action { return logic.Do("check the tool", t.check) }

func (t *Tool[T]) check() {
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
		t.ask.Run()
	}
}

type tool interface {
	halted()
	answered(code string)
}

// HaltTools is for the controller. It forgets the tools that were asked for.
func (u *Unit) HaltTools() {
	for _, t := range u.tools {
		t.halted()
	}
}

// AnswerTools is for the controller. It takes the tool that an alarm asked for as fitted.
func (u *Unit) AnswerTools(code string) {
	for _, t := range u.tools {
		t.answered(code)
	}
}

func (t *Tool[T]) halted() {
	var unknown T
	t.asked = unknown
}

func (t *Tool[T]) answered(code string) {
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
