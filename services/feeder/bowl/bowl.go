// Package bowl controls the two vibratory bowls that feed the valve assembler.
// One transfer drops a body into the machine's nest, and then a needle into the body.
//
// "The design" in these comments is the assembler's source design, a thesis: see docs/commission/machines/assembler.md.
package bowl

import (
	"slices"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/sequence"
	sig "github.com/taktworks/takt/services/feeder/bowl/signals"
)

// Kind is the bowl feeder.
var Kind = &control.Kind{
	Info:      kind.Info{Name: "bowl", Signals: sig.List, Feeder: true, Tasks: tasks},
	Materials: []string{sig.Body.Piece, sig.Needle.Piece},
	Build:     build,
}

func build(u *control.Unit) control.Program {
	u.EStop(sig.EStopOK, sig.Motions...)
	u.Air(sig.AirOK, sig.EStopOK)
	body, needle := newTrack(u, sig.Body), newTrack(u, sig.Needle)
	bodyLots, needleLots := newMix(body), newMix(needle)
	release := logic.Do("record the release of a body and a needle", func() { u.ReleaseFrom(slices.Concat(bodyLots.draw(), needleLots.draw())) })

	return control.Program{
		// 1. Close both escapements: Y12 and Y22 off, until B14 and B24.
		// 2. Let the bowls M11 and M21 run from now on, whenever their tracks are not full: see fill.
		Home: sequence.Series{
			sequence.Parallel{body.closeEscapement(), needle.closeEscapement()},
			sequence.Step{Name: "start bowls", Enter: logic.All(body.start(), needle.start())},
		},
		Ready: logic.And(u.Wanted(), body.queued(), needle.queued()),
		// 1. Record the release of a body and a needle, with their lots.
		// 2. Drop the body: Y12 on until B15, wait for B13 (body_queued) to go off, Y12 off until B14.
		// 3. Drop the needle: Y22 on until B25, wait for B23 (needle_queued) to go off, Y22 off until B24.
		// 4. Tell the machine that both have left.
		Cycle: sequence.Series{
			u.Record("record release", release),
			body.letGo(),
			needle.letGo(),
			sequence.Step{Name: "close transfer", Enter: u.CloseTransfer(logic.Always)},
		},
		Empty:  logic.Not(logic.Or(body.queued(), needle.queued())),
		Track:  logic.All(body.fill(), needle.fill()),
		Halted: logic.All(body.filling.Reset(), needle.filling.Reset()),
		Retain: func(b retain.Bundle) {
			body.retain(b)
			needle.retain(b)
			bodyLots.retain(b)
			needleLots.retain(b)
		},
		Loaded: func(string) {
			bodyLots.pour(u.DrawnLots())
			needleLots.pour(u.DrawnLots())
		},
		Answered: func(code string) {
			body.answered(code)
			needle.answered(code)
		},
	}
}
