// Package recipefile reads and writes a recipe as a YAML file that changes some values of a shipped one.
// The keys are the `recipe` tags of the machine's own recipe type, so a new machine needs no code here.
package recipefile

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"

	"github.com/taktworks/takt/internal/recipe"
	"github.com/taktworks/takt/internal/yamlfile"
)

// Version is the version of the format.
const Version = 1

// Read returns the recipe in a file, and the shipped one that it is based on. It checks the
// file's form; whether the machine can make it is for recipe.Check.
func Read(path string, shipped []recipe.Recipe) (read, base recipe.Recipe, err error) {
	file, err := yamlfile.Read(path)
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

	value := reflect.New(reflect.TypeOf(base)).Elem()
	value.Set(reflect.ValueOf(base))
	if m, ok := root.Mapping(append([]string{"version", "based_on"}, keys(value.Type())...)...); ok {
		m.Required("version", strconv.Itoa(Version))
		m.Required("name", "my-"+base.Name())
		for key, field := range fields(value) {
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
	read, _ = reflect.TypeAssert[recipe.Recipe](value)
	return read, base, nil
}

func findBase(root yamlfile.Value, shipped []recipe.Recipe) recipe.Recipe {
	names := make([]string, len(shipped))
	for i, r := range shipped {
		names[i] = r.Name()
	}
	basedOn := root.Peek("based_on")
	if !basedOn.Present() {
		root.Refuse("the file does not say which recipe it is based on", "add a line such as based_on: "+names[0])
	} else if name, ok := basedOn.Text(); ok {
		if i := slices.Index(names, name); i >= 0 {
			return shipped[i]
		}
		basedOn.Refuse("there is no recipe "+yamlfile.Quote(name), yamlfile.Suggest(name, names))
	}
	return nil
}

// set changes a field to a value of the file. An absent value leaves it as it is.
func set(field reflect.Value, v yamlfile.Value) {
	switch field.Kind() {
	case reflect.String:
		if text, ok := v.Text(); ok {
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
		if rows, ok := v.List(); ok {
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
	if m, ok := v.Mapping(keys(row.Type())...); ok {
		for key, field := range fields(row) {
			set(field, m.Required(key, "0"))
		}
	}
}
