package lang

import "strings"

// These bound the work on a text that nearly fits many patterns. Past either, it stays in English.
const (
	maxDepth = 48
	maxSteps = 5000
)

type result struct {
	text  string
	known bool
}

// search is the translation of one text, with what has been found out about its parts.
type search struct {
	dictionary   *dictionary
	seen         map[string]result
	depth, steps int
}

func (s *search) translate(english string) result {
	if text, ok := s.dictionary.exact[english]; ok {
		return result{text, true}
	}
	if r, ok := s.seen[english]; ok || s.depth >= maxDepth || s.spent() {
		return r
	}
	s.depth++
	r := s.byPattern(english)
	if !r.known {
		r = s.bySentence(english)
	}
	s.depth--
	s.seen[english] = r
	return r
}

// spent counts a step, and reports whether there have been too many.
func (s *search) spent() bool {
	s.steps++
	return s.steps > maxSteps
}

func (s *search) byPattern(english string) result {
	for _, p := range s.dictionary.patterns {
		if !p.mayMatch(english) {
			continue
		}
		first, last := p.from.fixed[0], p.from.fixed[len(p.from.slots)]
		parts := make([]string, len(p.from.slots))
		if s.match(p.from, 0, english[len(first):len(english)-len(last)], parts) {
			return result{p.fill(parts), true}
		}
	}
	return result{}
}

// match shares a text out among the slots from i on, trying the shortest part first.
func (s *search) match(t template, i int, text string, parts []string) bool {
	take := func(part string) bool {
		if part == "" || !t.slots[i].admits(part) {
			return false
		}
		r := result{part, true}
		if t.slots[i].translated() {
			r = s.part(part)
		}
		parts[i] = r.text
		return r.known
	}
	if i == len(t.slots)-1 {
		return take(text)
	}
	next := t.fixed[i+1]
	for end := 1; end < len(text); end++ {
		skip := strings.Index(text[end:], next)
		if skip < 0 || s.spent() {
			break
		}
		if end += skip; take(text[:end]) && s.match(t, i+1, text[end+len(next):], parts) {
			return true
		}
	}
	return false
}

// part lets one entry, such as "the pusher", serve at the start of a sentence too.
func (s *search) part(english string) result {
	if noun, ok := strings.CutPrefix(english, "The "); ok {
		if text := s.dictionary.exact["the "+noun]; text != "" {
			return result{capitalize(text), true}
		}
	}
	return s.translate(english)
}

func (s *search) bySentence(english string) result {
	for end := 0; !s.spent(); {
		skip := strings.Index(english[end:], ". ")
		if skip < 0 {
			break
		}
		end += skip + 1
		if first := s.translate(english[:end]); first.known {
			if rest := s.translate(english[end+1:]); rest.known {
				return result{first.text + " " + rest.text, true}
			}
		}
	}
	return result{}
}
