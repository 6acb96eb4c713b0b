package belt

import (
	"strconv"

	"github.com/taktworks/takt/sdk/retain"
)

func (f *feeder) retain(b retain.Bundle) {
	b.Bool("arriving", &f.arriving)
	b.Bool("ran_out", &f.ranOut)
	b.Bool("between_cleats", &f.pockets.betweenCleats)
	retain.Int(b, "fork_busy_at", &f.forkBusyAt)
	retain.Int(b.Optional(), "pocket_empty_at", &f.pocketEmptyAt)
	for i := range f.pockets.at {
		p, b := &f.pockets.at[i], b.In("pocket").In(strconv.Itoa(i))
		retain.Choice(b, "content", &p.content, empty, unsure, held)
		retain.Messages(b, "lots", &p.lots)
	}
}
