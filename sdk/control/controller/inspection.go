package controller

import (
	"cmp"
	"slices"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/kind"
)

var firstPiece = &alarm.Def{
	Code: "first_piece", Reaction: alarm.Hold, Loss: alarm.Setup,
	Cause:  "The first piece waits for approval.",
	Remedy: "Have it checked and accepted, then Unhold. If it is scrapped or reworked, Unhold makes another.",
}

// inspect adds a plant's own checks and rules to an order's record, so that they hold for as long as the order does.
func inspect(order *taktv1.OrderAssigned, in kind.Inspection) {
	order.ConfirmChangeover, order.ApproveFirstPiece = in.ConfirmChangeover, in.ApproveFirstPiece
	order.Pack = cmp.Or(in.PackOf[order.GetRecipe()], in.Pack)
	for _, check := range in.Checks {
		if check.Recipes != nil && !slices.Contains(check.Recipes, order.GetRecipe()) {
			continue
		}
		c := &taktv1.Characteristic{Name: check.Name, Unit: check.Unit, Entered: true, PassFail: check.PassFail}
		if i := slices.IndexFunc(order.GetCharacteristics(), func(own *taktv1.Characteristic) bool { return own.GetName() == check.Name }); i >= 0 {
			c = proto.CloneOf(order.GetCharacteristics()[i])
			order.Characteristics = slices.Delete(slices.Clone(order.GetCharacteristics()), i, i+1)
		}
		c.EveryParts, c.EveryS = check.EveryParts, uint32(check.Every.Seconds())
		if check.PassFail {
			check.Min, c.Unit = new(1.0), control.PassFail
		}
		if check.Specified() {
			c.Assumed, c.HasLower, c.HasUpper = false, check.Min != nil, check.Max != nil
			c.Lower, c.Upper = *cmp.Or(check.Min, new(0.0)), *cmp.Or(check.Max, new(0.0))
		}
		order.Characteristics = append(order.Characteristics, c)
	}
}

// characteristics returns what is measured on the parts of a kind's shipped recipes.
func characteristics(k *control.Kind) (all []kind.Characteristic) {
	for _, r := range k.Recipes {
		if toleranced, ok := r.(control.Toleranced); ok {
			for _, c := range toleranced.Characteristics() {
				all = append(all, kind.Characteristic{Name: c.GetName(), Unit: c.GetUnit(), Entered: c.GetEntered()})
			}
		}
	}
	return all
}

// needsFirstPiece reports whether the order in hand may have only one part, until that is approved.
func (c *Controller) needsFirstPiece() bool {
	m := c.memory
	return m.GetAssigned().GetApproveFirstPiece() && m.GetJob() != nil && (!m.GetApproved() || !sameProduct(m.GetFirstPiece(), m.GetJob()))
}

func (c *Controller) awaitsApproval() bool {
	return c.needsFirstPiece() && sameProduct(c.memory.GetFirstPiece(), c.memory.GetJob())
}

// rememberFirstPiece is the part of Remember that tracks the approval of a first piece.
func rememberFirstPiece(m *taktv1.UnitMemory, data proto.Message) {
	switch e := data.(type) {
	case *taktv1.PartFinished:
		if e.GetFirstPiece() {
			m.FirstPiece, m.Approved = e, false
		} else if !sameProduct(e, m.GetFirstPiece()) {
			m.FirstPiece, m.Approved = nil, false
		}
	case *taktv1.RulingsTaken:
		if m.GetFirstPiece() != nil && m.GetFirstPiece().GetSerial() == e.GetRulings().GetFirstPiece() {
			if m.Approved = e.GetRulings().GetFirstPieceDecision() == taktv1.Decision_DECISION_ACCEPT; !m.GetApproved() {
				m.FirstPiece = nil
			}
		}
	}
}
