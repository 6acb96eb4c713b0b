package belt

import (
	"strconv"

	"github.com/taktworks/takt/internal/carry"
)

func (f *feeder) carry(b carry.Bundle) {
	b.Bool("arriving", &f.arriving)
	b.Bool("ran_out", &f.ranOut)
	b.Bool("between_cleats", &f.pockets.betweenCleats)
	carry.Int(b, "fork_busy_at", &f.forkBusyAt)
	for i := range f.pockets.at {
		p, b := &f.pockets.at[i], b.In("pocket").In(strconv.Itoa(i))
		carry.Choice(b, "content", &p.content, empty, unsure, held)
		carry.Messages(b, "lots", &p.lots)
	}
}
