package page

import (
	"strings"
	"unicode/utf8"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/signal"
	"github.com/taktworks/takt/services/hmi/internal/feed"
)

// longestMeaning is the most that stands for a signal in a term. One that says more would bury the term.
const longestMeaning = 50

// unitLogic shows one unit's steps, conditions and actions.
type unitLogic struct {
	*view

	description feed.Description
	unit        wording
	// meanings turns "B5 (rim_seated)" into “a rim is in the centring guides” (B5).
	meanings *strings.Replacer
}

func (v *view) logicOf(unit string) unitLogic {
	l := unitLogic{view: v, description: v.feeds.Description(unit), unit: v.of(unit)}
	var pairs []string
	for _, s := range l.description.GetSignals() {
		def, letters := signal.Def{Name: s.GetName(), Label: s.GetLabel()}, utf8.RuneCountInString(s.GetMeaning())
		if def.Label != "" && letters > 0 && letters <= longestMeaning {
			pairs = append(pairs, def.Tag(), "“"+l.unit.t(s.GetMeaning())+"” ("+def.Label+")")
		}
	}
	l.meanings = strings.NewReplacer(pairs...)
	return l
}

// keyed is a Term or a Phrase.
type keyed interface {
	GetText() string
	GetTextKey() string
}

// say translates a term or an action, and names each signal by its meaning.
func (l unitLogic) say(text keyed) string {
	return l.meanings.Replace(l.unit.lang.Text(phrase.Received(text.GetText(), text.GetTextKey())))
}

// terms marks each as true or false, with a shape and a word.
func (l unitLogic) terms(terms []*taktv1.Term) g.Node {
	return h.Ul(h.Class("terms"), g.Map(terms, func(t *taktv1.Term) g.Node {
		class, mark, truth := "unmet", crossIcon, l.t("False")
		if t.GetHolds() {
			class, mark, truth = "met", tickIcon, l.t("True")
		}
		return h.Li(h.Class(class), h.Span(h.Class("truth"), mark.draw(), g.Text(truth)), span("term", l.say(t)))
	}))
}

// activeStep has a step's number, its name and what it waits for.
func (l unitLogic) activeStep(s *taktv1.ActiveStep) g.Node {
	return div("active-step",
		h.H2(g.If(l.anchor(s) != "", l.stepNumber(s.GetNumber())), g.Text(capital(l.unit.t(s.GetName())))),
		g.If(len(s.GetTerms()) > 0, div("waits", aside(l.t("Waiting until")), l.terms(s.GetTerms()))))
}

func (l unitLogic) stepNumber(n uint32) g.Node {
	return h.Span(h.Class("number"), unseen(l.t("Step")+" "), g.Text(digits(n)))
}

// interlocked has the terms of the interlock that refuses each jog.
func (l unitLogic) interlocked(u *taktv1.UnitStatus) g.Node {
	var refusals g.Group
	for _, r := range u.GetRefusedJogs() {
		if len(r.GetTerms()) > 0 {
			refusals = append(refusals, h.Div(h.ID("refused-"+r.GetMotion()), h.B(g.Text(l.unit.motion(r.GetMotion()))), l.terms(r.GetTerms())))
		}
	}
	return g.If(refusals != nil, panel(l.t("What the interlocks need"), refusals))
}
