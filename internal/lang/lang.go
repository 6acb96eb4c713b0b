// Package lang owns the languages in which people read Takt. The API and the records are in English, so a
// translation goes by the English text.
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
func (l Language) Text(english string) string { return english }

// Sprintf translates a format, and fills it with arguments that it leaves as they are.
func (l Language) Sprintf(format string, args ...any) string {
	return fmt.Sprintf(l.Text(format), args...)
}
