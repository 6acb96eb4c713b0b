package sim

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/twin"
)

// warmParts is how many parts a cell makes before its first pair, so that it has measured itself.
const warmParts = 4

// Pairs is the outcome of trying every pair of a cell's faults.
type Pairs struct {
	Tried   uint64
	Harmful []HarmfulPair
}

// HarmfulPair is two faults that together did harm, or kept the cell from resuming.
type HarmfulPair struct {
	// First and Second are each a unit and its fault, in the order in which they began.
	First, Second string
	Problem       string
	// Listed is the twin's declaration of the pair, or nil if it has none.
	Listed  *twin.Hazard
	History []string
}

// TryPairs tries every pair of faults once, in an order and at moments drawn from the seed. Both are present for
// three cycles, in which an operator restarts the cell. With share above 1, it tries only one pair in so many.
func TryPairs(ctx context.Context, spec CellSpec, shift Shift, seed uint64, share int) (Pairs, error) {
	rows := make([]Pairs, len(NewCell(spec, seed).faultsOf()))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range rows {
		group.Go(func() error {
			var trial *pairTrial
			for j := i + 1; j < len(rows) && ctx.Err() == nil; j++ {
				number := j*(j-1)/2 + i
				if number%share != 0 {
					continue
				}
				if trial == nil {
					trial = &pairTrial{Attendant: Attendant{Cell: NewCell(spec, seed<<32+uint64(number)), Shift: shift}}
					if err := trial.warmUp(); err != nil {
						return err
					}
				}
				rows[i].Tried++
				if harmful := trial.try(i, j); harmful != nil {
					// A harmed twin is no judge of the next pair.
					rows[i].Harmful, trial = append(rows[i].Harmful, *harmful), nil
				}
			}
			return ctx.Err()
		})
	}
	if err := group.Wait(); errors.Is(err, context.Canceled) {
		return Pairs{}, errors.New("interrupted before every pair was tried")
	} else if err != nil {
		return Pairs{}, err
	}
	var sum Pairs
	for _, row := range rows {
		sum.Tried, sum.Harmful = sum.Tried+row.Tried, append(sum.Harmful, row.Harmful...)
	}
	return sum, nil
}

// pairTrial is a producing cell on which one pair after another is tried.
type pairTrial struct {
	Attendant

	all   []fault
	cycle time.Duration
}

func (p *pairTrial) warmUp() error {
	if err := p.Order(p.Recipe, math.MaxUint32); err != nil {
		return err
	}
	for _, u := range p.Units {
		u.Twin.Stock = cmp.Or(p.Stock, p.Recipe)
	}
	if p.makeGood(warmParts); !p.NoProblems() {
		return fmt.Errorf("the cell fails with no fault: %s", p.Problems()[0])
	}
	p.all, p.cycle = p.faultsOf(), time.Duration(p.Result().CycleS*float64(time.Second))
	return nil
}

// makeGood attends to the cell until it has made some more good parts, or has a problem.
func (p *pairTrial) makeGood(parts uint64) {
	p.Good, p.GoodAt = p.Machine.Log.GetGood(), p.Now
	for want := p.Good + parts; p.Machine.Log.GetGood() < want && p.NoProblems(); p.Tick() {
		if p.Now%LookEvery == 0 {
			p.look()
			p.lookForMissingPart()
		}
	}
}

// lookForMissingPart follows the remedy of part_missing, which is to open the guard. Two faults can make a feeder
// report a part that never left.
func (p *pairTrial) lookForMissingPart() {
	if m := p.Machine; (p.Now-p.GoodAt)/LookEvery == HangTime/2/LookEvery && m.lastAbort.GetCode() == alarm.CodePartMissing {
		m.Twin.SetFault("guard-open", true)
		p.Run(LookEvery)
		m.Twin.SetFault("guard-open", false)
	}
}

func (p *pairTrial) try(i, j int) *HarmfulPair {
	pair := []fault{p.all[i], p.all[j]}
	if p.rand.IntN(2) == 0 {
		slices.Reverse(pair)
	}
	// Most faults stop the cell within a cycle, so the second often follows at once.
	for n, gap := range []time.Duration{p.cycle, []time.Duration{LookEvery, p.cycle}[p.rand.IntN(2)]} {
		p.Run(p.RandomTime(gap))
		p.audit.remember(logLine{at: p.Now, unit: "fault", note: pair[n].String()})
		pair[n].begin()
	}
	for end := p.Now + 3*p.cycle; p.Now < end && p.NoProblems(); p.Run(LookEvery) {
		p.Attend()
	}
	if p.NoProblems() {
		for _, f := range pair {
			p.audit.remember(logLine{at: p.Now, unit: "mended", note: f.String()})
			f.end()
		}
		p.makeGood(2)
	}
	if p.NoProblems() {
		return nil
	}
	return &HarmfulPair{First: pair[0].String(), Second: pair[1].String(), Problem: p.Problems()[0], Listed: p.listed(pair[0], pair[1]), History: p.History()}
}

func (c *Cell) listed(a, b fault) *twin.Hazard {
	for _, u := range c.Units {
		first, second := a.seenFrom(u), b.seenFrom(u)
		for _, h := range u.Twin.Hazards() {
			if slices.Contains(h.First, first) && slices.Contains(h.Second, second) || slices.Contains(h.First, second) && slices.Contains(h.Second, first) {
				return &h
			}
		}
	}
	return nil
}

// FaultNames returns every fault of the cell, as a hazard of one of its units names them.
func (c *Cell) FaultNames(u *Unit) (names []string) {
	for _, f := range c.faultsOf() {
		names = append(names, f.seenFrom(u))
	}
	return names
}
