package simulation

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/sdk/sim"
)

// batchTime is how much virtual time the cells run apart before their events are put in order.
const batchTime = 10 * time.Minute

// WindDown is the most that a Past runs on after its time, to finish the parts in work.
const WindDown = sim.HangTime + time.Minute

// Past says what stretch of a whole plant's life to simulate.
type Past struct {
	From time.Time
	For  time.Duration
	Seed uint64
	// Faults injects a fault into each cell about every two hours.
	Faults bool
}

// Record is an event of a unit, or of the line service.
type Record struct {
	Unit string
	At   time.Time
	Data proto.Message
}

// Write works every cell of a plant through its shifts, and gives store the events in the order of their times.
// It returns each machine's result, in the plant file's order.
func (c Past) Write(ctx context.Context, kinds sim.Catalog, p *plant.Plant, store func([]Record) error) ([]sim.Result, error) {
	var crews []*crew
	for i, machine := range p.Machines() {
		crews = append(crews, newCrew(sim.NewCell(Cell(kinds, p, machine), c.Seed+uint64(i)), c, p.Calendar))
	}
	for end := time.Duration(0); end < c.For; {
		end = min(end+batchTime, c.For)
		var group errgroup.Group
		group.SetLimit(runtime.GOMAXPROCS(0))
		for _, w := range crews {
			group.Go(func() error { return w.workUntil(end) })
		}
		err := group.Wait()
		var records []Record
		for _, w := range crews {
			records, w.records = append(records, w.records...), w.records[:0]
		}
		slices.SortStableFunc(records, func(a, b Record) int { return a.At.Compare(b.At) })
		if ctx.Err() != nil {
			err = fmt.Errorf("interrupted after %s", end)
		}
		if err := cmp.Or(err, store(records)); err != nil {
			return nil, err
		}
	}
	results := make([]sim.Result, len(crews))
	for i, w := range crews {
		results[i] = w.Result()
	}
	return results, nil
}
