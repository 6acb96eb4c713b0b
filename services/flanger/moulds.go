package flanger

import (
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/recipe"
)

var changeMoulds = &alarm.Def{
	Code: "change_moulds", Reaction: alarm.Hold, Loss: alarm.Setup,
	Cause: "The order is for another size of tray than the last, and no sensor tells which moulds are fitted.",
	Remedy: "Stop and isolate the machine, fit the order's moulds and set the tool's offset, then Reset and Start. " +
		"It holds again: Unhold says that they are fitted.",
}

// mouldSize is what a pair of moulds and the tool's offset are made for.
type mouldSize struct{ lengthMM, widthMM, cornerMM float64 }

func mouldsFor(r recipe.Recipe) mouldSize {
	t := r.(Tray)
	return mouldSize{t.LengthMM, t.WidthMM, t.CornerMM}
}
