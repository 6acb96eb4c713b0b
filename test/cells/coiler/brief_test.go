package coiler_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/sim/simtest"
)

// A run with faults seldom has one that is gone within a stroke, which is when an axis has to
// catch up or a sensor only flickers. The first recipe here ends on half a turn of the mandrel.
func TestBriefFaultsDoNoHarm(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// Every instant is as likely as any other, which rapid's own draws do not give.
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		ticks := func(most int) time.Duration { return time.Duration(1+random.IntN(most)) * control.Tick }
		r := simtest.NewRig(t, kinds, false)
		r.Must(r.Order([]string{"bph-01", "bph-02"}[random.IntN(2)], 1000))
		r.Recover()
		for range 5 {
			u := r.Units[random.IntN(2)]
			fault := u.Twin.Faults()[random.IntN(len(u.Twin.Faults()))].Name
			r.Run(ticks(600))
			t.Log(r.Now, u.Name, fault)
			r.Fault(u, fault, true)
			r.Run(ticks([]int{5, 20, 150}[random.IntN(3)]))
			r.Fault(u, fault, false)
			r.Recover()
		}
	})
}
