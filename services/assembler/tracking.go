package assembler

import (
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
)

// This file gives the tracking of the nests and the gripper as conditions and actions, for the charts.

var nestNames = [stations]phrase.Text{"the loading nest", "the screwing nest", "the unloading nest"}

func (m *machine) dialEmpty() logic.Condition {
	return logic.State("every nest is known to be empty", "a nest may hold a part", m.dial.empty)
}

func (m *machine) inWorkOnDial() logic.Condition {
	return logic.State("a part in work is on the dial", "no part in work is on the dial", m.dial.inWork)
}

func (m *machine) nestKnown(station int) logic.Condition {
	name := nestNames[station]
	return logic.State(phrase.Sprintf("it is known what %s holds", name), phrase.Sprintf("it is not known what %s holds", name), m.dial[station].known)
}

func (m *machine) inWorkAt(station int) logic.Condition {
	return holdsWork(nestNames[station], &m.dial[station])
}

func (m *machine) inWorkInGripper() logic.Condition { return holdsWork("the gripper", &m.held) }

func holdsWork(name phrase.Text, n *nest) logic.Condition {
	return logic.State(phrase.Sprintf("%s holds a part in work", name), phrase.Sprintf("%s holds no part in work", name), n.inWork)
}

func (m *machine) goodAt(station int) logic.Condition {
	return holdsGood(nestNames[station], &m.dial[station])
}

func (m *machine) goodInGripper() logic.Condition { return holdsGood("the gripper", &m.held) }

func holdsGood(name phrase.Text, n *nest) logic.Condition {
	return logic.State(phrase.Sprintf("%s holds a good part", name), phrase.Sprintf("%s holds no good part", name), n.good)
}

func (m *machine) partToScrew() logic.Condition {
	return logic.State("a part waits to be screwed", "no part waits to be screwed", func() bool { return m.dial[screwing].content == loaded })
}

func (m *machine) strayToUnload() logic.Condition {
	return logic.State("a stray part was seen in the unloading nest", "no stray part was seen in the unloading nest",
		func() bool { return m.dial[unloading].content == stray })
}

func (m *machine) seeOccupied(station int) logic.Action {
	return logic.Do(phrase.Sprintf("note: %s was seen occupied", nestNames[station]), func() { m.dial[station].see(true) })
}

func (m *machine) seeEmpty(station int) logic.Action {
	return logic.Do(phrase.Sprintf("note: %s was seen empty", nestNames[station]), func() { m.dial[station].see(false) })
}

func (m *machine) shiftNests() logic.Action {
	return logic.Do("note: each nest has moved on by one place", m.dial.turn)
}

func (m *machine) forgetDial() logic.Action {
	return logic.Do("forget what the nests hold", func() { m.dial = dial{} })
}

func (m *machine) moveToGripper() logic.Action {
	return logic.Do("note: the part has gone from the unloading nest to the gripper", func() {
		m.held, m.dial[unloading] = m.dial[unloading], nest{content: empty}
	})
}

func (m *machine) forgetHeld() logic.Action {
	return logic.Do("forget what the gripper holds", func() { m.held = nest{} })
}
