package belt

import (
	"strconv"

	"github.com/taktworks/takt/sdk/retain"
)

func (f *feeder) retain(b retain.Bundle) {
	b.Bool("arriving", &f.arriving.Value)
	b.Bool("ran_out", &f.ranOut.Value)
	b.Bool("between_cleats", &f.pockets.betweenCleats.Value)
	retain.Int(b, "fork_busy_at", &f.forkIdle.StartedAt)
	retain.Int(b.Optional(), "pocket_empty_at", &f.pocketFilled.StartedAt)
	for i := range f.pockets.at {
		p, b := &f.pockets.at[i], b.In("pocket").In(strconv.Itoa(i))
		retain.Choice(b, "content", &p.content, empty, unsure, held)
		retain.Messages(b, "lots", &p.lots)
	}
}
