package pulse_test

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/taktworks/takt/internal/runtime/pulse"
)

func TestAPulseKeepsToTheClockWhateverTheWorkBetween(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const ms = time.Millisecond
		// A bubble's clock starts at midnight.
		midnight := time.Now()
		p := pulse.New(10 * ms)
		for _, c := range []struct{ work, want time.Duration }{{3 * ms, 10 * ms}, {0, 20 * ms}, {9 * ms, 30 * ms}, {35 * ms, 70 * ms}} {
			<-time.After(c.work)
			<-p.Next()
			if got := time.Since(midnight); got != c.want {
				t.Errorf("after %s of work the tick came at %s; want %s", c.work, got, c.want)
			}
		}
	})
}

func TestAPulseMovesEitherWayUntilItIsDue(t *testing.T) {
	const ms = time.Millisecond
	for _, c := range []struct{ at, to, want time.Duration }{{5 * ms, 0, 10 * ms}, {25 * ms, 41 * ms, 50 * ms}, {31 * ms, 41 * ms, 31 * ms}} {
		synctest.Test(t, func(t *testing.T) {
			midnight := time.Now()
			p := pulse.New(10 * ms)
			p.Set(midnight.Add(21 * ms))
			<-time.After(c.at)
			p.Move(midnight.Add(c.to))
			<-p.C
			if got := time.Since(midnight); got != c.want {
				t.Errorf("moved at %s to %s, the tick came at %s; want %s", c.at, c.to, got, c.want)
			}
		})
	}
}
