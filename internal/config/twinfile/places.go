package twinfile

import (
	"fmt"
	"strings"

	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/internal/config/form"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/twin"
)

// part holds a physical part's values: those below, and then the file's marks. All are 0 where there is no part.
type part []float64

const (
	// present is 1 for a part.
	present = iota
	// moved is the file's own measure of how far the part has gone from its place. It is 0 in each new place.
	moved
	// scatter is drawn for each part, from -1 to 1.
	scatter
	firstMark
)

type place struct {
	part     part
	occupied logic.Condition
	// collision is broken by a part that arrives while another is there.
	collision *twin.Rule
}

func (m *model) declarePlaces() {
	m.blank = make(part, firstMark+len(m.Marks))
	m.blank[present] = 1
	likes := make([]expression.Value, len(m.Marks))
	for i, mark := range m.Marks {
		likes[i] = m.constant(mark.Value)
		m.blank[firstMark+i] = level(likes[i])
	}
	for _, name := range m.Places {
		if remedy := form.CheckName(name.Text, ""); remedy != "" {
			m.refuse(name.Line, fmt.Sprintf("the name %s is not valid", yamlfile.Quote(name.Text)), remedy)
		}
		p := m.newPlace(name.Text)
		m.places[name.Text] = p
		m.scope.Define(name.Text, name.Line, expression.Condition(p.occupied))
		m.defineVariable(name.Text+".moved", 0, expression.Constant(0, ""), &p.part[moved], p.occupied)
		m.scope.DefineLater(name.Text+".scatter", 0, func() expression.Value {
			m.scattered = true
			return quantity("", func() float64 { return p.part[scatter] })
		})
		for i, mark := range m.Marks {
			m.defineVariable(name.Text+"."+mark.Name, mark.Line, likes[i], &p.part[firstMark+i], p.occupied)
		}
	}
}

func (m *model) newPlace(name string) *place {
	p := &place{part: make(part, len(m.blank)), collision: m.body.Rule("a second part ran into the one in " + name)}
	p.occupied = logic.On("", &p.part[present])
	return p
}

func (m *model) place(name text) *place {
	if p, ok := expression.Find(m.refuse, "place", m.places, name); ok {
		return p
	}
	return m.newPlace(name.Text)
}

// take puts a part in the place, unless another is there.
func (p *place) take(arriving part) {
	if p.occupied.Holds() {
		p.collision.Violate()
		return
	}
	copy(p.part, arriving)
	p.part[moved] = 0
}

// usualReactionS is how long a person takes to answer the lamp.
const usualReactionS = 1

func (m *model) declareLoading() {
	b, first, unguarded := m.body, m.place(m.Load.Place), m.body.Rule("a part was let in with the guard open")
	m.receive = func() {
		if m.guard != nil && m.guard.Noticed() {
			unguarded.Violate()
		}
		if m.scattered {
			m.blank[scatter] = 2*b.Rand.Float64() - 1
		}
		first.take(m.blank)
	}
	if !m.Load.Lamp.Given() {
		return
	}
	lamp, blocked := m.coil(m.Load.Lamp), logic.Or(first.occupied, m.scope.Condition(m.Load.Unless))
	reaction, ok := m.scope.Number(m.Load.Reaction, expression.Seconds)
	if !ok {
		reaction = expression.Constant(usualReactionS, expression.Seconds)
	}
	invitedS := 0.0
	m.stage(func() {
		if b.Fed || !b.Out.On(lamp) || blocked.Holds() {
			invitedS = 0
		} else if invitedS += b.DT; invitedS >= reaction.Float() {
			m.receive()
		}
	})
}

func (m *model) declareMove(each move) {
	when := logic.Always
	if each.When.Given() {
		when = m.scope.Condition(each.When)
	}
	var effects []func()
	if each.Forbidden.Given() {
		effects = append(effects, m.body.Rule(each.Forbidden.Text).Violate)
	}
	if each.Completes {
		effects = append(effects, func() { m.body.Physical++ })
	}
	switch {
	case each.To.Given() && each.Sound.Given():
		m.refuse(each.Sound.Line, "sound is for a part that leaves the machine", "remove sound, or to")
	case each.From.Given():
		from := m.place(each.From)
		when, effects = logic.And(from.occupied, when), append(effects, m.transfer(from, each))
	case each.To.Given() || each.Sound.Given():
		m.refuse(each.Line, "the entry does not say which part moves", "add from, with its place")
	}
	for _, s := range each.Do {
		effects = append(effects, m.assignment(s))
	}
	if effects == nil {
		m.refuse(each.Line, "the entry does nothing", "add from, do, completes or forbidden")
	}
	held := false
	m.stage(func() {
		was := held
		if held = when.Holds(); held && (!each.Once || !was) {
			for _, effect := range effects {
				effect()
			}
		}
	})
}

func (m *model) transfer(from *place, each move) func() {
	if each.To.Given() {
		to := m.place(each.To)
		return func() {
			to.take(from.part)
			clear(from.part)
		}
	}
	sound := m.scope.Condition(each.Sound)
	return func() {
		m.body.Leave(sound.Holds())
		clear(from.part)
	}
}

func (m *model) assignment(s expression.Statement) func() {
	if len(s.Words) != 1 || !s.Value.Given() {
		m.refuse(s.Line, yamlfile.Quote(strings.Join(s.Words, " "))+" is not an assignment", "write NAME := VALUE")
	} else if assign, ok := expression.Find(m.refuse, "variable or mark", m.targets, text{Text: s.Words[0], Line: s.Line}); ok {
		return assign(s.Value)
	}
	return func() {}
}
