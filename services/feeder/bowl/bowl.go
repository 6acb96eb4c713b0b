// Package bowl controls the two vibratory bowls that feed the valve assembler.
// One transfer drops a body into the machine's nest, and then a needle into the body.
package bowl

import (
	"slices"

	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/kind"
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
	bodyLots, needleLots := newMix(u, sig.Body.Piece), newMix(u, sig.Needle.Piece)
	both := func(do func(*track)) func() {
		return func() {
			do(body)
			do(needle)
		}
	}

	return control.Program{
		Home: sequence.Series{
			sequence.Parallel{body.closeEscapement(), needle.closeEscapement()},
			sequence.Step{Name: "start bowls", Enter: both((*track).start)},
		},
		Ready: sequence.Condition{
			Text:  "the machine to ask, a body and a needle",
			Holds: func() bool { return u.Outlet.Wanted() && body.queued() && needle.queued() },
		},
		Cycle: sequence.Series{
			u.Record("record release", func() { u.ReleaseFrom(slices.Concat(bodyLots.draw(), needleLots.draw())) }),
			body.letGo(),
			needle.letGo(),
			sequence.Step{Name: "close transfer", Enter: func() { u.Outlet.Close(true) }},
		},
		Empty:  func() bool { return !body.queued() && !needle.queued() },
		Track:  both((*track).fill),
		Halted: both((*track).halt),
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
