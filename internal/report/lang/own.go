package lang

import (
	"cmp"
	"strings"

	"golang.org/x/text/language"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// With returns the language as one unit speaks it: with its kind's own words, which come before Takt's.
// They are plain text, and never stand in for a format.
func (l *Language) With(unit *taktv1.DescribeUnitResponse) *Language {
	if l.printer == nil {
		return l
	}
	spoken := *l
	spoken.own = map[string]string{}
	base, _ := l.tag.Base()
	for _, t := range unit.GetTranslations() {
		tag := language.Make(t.GetLanguage())
		// A regional translation, such as es-PE, serves where there is no other.
		if b, _ := tag.Base(); b == base && t.GetText() != "" && (tag == l.tag || spoken.Own(t.GetEnglish()) == "") {
			spoken.own[t.GetEnglish()] = strings.TrimSpace(t.GetText())
		}
	}
	spoken.nouns = map[string]string{}
	noun := func(name string) { spoken.nouns["the "+name] = cmp.Or(spoken.Own(name), name) }
	for _, c := range unit.GetDevices().GetCylinders() {
		noun(c.GetName())
	}
	for _, d := range unit.GetDevices().GetDrives() {
		noun(d.GetName())
	}
	return &spoken
}

// Own returns the kind's own translation of the first of some texts that has one, or "".
func (l *Language) Own(english ...string) string {
	for _, text := range english {
		if own := l.own[text]; own != "" {
			return own
		}
	}
	return ""
}
