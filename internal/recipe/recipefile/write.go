package recipefile

import (
	"fmt"
	"reflect"
	"strconv"
	"strings"

	"github.com/taktworks/takt/internal/recipe"
)

// Template returns a file that restates every value of a shipped recipe, for a person to edit.
func Template(r recipe.Recipe) string {
	var text strings.Builder
	fmt.Fprintf(&text, "version: %d\nbased_on: %s\n", Version, r.Name())
	for key, field := range fields(reflect.ValueOf(r)) {
		if field.Kind() == reflect.Slice && field.Len() == 0 {
			fmt.Fprintf(&text, "# %s: [%s]\n", key, format(reflect.Zero(field.Type().Elem())))
		} else {
			fmt.Fprintf(&text, "%s: %s\n", key, format(field))
		}
	}
	return text.String()
}

func format(v reflect.Value) string {
	var parts []string
	switch v.Kind() {
	case reflect.String:
		return strconv.Quote(v.String())
	case reflect.Float64:
		return strconv.FormatFloat(v.Float(), 'f', -1, 64)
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
