package sim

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
)

// chapter is how much virtual time the cells run apart before their events are put in order.
const chapter = 10 * time.Minute

// WindDown is the most that a Chronicle runs on after its time, to finish the parts in work.
const WindDown = hangTime + time.Minute

// Chronicle says what stretch of a whole plant's life to simulate.
type Chronicle struct {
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
func (c Chronicle) Write(ctx context.Context, kinds Catalog, p *plant.Plant, store func([]Record) error) ([]Result, error) {
	var crews []*crew
	for i, machine := range p.Machines() {
		crews = append(crews, newCrew(NewCell(kinds, p, machine, c.Seed+uint64(i)), c, p.Calendar))
	}
	for end := time.Duration(0); end < c.For; {
		end = min(end+chapter, c.For)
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
	results := make([]Result, len(crews))
	for i, w := range crews {
		results[i] = w.result(w.faults)
	}
	return results, nil
}
