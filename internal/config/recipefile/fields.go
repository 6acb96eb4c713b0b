package recipefile

import (
	"iter"
	"reflect"
)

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

func keys(t reflect.Type) []string {
	var all []string
	for key := range fields(reflect.Zero(t)) {
		all = append(all, key)
	}
	return all
}
