package form

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
)

// Reference returns Markdown tables of the keys of a file that Read reads as a T.
// Each struct that embeds OneOf has a table of its own, under the plural of its name.
func Reference[T any]() string {
	var r reference
	r.text.WriteString(tableHead)
	r.rows("", reflect.TypeFor[T]())
	for i := 0; i < len(r.later); i++ { //nolint:intrange // The list grows meanwhile.
		fmt.Fprintf(&r.text, "\n### %s\n\n%s", heading(r.later[i]), tableHead)
		for _, f := range alternatives(r.later[i]) {
			if f.Type.Kind() == reflect.Pointer {
				r.alternative(f.Type.Elem())
			}
		}
	}
	return r.text.String()
}

const tableHead = "| Key | Meaning |\n|---|---|\n"

type reference struct {
	text  strings.Builder
	later []reflect.Type
}

func heading(t reflect.Type) string { return strings.ToUpper(t.Name()[:1]) + t.Name()[1:] + "s" }

func (r *reference) rows(prefix string, t reflect.Type) {
	for _, f := range fieldsOf(t) {
		r.row(prefix, f)
	}
}

// alternative writes the first key, and the others under it.
func (r *reference) alternative(t reflect.Type) {
	fields := fieldsOf(t)
	fields[0].required = false
	r.row("", fields[0])
	for _, f := range fields[1:] {
		r.row(fields[0].key+": …, ", f)
	}
}

func (r *reference) row(prefix string, f field) {
	t, path := f.Type, prefix+f.key
	inner := path
	for t.Kind() == reflect.Pointer || t.Kind() == reflect.Slice {
		if t = t.Elem(); embeds[Named](t) {
			inner += ".NAME" //nolint:modernize // A path has a few parts.
			if only, ok := onlyValue(t); ok {
				t = only.Type
			}
		}
	}
	meaning := []string{f.Tag.Get("doc")}
	if choices := strings.Fields(f.Tag.Get("of")); len(choices) > 0 {
		meaning = append(meaning, "One of `"+strings.Join(choices, "`, `")+"`.")
	}
	if embeds[OneOf](t) {
		meaning = append(meaning, fmt.Sprintf("See [%[1]s](#%[1]s).", strings.ToLower(heading(t))))
	}
	if f.required {
		meaning = append(meaning, "Required.")
	}
	if f.short {
		meaning = append(meaning, "It may stand alone, without its key.")
	}
	fmt.Fprintf(&r.text, "| `%s` | %s |\n", path, strings.Join(meaning, " "))
	switch {
	case embeds[OneOf](t):
		if !slices.Contains(r.later, t) {
			r.later = append(r.later, t)
		}
	case t.Kind() == reflect.Struct && !isLeaf(t):
		r.rows(inner+".", t)
	}
}
