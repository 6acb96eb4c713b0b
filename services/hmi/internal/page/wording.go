package page

import (
	"cmp"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/report/lang"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

// wording puts texts in a person's language.
type wording struct{ lang *lang.Language }

// of returns the wording for what a unit says: its steps, signals, alarms and so on. The page's own words never go
// through it, so no machine file can change what a button says.
func (v *view) of(unit string) wording {
	if v.lang == lang.English || !v.admitted || v.feeds.Plant().Cell(unit) == nil {
		return v.wording
	}
	return wording{v.feeds.Description(unit).In(v.lang)}
}

// ofKind returns the wording of a kind's recipes, from one of its units.
func (v *view) ofKind(kind string) wording { return v.of(v.answering(kind)) }

// answering names a unit of a kind that answers, or is empty.
func (v *view) answering(kind string) string {
	units := v.feeds.Plant().Units
	if i := slices.IndexFunc(units, func(u *taktv1.UnitStatus) bool { return u.GetKind() == kind && answers(u) }); i >= 0 {
		return units[i].GetName()
	}
	return ""
}

// t translates Takt's own words, or a kind's. Users' text never goes through it.
func (w wording) t(english string) string { return w.lang.Text(phrase.Received(english, "")) }

// sentence translates one of the API's messages. One that begins with a name keeps that as it is spelt.
func (w wording) sentence(message phrase.Text) string {
	text := w.lang.Text(message)
	if first, _, _ := strings.Cut(text, " "); !strings.ContainsAny(first, "-_0123456789") {
		text = capital(text)
	}
	if text == "" || strings.HasSuffix(text, ".") {
		return text
	}
	return text + "."
}

var separators = strings.NewReplacer("_", " ", "-", " ")

// own returns a kind's translation of one of its identifiers, or "".
func (w wording) own(id string) string {
	spaced := separators.Replace(id)
	return w.lang.Own(id, spaced, "the "+id, "the "+spaced)
}

// name puts an identifier, such as blank_length, in words.
func (w wording) name(id string) string {
	return capital(cmp.Or(w.own(id), w.t(separators.Replace(id))))
}

// The senses that tell apart identifiers which are one word in English: a punch is a kind of machine and its tool.
const (
	kindSense  = "kind"
	valueSense = "value"
	jogSense   = "jog"
)

// nameAs is name for an identifier that may have a translation of its own in one sense.
func (w wording) nameAs(sense, id string) string {
	return capital(cmp.Or(w.own(id), w.t(inSense(w.lang, sense, id))))
}

// motion puts one such as pusher.extend in words.
func (w wording) motion(id string) string {
	device, verb, _ := strings.Cut(id, ".")
	return w.name(device) + ": " + strings.ToLower(w.nameAs(jogSense, verb))
}

// inWords puts a motion in words wherever a message has its identifier.
func (w wording) inWords(id, message string) string {
	return strings.ReplaceAll(message, id, "“"+w.motion(id)+"”")
}

// figureName is for words that may name a recipe's value too.
func (w wording) figureName(english string) string {
	own := w.own(english)
	if key := valueSense + "/" + english; w.lang.Has(key) {
		english = key
	}
	return capital(cmp.Or(own, w.t(english)))
}

func inSense(l *lang.Language, sense, id string) string {
	english := separators.Replace(id)
	if key := sense + "/" + english; l.Has(key) {
		return key
	}
	return english
}
