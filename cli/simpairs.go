package cli

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/taktworks/takt/sdk/sim"
)

type pairsJSON struct {
	Machine string        `json:"machine"`
	Recipe  string        `json:"recipe"`
	Seed    uint64        `json:"seed"`
	Pairs   uint64        `json:"pairs"`
	Harmful []harmfulJSON `json:"harmful"`
}

type harmfulJSON struct {
	Seed    uint64 `json:"seed"`
	First   string `json:"first"`
	Second  string `json:"second"`
	Problem string `json:"problem"`
	// Listed is whether the safety page has the pair. If so it has a Catch, and otherwise a History.
	Listed  bool     `json:"listed"`
	Catch   string   `json:"catch,omitempty"`
	History []string `json:"history,omitempty"`
}

// tryPairs fails only for a harmful pair that the safety page does not list.
func (c *simRunCommand) tryPairs(s *session, spec sim.CellSpec, plan sim.Shift) error {
	all := pairsJSON{Machine: c.Machine, Recipe: plan.Recipe, Seed: c.Seed, Harmful: []harmfulJSON{}}
	var unlisted error
	for run := range uint64(c.Runs) {
		seed := c.Seed + run
		pairs, err := sim.TryPairs(s.ctx, spec, plan, seed, 1)
		if err != nil {
			return err
		}
		all.Pairs += pairs.Tried
		for _, p := range pairs.Harmful {
			h := harmfulJSON{Seed: seed, First: p.First, Second: p.Second, Problem: p.Problem, Listed: p.Listed != nil}
			if h.Listed {
				h.Catch = p.Listed.Catch
			} else {
				h.History = p.History
				unlisted = cmp.Or(unlisted, fmt.Errorf("seed %d: %s, then %s, did harm that the safety page does not list: %s", seed, p.First, p.Second, p.Problem))
			}
			all.Harmful = append(all.Harmful, h)
		}
	}
	return cmp.Or(s.printPairs(all), unlisted)
}

func (s *session) printPairs(j pairsJSON) error {
	if s.JSON {
		return printJSON(s, j)
	}
	for _, h := range j.Harmful {
		if !h.Listed {
			fmt.Fprintln(s.out, strings.Join(h.History, "\n"))
			break
		}
	}
	fmt.Fprintf(s.out, "%d pairs of faults were tried, and %d did harm.\n", j.Pairs, len(j.Harmful))
	if len(j.Harmful) == 0 {
		return nil
	}
	return s.table("FIRST\tSECOND\tHARM\tWHAT WOULD CATCH IT", each(j.Harmful, func(h harmfulJSON) string {
		return fmt.Sprintf("%s\t%s\t%s\t%s", h.First, h.Second, h.Problem, cmp.Or(h.Catch, "NOT LISTED"))
	}))
}
