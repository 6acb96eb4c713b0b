package machinefile

import (
	"fmt"
	"maps"
	"slices"
)

// A chart can stand still without a timeout: at a record while the log is down, between two cycles, and between two
// single steps. This file follows which drives may be on at each point of a chart, so that none is on there.

// running has the drives that may be on, with the line that switched each on. It leaves out the continuous ones.
type running map[string]int

// either builds alternatives, each from the drives that may be on now. Afterwards a drive may be on if any leaves it so.
func (b *builder) either(alternatives ...func()) {
	before, after := b.running, running{}
	for _, build := range alternatives {
		b.running = maps.Clone(before)
		build()
		maps.Copy(after, b.running)
	}
	b.running = after
}

// switched notes an action of a drive.
func (b *builder) switched(m motion, line int) {
	b.commanded = append(b.commanded, text{Text: m.device, Line: line})
	if m.starts {
		b.running[m.device] = line
	} else {
		delete(b.running, m.device)
	}
}

// requireRest refuses each drive that may be on at a place where the chart can stand still.
func (b *builder) requireRest(where string) {
	for _, name := range slices.Sorted(maps.Keys(b.running)) {
		b.refuse(b.running[name], fmt.Sprintf("the %s is switched on here, and may still be on %s, where the machine can wait without limit", name, where),
			fmt.Sprintf("put %s.stop before that on every way there, or give the drive continuous if it may run on", name))
	}
	clear(b.running)
}
