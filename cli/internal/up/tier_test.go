//go:build long

package up

import (
	"context"
	"fmt"
	"log/slog"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/taktworks/takt/internal/report/progress"
	"github.com/taktworks/takt/internal/runtime/serve"
	"github.com/taktworks/takt/internal/testkit/await"
)

func TestAUnitHasNoTimeLimitWhileItReadsFurther(t *testing.T) {
	for name, c := range map[string]struct {
		// stallsAt is the event that it gets to, at one a second. It is ready after 600.
		stallsAt uint64
		want     string
	}{
		"reading": {600, "<nil>"},
		"stalled": {300, "punch-1 did not start within 30s: look"},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				var shown strings.Builder
				p := &Plant{cfg: Config{Progress: progress.NewPrinter(&shown, time.Minute)}, before: 600}
				began, ready := time.Now(), make(chan struct{})
				defer time.AfterFunc(600*time.Second, func() { close(ready) }).Stop()
				err := p.await(t.Context(), starting{name: "punch-1", limit: unitStartTime, hint: "look", reading: func(context.Context) uint64 {
					return min(uint64(time.Since(began)/time.Second), c.stallsAt)
				}}, ready)
				if fmt.Sprint(err) != c.want || !strings.Contains(shown.String(), "Reading the event log for punch-1... 50%\n") {
					t.Errorf("got %v, want %s, after\n%s", err, c.want, &shown)
				}
			})
		})
	}
}

func TestServicesStartSideBySide(t *testing.T) {
	var begun sync.WaitGroup
	// None is ready until all have begun.
	service := func(ctx context.Context, env serve.Env) error {
		begun.Done()
		begun.Wait()
		env.Ready()
		<-ctx.Done()
		return nil
	}
	members := []member{{"a", 0, service}, {"b", 1, service}, {"c", 2, service}}
	begun.Add(len(members))
	ctx, cancel := context.WithTimeout(t.Context(), await.Patience)
	defer cancel()
	p := newPlant(Config{})
	p.log = slog.New(slog.DiscardHandler)
	defer func() { _ = p.units.stop() }()
	addresses, err := p.units.startAll(ctx, members)
	if err != nil || len(addresses) != len(members) {
		t.Errorf("%v started (%v)", addresses, err)
	}
}
