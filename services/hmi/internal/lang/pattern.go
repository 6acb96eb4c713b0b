package lang

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	placeholder = regexp.MustCompile(`\{[#@*+]?[a-z][a-z0-9]*\}`)
	number      = regexp.MustCompile(`^[-+]?(\d([-+.\dehmnsµ]*[\dhms])?|NaN|Inf)$`)
	tag         = regexp.MustCompile(`^[A-Z][\w.]* \(\w+\)$`)
)

// slot is a placeholder as it is written, such as "{+part}".
type slot string

func (s slot) translated() bool { return s[1] == '+' }

// admits reports whether a part has the slot's shape.
func (s slot) admits(part string) bool {
	switch s[1] {
	case '+', '*':
		return true
	case '#':
		return number.MatchString(part)
	case '@':
		return tag.MatchString(part)
	}
	if part[0] == '"' {
		quoted, err := strconv.QuotedPrefix(part)
		return err == nil && quoted == part
	}
	return !strings.Contains(part, " ")
}

// template is fixed texts with a slot between each two.
type template struct {
	fixed []string
	slots []slot
}

func parseTemplate(text string) template {
	var t template
	at := 0
	for _, span := range placeholder.FindAllStringIndex(text, -1) {
		t.fixed, t.slots = append(t.fixed, text[at:span[0]]), append(t.slots, slot(text[span[0]:span[1]]))
		at = span[1]
	}
	t.fixed = append(t.fixed, text[at:])
	return t
}

// pattern is an entry with placeholders.
type pattern struct {
	from, to template
	// fixedBytes is how much of the English is fixed, and loose how many of its slots take any text untranslated.
	fixedBytes, loose int
}

func newPattern(english, translation string) *pattern {
	return &pattern{
		from: parseTemplate(english), to: parseTemplate(translation),
		fixedBytes: len(placeholder.ReplaceAllString(english, "")), loose: strings.Count(english, "{*"),
	}
}

func bySpecificity(a, b *pattern) int {
	return cmp.Or(cmp.Compare(b.fixedBytes, a.fixedBytes), cmp.Compare(a.loose, b.loose))
}

// mayMatch is a quick test that spares most patterns the search.
func (p *pattern) mayMatch(text string) bool {
	fixed := p.from.fixed
	if len(text) <= p.fixedBytes || !strings.HasPrefix(text, fixed[0]) || !strings.HasSuffix(text, fixed[len(fixed)-1]) {
		return false
	}
	for _, f := range fixed[1 : len(fixed)-1] {
		if !strings.Contains(text, f) {
			return false
		}
	}
	return true
}

// fill writes the translation, given a part for each slot of the English.
func (p *pattern) fill(parts []string) string {
	text := p.to.fixed[0]
	for i, s := range p.to.slots {
		part := string(s)
		if at := slices.Index(p.from.slots, s); at >= 0 {
			part = parts[at]
		}
		if s.translated() || s[1] == '@' {
			text, part = join(text, part)
		}
		text += part + p.to.fixed[i+1]
	}
	return text
}
