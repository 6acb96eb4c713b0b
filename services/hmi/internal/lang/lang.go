// Package lang owns the languages in which people read Takt. The API and the records are in English, so a
// translation goes by the English text.
//
// The files in es/ map English to Spanish. A key with placeholders is a pattern, and its translation has the same
// placeholders in any order:
//
//	{name}   kept as it is: one word, or one text in double quotes
//	{#name}  kept as it is: a number, a duration or a date
//	{@name}  kept as it is: a signal's tag, such as B5 (rim_seated)
//	{*name}  kept as it is: any text
//	{+name}  translated; the pattern does not apply if this part is unknown
//
// An exact key wins, then the pattern with the most fixed text. Failing both, a text is taken sentence by sentence.
// A text is translated whole or not at all.
package lang

import "fmt"

// Language is a BCP 47 tag.
type Language string

// The languages.
const (
	English Language = "en"
	Spanish Language = "es"
)

// Text translates something that Takt wrote. What it does not know, it leaves as it is. Never give it users' text.
func (l Language) Text(english string) string {
	if l == Spanish {
		if text, ok := spanish().translate(english); ok {
			return text
		}
	}
	return english
}

// Sprintf translates a format, and fills it with arguments that it leaves as they are.
func (l Language) Sprintf(format string, args ...any) string {
	return fmt.Sprintf(l.Text(format), args...)
}

// Knows reports whether Text has a translation of the whole text.
func (l Language) Knows(english string) bool {
	if l == Spanish {
		_, ok := spanish().translate(english)
		return ok
	}
	return l == English
}
