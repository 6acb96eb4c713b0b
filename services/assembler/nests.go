package assembler

import (
	"slices"

	"github.com/taktworks/takt/sdk/control"
)

// content is what a nest, or the gripper, is known to hold.
type content uint8

const (
	unknown content = iota
	// seenEmpty has been found empty by one sensor, which might be stuck.
	seenEmpty
	// stray may hold something that has no open record.
	stray
	empty
	loaded
	screwed
)

type nest struct {
	content content
	part    control.Part
	// defect is why a screwed part is a reject. It is empty for a good one.
	defect string
}

func (n *nest) inWork() bool { return n.content >= loaded }
func (n *nest) good() bool   { return n.content == screwed && n.defect == "" }

func (n *nest) known() bool { return n.content >= empty }

// see updates a nest that is not known from its station's sensor.
func (n *nest) see(occupied bool) {
	switch {
	case n.known():
	case occupied:
		n.content = stray
	case n.content == unknown:
		n.content = seenEmpty
	case n.content == seenEmpty:
		n.content = empty
	}
}

// dial holds the nests by the place where each is now. In its zero value nothing is known.
type dial [nests]nest

func (d *dial) turn() {
	last := d[nests-1]
	copy(d[1:], d[:])
	d[loading] = last
}

func (d *dial) empty() bool {
	return !slices.ContainsFunc(d[:], func(n nest) bool { return n.content != empty })
}

// inWork looks only at the stations, since no part in work goes past the last.
func (d *dial) inWork() bool {
	return d[loading].inWork() || d[screwing].inWork() || d[unloading].inWork()
}
