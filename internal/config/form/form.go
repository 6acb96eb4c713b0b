// Package form reads a YAML file into tagged structs. The same structs give the file's JSON Schema and its reference,
// so the three cannot differ.
//
// A field is read if it has the tag `key:"NAME"`. The options `,required` and `,short` may follow the name: a single value
// in place of the struct goes to its short field. `doc` describes the key, and `of` lists the words that a Text may be.
// A field is a bool, a Leaf, a struct, a pointer to a struct that may be left out, or a slice. A slice of structs that
// embed Named is a mapping, whose `names` tag is a key of nameForms. Any other slice is a list, or one entry alone.
package form

import (
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/taktworks/takt/internal/config/yamlfile"
)

// MaxText is the most bytes in a Text.
const MaxText = 400

// Leaf is a single value that reads itself.
type Leaf interface {
	Read(yamlfile.Value)
}

// Text is a name, or words for people. Its line breaks become spaces.
type Text struct {
	Text string
	// Line is 0 if the key was left out.
	Line int
}

// Read makes Text a Leaf.
func (t *Text) Read(v yamlfile.Value) {
	if text, ok := v.Text(); ok {
		*t = Text{words(text, v), v.Line()}
	}
}

// Given reports whether the file has the key.
func (t Text) Given() bool { return t.Line > 0 }

func words(text string, v yamlfile.Value) string {
	text = strings.Join(strings.Fields(text), " ")
	switch {
	case text == "" || strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsPrint(r) }):
		v.Refuse(yamlfile.Quote(text)+" is empty or has an invisible character", "type it again")
	case len(text) > MaxText:
		v.Refuse(fmt.Sprintf("%s is %d bytes long", yamlfile.Quote(text), len(text)), fmt.Sprintf("shorten it to %d", MaxText))
	}
	return text
}

// Count is a whole number from 1. It takes only digits, since 80.000 is eighty to some people and eighty thousand to others.
type Count struct {
	Value uint32
	Line  int
}

// Read makes Count a Leaf.
func (c *Count) Read(v yamlfile.Value) {
	if n, ok := v.Whole(1, math.MaxInt32); ok {
		*c = Count{uint32(n), v.Line()}
	}
}

// At takes the line on which the struct that embeds it begins.
type At struct{ Line int }

// Named takes the key of the struct that embeds it, in a mapping whose keys the file chooses.
type Named struct {
	Name string
	Line int
}

// OneOf makes alternatives of the fields of the struct that embeds it. A field that is a pointer to a struct is chosen
// by that struct's first key, or by a single value if that key is short. A field that is a slice is chosen by a list.
type OneOf struct{ Line int }

// nameForm is a rule for the keys of a mapping.
type nameForm struct {
	pattern *regexp.Regexp
	remedy  string
}

// maxName bounds every name but a text.
const maxName = 48

// nameForms are the values of the `names` tag.
var nameForms = map[string]nameForm{
	"":       {regexp.MustCompile(`^[a-z][a-z0-9_]*$`), "use the small letters a to z, digits and _, with a letter first"},
	"dotted": {regexp.MustCompile(`^[a-z][a-z0-9_]*(\.[a-z][a-z0-9_]*)*$`), "use the small letters a to z, digits and _, with a dot between words, as in clamp.settle"},
	"hyphen": {regexp.MustCompile(`^[a-z0-9]+(-[a-z0-9]+)*$`), "use the small letters a to z and digits, with hyphens between them"},
	"text":   {},
}

// CheckName returns the remedy for a name that is not of the form that a `names` tag would ask for, or "".
func CheckName(name, names string) (remedy string) {
	switch rule := nameForms[names]; {
	case rule.pattern == nil:
	case !rule.pattern.MatchString(name):
		return rule.remedy
	case len(name) > maxName:
		return fmt.Sprintf("use at most %d characters", maxName)
	}
	return ""
}

// field is a tagged field of a struct.
type field struct {
	reflect.StructField

	key             string
	required, short bool
}

func fieldsOf(t reflect.Type) (fields []field) {
	for _, f := range reflect.VisibleFields(t) {
		if tag := strings.Split(f.Tag.Get("key"), ","); tag[0] != "" {
			fields = append(fields, field{f, tag[0], slices.Contains(tag[1:], "required"), slices.Contains(tag[1:], "short")})
		}
	}
	return fields
}

func shortField(t reflect.Type) (field, bool) {
	fields := fieldsOf(t)
	if i := slices.IndexFunc(fields, func(f field) bool { return f.short }); i >= 0 {
		return fields[i], true
	}
	return field{}, false
}

func embeds[T At | Named | OneOf](t reflect.Type) bool {
	if t.Kind() != reflect.Struct {
		return false
	}
	f, ok := t.FieldByName(reflect.TypeFor[T]().Name())
	return ok && f.Anonymous && f.Type == reflect.TypeFor[T]()
}

func isLeaf(t reflect.Type) bool { return reflect.PointerTo(t).Implements(reflect.TypeFor[Leaf]()) }

// alternatives returns the fields of a struct that embeds OneOf.
func alternatives(t reflect.Type) []reflect.StructField {
	return slices.DeleteFunc(reflect.VisibleFields(t), func(f reflect.StructField) bool { return f.Anonymous || len(f.Index) > 1 })
}

// onlyValue returns the field of a Named struct that has no keys of its own, but one field with the tag `key:"-"`.
func onlyValue(t reflect.Type) (field, bool) {
	if fields := fieldsOf(t); len(fields) == 1 && fields[0].key == "-" {
		return fields[0], true
	}
	return field{}, false
}
