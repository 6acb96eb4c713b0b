package twin

import "github.com/taktworks/takt/sdk/twin"

// overDie is the share of its stroke beyond which the pusher, or the rim before it, is over the die.
const overDie = 0.5

type rules struct {
	secondRim, cradleAway, pusherHitsFrame, rimTorn, rimOnRim *twin.Rule
	ejectorHitsPunch, ejectorHitsPusher, ejectorHitsRim       *twin.Rule
	noRim, notHeld, pusherNotStopped, guardOpen               *twin.Rule
}

func declareRules(b *twin.Body) rules {
	return rules{
		secondRim:         b.Rule("a second rim ran into the first"),
		guardOpen:         b.Rule("a rim was let go with the guard open"),
		cradleAway:        b.Rule("a rim rolled in with the cradle away"),
		pusherHitsFrame:   b.Rule("the pusher was out with the cradle not tilted"),
		rimTorn:           b.Rule("the cradle moved with a rim part on the die"),
		rimOnRim:          b.Rule("a rim was pushed into the one on the die"),
		ejectorHitsPunch:  b.Rule("the ejector hit the punch"),
		ejectorHitsPusher: b.Rule("the ejector hit the pusher"),
		ejectorHitsRim:    b.Rule("the ejector hit a rim that was part on the cradle"),
		noRim:             b.Rule("the punch worked with no rim seated"),
		notHeld:           b.Rule("the punch worked on a rim that the pusher did not hold"),
		pusherNotStopped:  b.Rule("the pusher was driven with the punch in the rim"),
	}
}

func (m *machine) judge() {
	r := &m.rules
	pushed := m.cradled.moved
	r.pusherHitsFrame.Check(m.pusher.Out() && !m.cradle.Arrived())
	r.rimTorn.Check(pushed > twin.Clearance && !m.cradle.Arrived())
	r.rimOnRim.Check(pushed > overDie && m.onDie.present)

	ejecting := m.ejector.Out()
	r.ejectorHitsPunch.Check(ejecting && m.punch.Out())
	r.ejectorHitsPusher.Check(ejecting && m.pusher.Position > overDie)
	r.ejectorHitsRim.Check(ejecting && pushed > overDie)

	working := m.punch.Position > inSheetAt
	r.noRim.Check(working && !m.seated())
	r.notHeld.Check(working && m.seated() && m.pusher.Position < seat-seatingPlay)
	r.pusherNotStopped.Check(working && m.pusher.Driven())
}
