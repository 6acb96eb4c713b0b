package twin

import (
	"math"

	"github.com/taktworks/takt/sdk/twin"
	sig "github.com/taktworks/takt/services/printer/signals"
)

// Times in seconds, and places as shares of a roll or a stroke.
const (
	reactionS     = 0.3
	firstSwitchAt = 0.85
	rollsOutAt    = 0.8
	// slipShare is how much of its turning a slipping drum loses.
	slipShare = 0.2
	// reservePrints is what the ink lasts for below its level switch.
	reservePrints = 3
)

// stock is what the machine's people bring for a job card.
type stock struct {
	diameterMM float64
	// printed drums have had the first colour.
	printed bool
}

func stockFor(card string) stock {
	return stock{diameterMM: 575, printed: card == "drum-55gal-colour-2"}
}

// drum is one physical drum, or the lack of one.
type drum struct {
	stock

	present bool
	// rolled is how far it has come toward the cradle.
	rolled float64
	// capDeg is the cap's angle from the mark, from -180 to 180.
	capDeg float64
	// printMM is how far the screen has travelled over it, negative to the left.
	printMM float64
	// lagDeg is how far it has slipped in the clamp.
	lagDeg            float64
	complete, spoiled bool
}

func (d *drum) turn(deg float64) { d.capDeg = math.Remainder(d.capDeg+deg, 360) }

// Receive starts a drum rolling toward the cradle. The item's name is the job card that it was brought for.
func (m *machine) Receive(item twin.Item) {
	if m.rolling.present {
		m.rules.secondDrum.Violate()
	}
	if m.guard.Noticed() {
		m.rules.guardOpen.Violate()
	}
	m.rolling = drum{stock: stockFor(item.Name), present: true, capDeg: m.Rand.Float64()*360 - 180}
}

// loadByHand is a person who trusts the green lamp, and can see a drum that is already there.
func (m *machine) loadByHand() {
	if m.Fed || !m.Out.On(sig.LampLoad) || m.rolling.present || m.cradled.present {
		m.invited = 0
		return
	}
	m.invited += m.DT
	if m.invited >= reactionS {
		m.Receive(twin.Item{Name: m.Stock})
	}
}

func (m *machine) roll() {
	d := &m.rolling
	if !d.present {
		return
	}
	d.rolled += m.DT / m.rollS
	switch {
	case d.rolled < 1:
		return
	case m.cradled.present:
		m.rules.secondDrum.Violate()
	case m.clamp.Out() || m.ejector.Out() || m.frame.Moving:
		m.rules.notReady.Violate()
	default:
		m.cradled = *d
	}
	*d = drum{}
}

func (m *machine) capAtMark() bool {
	return m.cradled.present && !m.noCap.Active && math.Abs(m.cradled.capDeg) <= m.armDeg
}

func (m *machine) index() {
	switch d := &m.cradled; {
	case m.clamp.Arrived():
		if d.printMM == 0 && math.Abs(d.capDeg) <= m.detentDeg {
			d.capDeg = 0
		}
	case m.rollers.Moving:
		d.turn(m.rollers.Speed * m.rollersMMPerS * m.DT / (math.Pi * d.diameterMM) * 360)
	}
}

func (m *machine) print(travelMM float64) {
	d := &m.cradled
	if travelMM == 0 {
		// A screen that stands on a drum leaves a bar of ink.
		d.spoiled = d.spoiled || d.printMM != 0 && !d.complete
		return
	}
	if d.printMM == 0 {
		m.beginPrint()
	}
	d.printMM += travelMM
	deg := travelMM / m.turnMM * 360
	if m.slips.Active {
		d.lagDeg += math.Abs(deg) * slipShare
		deg *= 1 - slipShare
	}
	d.turn(deg)
	if !d.complete && math.Abs(d.printMM) >= m.rightLimitMM-m.leftLimitMM {
		d.complete = true
		m.Physical++
	}
}

func (m *machine) beginPrint() {
	d := &m.cradled
	// People take drums back from the near end of the row, so the last printed comes first.
	wet := d.printed && m.Now < m.dryAt
	if wet {
		m.rules.overprinted.Violate()
	}
	if m.inkLow.Active {
		m.lowPrints++
	}
	d.spoiled = d.spoiled || wet || d.stock != stockFor(m.Stock) || d.capDeg != 0 || m.lowPrints > reservePrints
}

func (m *machine) eject() {
	d := &m.cradled
	if m.ejector.Position < rollsOutAt || m.clamp.Out() || m.blocked.Active {
		return
	}
	sound := d.complete && !d.spoiled && d.lagDeg <= m.detentDeg
	if sound && !d.printed {
		m.dryAt = m.Now + m.dryingTime
	}
	m.Leave(sound)
	*d = drum{}
}
