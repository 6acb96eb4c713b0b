package form

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/yamlfile"
)

// Read returns a value as a struct. Its faults go to the file's report.
func Read[T any](v yamlfile.Value) *T {
	read := new(T)
	decode(v, reflect.ValueOf(read).Elem(), "")
	return read
}

func decode(v yamlfile.Value, to reflect.Value, tag reflect.StructTag) {
	switch t := to.Type(); {
	case tag.Get("of") != "":
		choices := strings.Fields(tag.Get("of"))
		if i, ok := v.Choice(choices...); ok {
			to.Set(reflect.ValueOf(Text{choices[i], v.Line()}))
		}
	case isLeaf(t):
		to.Addr().Interface().(Leaf).Read(v)
	case t.Kind() == reflect.Bool:
		value, _ := v.Bool()
		to.SetBool(value)
	case t.Kind() == reflect.Pointer:
		to.Set(reflect.New(t.Elem()))
		decode(v, to.Elem(), tag)
	case t.Kind() == reflect.Slice && embeds[Named](t.Elem()):
		decodeMapping(v, to, tag.Get("names"))
	case t.Kind() == reflect.Slice:
		decodeList(v, to)
	case embeds[OneOf](t):
		decodeOneOf(v, to)
	default:
		decodeStruct(v, to)
	}
}

func decodeList(v yamlfile.Value, to reflect.Value) {
	entries := []yamlfile.Value{v}
	if v.IsList() {
		entries, _ = v.List()
	}
	to.Set(reflect.MakeSlice(to.Type(), len(entries), len(entries)))
	for i, entry := range entries {
		if entry.Present() {
			decode(entry, to.Index(i), "")
		} else {
			entry.Refuse("an entry of a list is empty", "write it, or remove the dash")
		}
	}
}

func decodeMapping(v yamlfile.Value, to reflect.Value, names string) {
	entries, _ := v.Entries()
	to.Set(reflect.MakeSlice(to.Type(), len(entries), len(entries)))
	for i, e := range entries {
		if remedy := CheckName(e.Key, names); remedy != "" {
			if i > 0 && !e.Value.Present() && e.Value.Line() == entries[i-1].Value.Line() {
				remedy = yamlfile.AfterComma
			}
			e.Value.Refuse(fmt.Sprintf("the name %s is not valid", yamlfile.Quote(e.Key)), remedy)
			continue
		}
		entry := to.Index(i)
		entry.FieldByName("Named").Set(reflect.ValueOf(Named{words(e.Key, e.Value), e.Value.Line()}))
		if f, only := onlyValue(entry.Type()); !e.Value.Present() {
			e.Value.Refuse(yamlfile.Quote(e.Key)+" has no value", "write one after the colon, or remove the line")
		} else if only {
			decode(e.Value, entry.FieldByIndex(f.Index), f.Tag)
		} else {
			decodeStruct(e.Value, entry)
		}
	}
}

func decodeStruct(v yamlfile.Value, to reflect.Value) {
	if embeds[At](to.Type()) {
		to.FieldByName("At").Set(reflect.ValueOf(At{v.Line()}))
	}
	if f, ok := shortField(to.Type()); ok && !v.IsMapping() {
		decode(v, to.FieldByIndex(f.Index), f.Tag)
		return
	}
	fields := fieldsOf(to.Type())
	keys := make([]string, len(fields))
	for i, f := range fields {
		keys[i] = f.key
	}
	m, ok := v.Mapping(keys...)
	if !ok {
		return
	}
	entries, _ := v.Entries()
	for _, f := range fields {
		written := slices.ContainsFunc(entries, func(e yamlfile.Entry) bool { return e.Key == f.key })
		switch value := v.Peek(f.key); {
		case written && !value.Present():
			// A condition that was deleted and not retyped must not quietly become none.
			value.Refuse(fmt.Sprintf("%q has no value", f.key), "write one after the colon, or remove the key")
		case written:
			decode(value, to.FieldByIndex(f.Index), f.Tag)
			if filled := to.FieldByIndex(f.Index); f.required && filled.Kind() == reflect.Slice && filled.Len() == 0 && (value.IsList() || value.IsMapping()) {
				value.Refuse(fmt.Sprintf("%q is empty", f.key), "give it at least one entry")
			}
		case f.required && !m.Misspelt(f.key):
			v.Refuse(fmt.Sprintf("missing key %q", f.key), "add it: "+sentence(f.Tag.Get("doc")))
		}
	}
}

// sentence returns the first sentence of a key's description, to go inside a message.
func sentence(doc string) string {
	first, _, _ := strings.Cut(strings.TrimSuffix(doc, "."), ". ")
	return strings.ToLower(first[:1]) + first[1:]
}

func decodeOneOf(v yamlfile.Value, to reflect.Value) {
	to.FieldByName("OneOf").Set(reflect.ValueOf(OneOf{v.Line()}))
	var leads []string
	for _, f := range alternatives(to.Type()) {
		chosen := v.IsList()
		if f.Type.Kind() == reflect.Pointer {
			lead := fieldsOf(f.Type.Elem())[0]
			leads = append(leads, lead.key)
			chosen = v.Peek(lead.key).Present() || lead.short && !v.IsMapping() && !v.IsList()
		}
		if chosen {
			decode(v, to.FieldByIndex(f.Index), f.Tag)
			return
		}
	}
	remedy := "begin it with one of " + strings.Join(leads, ", ") + ", and give that a value"
	if v.IsMapping() {
		entries, _ := v.Entries()
		for _, e := range entries {
			if meant, ok := yamlfile.Closest(e.Key, leads); ok && meant != e.Key {
				e.Value.Refuse("unknown key "+yamlfile.Quote(e.Key), fmt.Sprintf("did you mean %q?", meant))
				return
			}
		}
	}
	v.Refuse("this entry does not say what it is", remedy)
}
