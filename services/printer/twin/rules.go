package twin

import "github.com/taktworks/takt/sdk/twin"

type rules struct {
	secondDrum, notReady, overprinted, rolledBack *twin.Rule
	wrongBlade, unclamped, releasedEarly          *twin.Rule
	rollersScuff, tiltedClamped, tiltedUnder      *twin.Rule
	guardOpen                                     *twin.Rule
}

func declareRules(b *twin.Body) rules {
	return rules{
		secondDrum:    b.Rule("a second drum ran into the first"),
		notReady:      b.Rule("a drum rolled into a closed clamp, a tilted cradle or a moving frame"),
		guardOpen:     b.Rule("a drum rolled in with the guard open"),
		overprinted:   b.Rule("wet ink was overprinted by the next colour"),
		rolledBack:    b.Rule("wet ink was overprinted by a stroke back over the same drum"),
		wrongBlade:    b.Rule("the frame moved without that direction's blade down"),
		unclamped:     b.Rule("the screen was dragged over a drum that was not clamped"),
		releasedEarly: b.Rule("the clamp let a drum go with the frame between its ends"),
		rollersScuff:  b.Rule("the rollers turned against a clamped drum"),
		tiltedClamped: b.Rule("the cradle was tilted with the clamp in its way"),
		tiltedUnder:   b.Rule("the frame moved with the cradle tilted"),
	}
}

func (m *machine) judge() {
	r, d, speed := &m.rules, &m.cradled, m.frame.Speed
	loose := d.present && !m.clamp.Arrived()
	r.wrongBlade.Check(speed > 0 && !m.squeegee.Arrived() || speed < 0 && m.squeegee.Out())
	r.rolledBack.Check(speed*d.printMM < 0)
	r.unclamped.Check(loose && m.frame.Moving)
	r.releasedEarly.Check(loose && d.printMM != 0 && !m.atLeft() && !m.atRight())
	r.rollersScuff.Check(d.present && !loose && m.rollers.Moving)
	r.tiltedClamped.Check(m.ejector.Out() && m.clamp.Out())
	r.tiltedUnder.Check(m.ejector.Out() && m.frame.Moving)
}
