//go:build long

package lab_test

import (
	"context"
	"fmt"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/taktworks/takt/bench/internal/lab"
)

// halting keeps whoever asks for its end waiting, for each of some times in turn.
type halting struct {
	context.Context

	halts []time.Duration
}

func (h *halting) Done() <-chan struct{} {
	if len(h.halts) > 0 {
		<-time.After(h.halts[0])
		h.halts = h.halts[1:]
	}
	return h.Context.Done()
}

func TestOnlyLongPausesAreReported(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		var got []string
		start := time.Now()
		lab.WatchPauses(&halting{ctx, []time.Duration{0, 99 * time.Millisecond, time.Second}}, 100*time.Millisecond, func(began time.Time, lasted time.Duration) {
			got = append(got, fmt.Sprint(lasted, " at ", began.Sub(start)))
		})
		if want := []string{"1s at 139ms"}; !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}
