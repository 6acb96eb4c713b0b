package page

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/taktworks/takt/sdk/decimal"
	"github.com/taktworks/takt/sdk/phrase"
)

// recipeValue is a line of a recipe file as the API writes one, which has every value on a line of its own.
type recipeValue struct {
	key string
	// written is the value in the file's own form.
	written string
}

func recipeValues(file string) (values []recipeValue) {
	for line := range strings.Lines(file) {
		if key, written, ok := strings.Cut(strings.TrimSpace(line), ": "); ok && !strings.HasPrefix(key, "#") {
			values = append(values, recipeValue{key, written})
		}
	}
	return values
}

func valueOf(values []recipeValue, key string) string {
	if i := slices.IndexFunc(values, func(r recipeValue) bool { return r.key == key }); i >= 0 {
		return values[i].shown()
	}
	return ""
}

// fixed reports whether the value is about the file, and not the product.
func (r recipeValue) fixed() bool { return r.key == "version" || r.key == "based_on" }

func (r recipeValue) isText() bool { return strings.HasPrefix(r.written, `"`) }

func (r recipeValue) isList() bool { return strings.HasPrefix(r.written, "[") }

func (r recipeValue) shown() string {
	if text, err := strconv.Unquote(r.written); err == nil {
		return text
	}
	return r.written
}

// keyUnits are the endings by which keys name their units.
var keyUnits = []struct{ ending, unit string }{
	{"_mm", "mm"}, {"_in", "in"}, {"_kg", "kg"}, {"_kgf", "kgf"}, {"_nm", "N·m"}, {"_deg", "°"}, {"_rpm", "rpm"}, {"_percent", "%"}, {"_min", "min"}, {"_s", "s"},
}

func (r recipeValue) nameAndUnit() (name, unit string) {
	for _, k := range keyUnits {
		if name, ok := strings.CutSuffix(r.key, k.ending); ok {
			return name, k.unit
		}
	}
	return r.key, ""
}

func (w wording) valueLabel(r recipeValue) string {
	name, unit := r.nameAndUnit()
	label := cmp.Or(capital(w.own(r.key)), w.nameAs(valueSense, name))
	if unit == "" {
		return label
	}
	return label + " (" + unit + ")"
}

// editedRecipe returns the form's base file with what was typed. No typed text can begin another line.
func (v *view) editedRecipe() (string, error) {
	var file strings.Builder
	for _, r := range recipeValues(v.field("base")) {
		switch typed := v.field("value." + r.key); {
		case r.fixed() || typed == r.shown():
		case r.isText():
			r.written = strconv.Quote(typed)
		case r.isList():
			r.written = "[" + strings.Trim(strings.Join(strings.Fields(typed), " "), "[]") + "]"
		default:
			n, err := decimal.Parse(typed)
			if err != nil {
				return "", fmt.Errorf("%s: %s", v.ofForm().valueLabel(r), v.lang.Text(phrase.Of(err)))
			}
			r.written = strconv.FormatFloat(n, 'f', -1, 64)
		}
		fmt.Fprintf(&file, "%s: %s\n", r.key, r.written)
	}
	return file.String(), nil
}
