package assembler_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

func TestAnEarlierLotStaysOnRecordFor200Pieces(t *testing.T) {
	for name, c := range map[string]struct{ restartAfter, mixed int }{
		"with no restart":             {-1, 200},
		"a restart before any piece":  {0, 200},
		"a restart counts them again": {5, 205},
	} {
		t.Run(name, func(t *testing.T) {
			r := simtest.NewRig(t, kinds, false)
			f := r.Feeder
			load := func(material, lot string) { r.Must(f.Controller.LoadLot(f.Now(), sim.Operator, material, lot)) }
			var got []string
			f.OnStored = func(event proto.Message) {
				if released, ok := event.(*taktv1.MaterialReleased); ok {
					var lots []string
					for _, l := range released.GetLots() {
						lots = append(lots, l.GetLot())
					}
					got = append(got, strings.Join(lots, " "))
				}
			}
			release := func(n int) {
				r.RunUntil(time.Hour, func() bool {
					if r.Now%time.Second == 0 {
						r.Attend()
					}
					return len(got) >= n
				})
			}
			load("body", "B-1")
			load("needle", "N-1")
			r.Produce()
			release(1)
			load("needle", "N-2")
			if c.restartAfter >= 0 {
				r.Run(100 * time.Millisecond)
				release(1 + c.restartAfter)
				f.Restart()
			}
			release(50)
			// A standby goes on counting.
			f.SwitchOver()
			release(c.mixed + 2)
			want := slices.Concat([]string{"B-1 N-1"}, slices.Repeat([]string{"B-1 N-1 N-2"}, c.mixed), []string{"B-1 N-2"})
			if !slices.Equal(got, want) {
				t.Errorf("got %d pieces with the lots %q; want %d with both", len(got), slices.Compact(got), c.mixed)
			}
		})
	}
}
