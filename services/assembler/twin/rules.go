package twin

import (
	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/assembler/signals"
)

type rules struct {
	doubleLoad, looseNeedle, dialAway, handCaught *twin.Rule
	bitHitsDial, bitInAir, noPart                 *twin.Rule
	armHitsDial, armHitsFrame, fingersHitPart     *twin.Rule
	dropped, badAmongGood                         *twin.Rule
}

func declareRules(b *twin.Body) rules {
	return rules{
		doubleLoad:     b.Rule("a second piece fell onto the first"),
		looseNeedle:    b.Rule("a needle fell into a nest with no body"),
		dialAway:       b.Rule("a piece fell with the dial between two places"),
		handCaught:     b.Rule("the dial turned with a hand in it"),
		bitHitsDial:    b.Rule("the screwdriver was down with the dial between two places"),
		bitInAir:       b.Rule("the motor ran with the screwdriver not down"),
		noPart:         b.Rule("the screwdriver worked with no part"),
		armHitsDial:    b.Rule("the arm was down with the dial between two places"),
		armHitsFrame:   b.Rule("the arm was down in mid-swing"),
		fingersHitPart: b.Rule("the closed gripper came down on a part"),
		dropped:        b.Rule("a part was dropped outside the bins"),
		badAmongGood:   b.Rule("a bad part went to the good bin"),
	}
}

func (m *machine) judge() {
	r, away := &m.rules, m.dial.away()
	r.handCaught.Check(away && m.loader.hand.running)
	r.bitHitsDial.Check(away && m.screwdriver.Out())

	working := m.motor.Moving && m.Out.On(sig.MotorRun)
	r.bitInAir.Check(working && !m.screwdriver.Arrived())
	r.noPart.Check(working && m.screwdriver.Arrived() && !m.dial.nests[screwPlace].present)

	down, overDial := m.arm.Out(), m.swing.Arrived()
	r.armHitsDial.Check(down && overDial && away)
	r.armHitsFrame.Check(down && !overDial && m.swing.Out())
	lowering := m.arm.Position > m.armWas
	r.fingersHitPart.Check(lowering && down && overDial && m.gripping && m.dial.nests[unloadPlace].present)
	m.armWas = m.arm.Position
}
