package lab

import (
	"context"
	"time"
)

// pauseLook is short beside a watchdog's time, and long enough to cost nothing.
const pauseLook = 20 * time.Millisecond

// WatchPauses reports each time that this process is kept waiting for least or longer, until ctx ends.
// The process is nearly idle, so a pause is the computer's: the programs that it measures have had it too.
func WatchPauses(ctx context.Context, least time.Duration, paused func(began time.Time, lasted time.Duration)) {
	for last := time.Now(); Pass(ctx, pauseLook) == nil; {
		now := time.Now()
		if late := now.Sub(last) - pauseLook; late >= least {
			paused(last, late)
		}
		last = now
	}
}
