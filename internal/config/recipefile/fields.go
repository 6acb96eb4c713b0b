package recipefile

import (
	"iter"
	"reflect"

	"github.com/taktworks/takt/sdk/recipe"
)

// copyOf returns the values of a copy of a recipe, which can be set, and a function that returns that copy.
func copyOf(r recipe.Recipe) (values iter.Seq2[string, reflect.Value], result func() recipe.Recipe) {
	listed, ok := r.(recipe.Listed)
	if !ok {
		value := reflect.New(reflect.TypeOf(r)).Elem()
		value.Set(reflect.ValueOf(r))
		return fields(value), func() recipe.Recipe { return value.Interface().(recipe.Recipe) }
	}
	name, all := r.Name(), listed.Fields()
	values = func(yield func(string, reflect.Value) bool) {
		more := yield("name", reflect.ValueOf(&name).Elem())
		for i := 0; more && i < len(all); i++ {
			more = yield(all[i].Key, reflect.ValueOf(&all[i].Value).Elem())
		}
	}
	return values, func() recipe.Recipe { return listed.With(name, all) }
}

// fields yields a struct's tagged fields with their keys, in the order of declaration.
func fields(v reflect.Value) iter.Seq2[string, reflect.Value] {
	return func(yield func(string, reflect.Value) bool) {
		for i := range v.NumField() {
			if key := v.Type().Field(i).Tag.Get("recipe"); key != "" && !yield(key, v.Field(i)) {
				return
			}
		}
	}
}

func keys(values iter.Seq2[string, reflect.Value]) []string {
	var all []string
	for key := range values {
		all = append(all, key)
	}
	return all
}
