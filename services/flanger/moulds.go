package flanger

import (
	"github.com/taktworks/takt/internal/alarm"
	"github.com/taktworks/takt/internal/control"
)

var changeMoulds = &alarm.Def{
	Code: "change_moulds", Reaction: alarm.Hold, Loss: alarm.Setup,
	Cause: "The order is for another size of tray than the last, and no sensor tells which moulds are fitted.",
	Remedy: "Stop and isolate the machine, fit the order's moulds and set the tool's offset, then Reset and Start. " +
		"It holds again: Unhold says that they are fitted.",
}

// mouldSize is what a pair of moulds and the tool's offset are made for.
type mouldSize struct{ lengthMM, widthMM, cornerMM float64 }

func (t Tray) mouldSize() mouldSize { return mouldSize{t.LengthMM, t.WidthMM, t.CornerMM} }

// moulds knows the size that the machine is set up for, from the last tray or a person's word.
type moulds struct {
	unit *control.Unit
	ask  func()
	// fitted is zero if the size is not known, and means nothing until recalled.
	fitted   mouldSize
	recalled bool
	// asked is the size that an Unhold would vouch for. A halt forgets it, so that a Reset vouches for nothing.
	asked mouldSize
}

// fit reports whether the moulds are the order's, and asks for a change if not.
func (m *moulds) fit() bool {
	wanted := m.unit.Recipe().(Tray).mouldSize()
	if !m.recalled {
		m.recalled = true
		if last, made := m.unit.LastRecipe(); !made {
			// A new machine is commissioned for its first order.
			m.fitted = wanted
		} else if last != nil {
			m.fitted = last.(Tray).mouldSize()
		}
	}
	if m.fitted != wanted {
		m.fitted, m.asked = mouldSize{}, wanted
		m.ask()
	}
	return m.fitted == wanted
}

func (m *moulds) halted() { m.asked = mouldSize{} }

func (m *moulds) answered(code string) {
	if code == changeMoulds.Code {
		m.fitted, m.recalled = m.asked, true
	}
}
