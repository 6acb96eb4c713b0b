package recipefile

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"github.com/taktworks/takt/sdk/recipe"
)

// Template returns a file that restates every value of a shipped recipe, for a person to edit.
func Template(r recipe.Recipe) string { return Write(r, r) }

// Write returns the file that restates every value of a recipe. Equal values give the same text.
func Write(r, base recipe.Recipe) string {
	var text strings.Builder
	fmt.Fprintf(&text, "version: %d\nbased_on: %s\n", Version, base.Name())
	values, _ := copyOf(r)
	for key, field := range values {
		if field.Kind() == reflect.Slice && field.Len() == 0 {
			fmt.Fprintf(&text, "# Each of the %s is written as %s\n", key, format(reflect.Zero(field.Type().Elem())))
		}
		fmt.Fprintf(&text, "%s: %s\n", key, format(field))
	}
	return text.String()
}

// Change is a value that differs between two files.
type Change struct {
	Key  string `json:"key"`
	From string `json:"from"`
	To   string `json:"to"`
}

// Changes compares two files from Write.
func Changes(from, to string) (changes []Change) {
	for line := range strings.Lines(to) {
		key, now, _ := strings.Cut(strings.TrimSuffix(line, "\n"), ": ")
		_, rest, _ := strings.Cut("\n"+from, "\n"+key+": ")
		if was, _, _ := strings.Cut(rest, "\n"); was != now && !strings.HasPrefix(key, "#") {
			changes = append(changes, Change{key, was, now})
		}
	}
	return changes
}

func format(v reflect.Value) string {
	var parts []string
	switch v.Kind() {
	case reflect.String:
		return strconv.Quote(v.String())
	case reflect.Float64:
		return formatNumber(v.Float())
	case reflect.Slice:
		for _, row := range v.Seq2() {
			parts = append(parts, format(row))
		}
		return "[" + strings.Join(parts, ", ") + "]"
	case reflect.Struct:
		for key, field := range fields(v) {
			parts = append(parts, key+": "+format(field))
		}
		return "{" + strings.Join(parts, ", ") + "}"
	default:
		return strconv.FormatInt(v.Int(), 10)
	}
}

// formatNumber keeps every bit but the sign of zero, in at most 25 characters.
func formatNumber(n float64) string {
	switch size := math.Abs(n); {
	case n == 0:
		return "0"
	case size < 1e-6 || size >= 1e15:
		return strconv.FormatFloat(n, 'e', -1, 64)
	}
	return strconv.FormatFloat(n, 'f', -1, 64)
}
