// Package decimal reads a number as a person types it, with a decimal point or comma, or as a file or a module gives it.
package decimal

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/taktworks/takt/sdk/phrase"
)

// Pattern is a regular expression for what Parse takes.
const Pattern = `[-+]?(?:\d+(?:[.,]\d+)?|[.,]\d+)`

var (
	number = regexp.MustCompile(`^` + Pattern + `$`)
	// commaOfThousands is a number whose comma may as well be a decimal one.
	commaOfThousands = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)
)

// Parse refuses a number that could be read in two ways.
func Parse(text string) (float64, error) {
	text = strings.TrimSpace(text)
	pointed := strings.Replace(text, ",", ".", 1)
	if !number.MatchString(text) {
		return 0, phrase.Errorf("%.60q is not a number: write it as in 6.03, with no unit and no thousands mark", text)
	}
	if commaOfThousands.MatchString(text) {
		return 0, phrase.Errorf("%q is ambiguous: write %s or %s", text, pointed, strings.Replace(text, ",", "", 1))
	}
	value, err := strconv.ParseFloat(pointed, 64)
	if err != nil {
		return 0, phrase.Errorf("%.60q has too many digits: correct it", text)
	}
	return value, nil
}

var plain = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

// Plain reports whether text is a number with no comma, and perhaps an exponent. strconv.ParseFloat
// alone would also take NaN, Inf and hexadecimal.
func Plain(text string) bool { return plain.MatchString(text) }

// IsDigits reports whether some text is digits, and nothing else.
func IsDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// Int reads a whole number. It gives 0 for text that is not one.
func Int(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}
