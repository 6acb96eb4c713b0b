package sim

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Campaign works the same shift with consecutive seeds, on every core. It returns the result of
// the lowest seed that fails, or else the sum of them all with the mean of their cycles.
func Campaign(ctx context.Context, spec CellSpec, shift Shift, seed uint64, runs int) (Result, error) {
	results := make([]Result, runs)
	var failed atomic.Bool
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	// Runs start in order and always end, so every seed below a failed one has its result.
	for i := 0; i < runs && !failed.Load() && ctx.Err() == nil; i++ {
		group.Go(func() (err error) {
			results[i], err = NewCell(spec, seed+uint64(i)).Work(ctx, shift)
			if results[i].Problems != nil {
				failed.Store(true)
			}
			return err
		})
	}
	interrupted := ctx.Err()
	if err := cmp.Or(group.Wait(), interrupted); err != nil {
		return Result{}, err
	}
	sum := Result{Seed: seed}
	for _, r := range results {
		if r.Problems != nil {
			return r, nil
		}
		sum.Good += r.Good
		sum.Reject += r.Reject
		sum.Suspect += r.Suspect
		sum.Physical += r.Physical
		sum.Faults += r.Faults
		sum.Aborts += r.Aborts
		for _, refit := range r.Refits {
			sum.Refits = append(sum.Refits, fmt.Sprintf("seed %d: %s", r.Seed, refit))
		}
		sum.CycleS += r.CycleS
		sum.Slow, sum.Leak = sum.Slow+r.Slow, cmp.Or(sum.Leak, r.Leak)
	}
	sum.CycleS = toMilliseconds(sum.CycleS / float64(runs))
	return sum, nil
}

func toMilliseconds(seconds float64) float64 { return math.Round(seconds*1000) / 1000 }
