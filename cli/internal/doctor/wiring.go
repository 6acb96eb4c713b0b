package doctor

import (
	"fmt"
	"slices"

	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/kind"
)

// Wiring is the check of the plant file's wiring, which needs no running plant.
const Wiring Check = "wiring"

// JudgeWiring returns the cautions of takt plant check, as warnings.
func JudgeWiring(p *plant.Plant, kinds []kind.Info) (findings []Finding) {
	for _, c := range p.Cautions(kinds) {
		findings = append(findings, found(Wiring, fmt.Sprint("line ", c.Line), Warning, c.Cause, c.Remedy))
	}
	return findings
}

// invertedAndOn returns the inverted outputs that move something while the unit is not armed. That is the sign of a node
// which falls back to 0, and not to the raw safe value.
func invertedAndOn(links []plant.Link, frame *taktv1.InputFrame) []plant.Link {
	return slices.DeleteFunc(links, func(l plant.Link) bool {
		unsafe := slices.ContainsFunc(frame.GetValues(), func(v *taktv1.SignalValue) bool {
			return v.GetName() == l.Signal && !v.GetBad() && v.GetValue() != l.Ref.Safe
		})
		return frame.GetArmed() || !l.Invert || !l.Ref.Moves() || l.Ref.Keep || !unsafe
	})
}
