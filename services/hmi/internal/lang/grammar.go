package lang

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// join makes the changes that Spanish needs where two texts meet: "de el" is "del", "a el" is "al", and "y" is "e"
// before the sound i.
func join(before, part string) (string, string) {
	endsIn := func(word string) bool { return before == word+" " || strings.HasSuffix(before, " "+word+" ") }
	switch {
	case strings.HasPrefix(part, "el ") && (endsIn("de") || endsIn("a")):
		return strings.TrimSuffix(before, " "), part[1:]
	case endsIn("y") && (strings.HasPrefix(part, "i") || strings.HasPrefix(part, "I")):
		return strings.TrimSuffix(before, "y ") + "e ", part
	}
	return before, part
}

func capitalize(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}
