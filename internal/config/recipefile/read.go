// Package recipefile reads and writes a recipe as a YAML file that changes some values of a shipped one.
// The keys are the `recipe` tags of the machine's own recipe type, so a new machine needs no code here.
package recipefile

import (
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
)

// Version is the version of the format.
const Version = 1

// Limits on a file. A machine reads it while it runs, and each order's record repeats its values.
const (
	MaxBytes     = 32 << 10
	MaxRows      = 100
	MaxTextBytes = 128
)

// limits are well above what a recipe can have, and keep a wrong file from taking a machine's processor for long.
var limits = yamlfile.Limits{Entries: 2 * MaxRows, Values: 20_000}

// Unnamed is what faults call a file that came with no path.
const Unnamed = "recipe file"

// Load returns the text of a file in UTF-8, however it was saved.
func Load(path string) (string, error) {
	file, err := yamlfile.Read(path)
	if err != nil {
		return "", err
	}
	return file.Text, checkSize(path, file.Text)
}

func checkSize(path, text string) error {
	if len(text) > MaxBytes {
		return fmt.Errorf("%s is larger than %d KiB: check that it is a recipe, or shorten its comments", path, MaxBytes>>10)
	}
	return nil
}

func open(path, text string) (*yamlfile.File, error) {
	if err := checkSize(path, text); err != nil {
		return nil, err
	}
	return limits.Parse(path, []byte(text))
}

// Read is Parse for the file at a path.
func Read(path string, shipped []recipe.Recipe) (read, base recipe.Recipe, err error) {
	text, err := Load(path)
	if err != nil {
		return nil, nil, err
	}
	return Parse(path, text, shipped)
}

// BasedOn returns the name of the recipe that a file is based on, which says what kind of machine can read the rest.
func BasedOn(text string) (string, error) {
	file, err := open(Unnamed, text)
	if err != nil {
		return "", err
	}
	name, _ := baseName(file.Root(), "rim-15")
	return name, file.Err()
}

// Parse returns the recipe in a file's text, and the shipped one that it is based on. It checks the
// file's form; whether the machine can make it is for recipe.Check.
func Parse(path, text string, shipped []recipe.Recipe) (read, base recipe.Recipe, err error) {
	file, err := open(path, text)
	if err != nil {
		return nil, nil, err
	}
	root := file.Root()
	if version, ok := root.Peek("version").Number(); ok && version != Version {
		root.Peek("version").Refuse(fmt.Sprintf("this Takt reads recipe files of version %d, not %g", Version, version), "use a later Takt")
	} else {
		base = findBase(root, shipped)
	}
	if base == nil {
		return nil, nil, file.Err()
	}

	values, result := copyOf(base)
	if m, ok := root.Mapping(append([]string{"version", "based_on"}, keys(values)...)...); ok {
		m.Required("version", strconv.Itoa(Version))
		checkName(m.Required("name", "my-"+base.Name()))
		for key, field := range values {
			set(field, m.Optional(key))
		}
		// A value that was deleted and not retyped must not quietly become the base's.
		entries, _ := root.Entries()
		for _, e := range entries {
			if !e.Value.Present() && e.Key != "version" && e.Key != "name" {
				e.Value.Refuse(e.Key+" has no value", "give it one, or take the line out to keep that of "+base.Name())
			}
		}
	}
	if err := file.Err(); err != nil {
		return nil, nil, err
	}
	return result(), base, nil
}

func findBase(root yamlfile.Value, shipped []recipe.Recipe) recipe.Recipe {
	names := make([]string, len(shipped))
	for i, r := range shipped {
		names[i] = r.Name()
	}
	name, ok := baseName(root, names[0])
	if i := slices.Index(names, name); i >= 0 {
		return shipped[i]
	} else if ok {
		root.Peek("based_on").Refuse("there is no recipe "+yamlfile.Quote(name)+" among the shipped ones", yamlfile.Suggest(name, names))
	}
	return nil
}

func baseName(root yamlfile.Value, example string) (string, bool) {
	basedOn := root.Peek("based_on")
	if !basedOn.Present() {
		root.Refuse("the file does not say which recipe it is based on", "add a line such as based_on: "+example)
		return "", false
	}
	return basedOn.Text()
}

// maxName bounds a recipe's name.
const maxName = 64

// safeName is a form that order files keep as it is, since they take no notice of case or accents.
var safeName = regexp.MustCompile(`^[a-z0-9]+([-_.][a-z0-9]+)*$`)

func checkName(v yamlfile.Value) {
	switch name, ok := v.Text(); {
	case !ok:
	case len(name) > maxName:
		v.Refuse("the name "+yamlfile.Quote(name)+" is too long", fmt.Sprintf("use at most %d characters", maxName))
	case !safeName.MatchString(name):
		v.RefuseTyped(phrase.Sprintf("the name %s is not valid", yamlfile.Quote(name)), "use the small letters a to z and digits, with - _ or . between them")
	}
}

// set changes a field to a value of the file. An absent value leaves it as it is.
func set(field reflect.Value, v yamlfile.Value) {
	switch field.Kind() {
	case reflect.String:
		if text, ok := v.Text(); len(text) > MaxTextBytes {
			v.Refuse(fmt.Sprintf("%s is %d bytes long", yamlfile.Quote(text), len(text)), fmt.Sprintf("shorten it to %d", MaxTextBytes))
		} else if strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) }) {
			v.Refuse(yamlfile.Quote(text)+" holds an unprintable character", "remove it")
		} else if ok {
			field.SetString(text)
		}
	case reflect.Float64:
		if n, ok := v.Number(); ok {
			field.SetFloat(n)
		}
	case reflect.Int:
		if n, ok := v.Number(); ok && (n != math.Trunc(n) || math.Abs(n) > math.MaxInt32) {
			v.Refuse(fmt.Sprintf("%g is not a count", n), "give a whole number of at most nine digits")
		} else if ok {
			field.SetInt(int64(n))
		}
	case reflect.Slice:
		if rows, ok := v.List(); len(rows) > MaxRows {
			v.Refuse(fmt.Sprintf("the list has %d entries", len(rows)), fmt.Sprintf("give at most %d", MaxRows))
		} else if ok && len(rows) == 0 {
			field.SetZero()
		} else if ok {
			field.Set(reflect.MakeSlice(field.Type(), len(rows), len(rows)))
			for i, row := range rows {
				setRow(field.Index(i), row)
			}
		}
	default:
		panic("recipefile: a recipe has a field of type " + field.Type().String())
	}
}

// setRow needs every key, since a row has no base to take the others from.
func setRow(row reflect.Value, v yamlfile.Value) {
	if m, ok := v.Mapping(keys(fields(row))...); ok {
		for key, field := range fields(row) {
			set(field, m.Required(key, "0"))
		}
	}
}
