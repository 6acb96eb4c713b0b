package form

import (
	"encoding/json"
	"reflect"
	"strings"
)

// schema is the part of JSON Schema, draft 7, that forms need. Editors know that draft best.
type schema struct {
	Dialect     string             `json:"$schema,omitempty"`
	Title       string             `json:"title,omitempty"`
	Ref         string             `json:"$ref,omitempty"`
	Description string             `json:"description,omitempty"`
	Type        []string           `json:"type,omitempty"`
	Enum        []string           `json:"enum,omitempty"`
	Pattern     string             `json:"pattern,omitempty"`
	Items       *schema            `json:"items,omitempty"`
	Properties  map[string]*schema `json:"properties,omitempty"`
	Required    []string           `json:"required,omitempty"`
	Names       *schema            `json:"propertyNames,omitempty"`
	Others      json.RawMessage    `json:"additionalProperties,omitempty"`
	AllOf       []*schema          `json:"allOf,omitempty"`
	AnyOf       []*schema          `json:"anyOf,omitempty"`
	Definitions map[string]*schema `json:"definitions,omitempty"`
}

// Schema returns the JSON Schema of a file that Read reads as a T. It checks the keys, not the expressions.
func Schema[T any](title string) []byte {
	root := &schema{Dialect: "http://json-schema.org/draft-07/schema#", Title: title, Definitions: map[string]*schema{}}
	root.AllOf = []*schema{root.of(reflect.TypeFor[T](), "")}
	text, _ := json.MarshalIndent(root, "", "  ") // A schema always encodes.
	return append(text, '\n')
}

// of returns the schema of a type, and adds the structs in it to the root's definitions.
func (root *schema) of(t reflect.Type, tag reflect.StructTag) *schema {
	switch {
	case tag.Get("of") != "":
		return &schema{Enum: strings.Fields(tag.Get("of"))}
	case isLeaf(t):
		return &schema{Type: []string{"string", "number", "boolean"}}
	case t.Kind() == reflect.Bool:
		return &schema{Type: []string{"boolean"}}
	case t.Kind() == reflect.Pointer:
		return root.of(t.Elem(), tag)
	case t.Kind() == reflect.Slice && embeds[Named](t.Elem()):
		s := &schema{Type: []string{"object"}}
		s.Others, _ = json.Marshal(root.of(t.Elem(), ""))
		if rule := nameForms[tag.Get("names")]; rule.pattern != nil {
			s.Names = &schema{Pattern: rule.pattern.String()}
		}
		return s
	case t.Kind() == reflect.Slice:
		entry := root.of(t.Elem(), "")
		return &schema{AnyOf: []*schema{{Type: []string{"array"}, Items: entry}, entry}}
	}
	if f, only := onlyValue(t); only {
		return root.of(f.Type, f.Tag)
	}
	if root.Definitions[t.Name()] == nil {
		// The name is taken first, since a chart's nodes hold nodes.
		root.Definitions[t.Name()] = new(schema)
		*root.Definitions[t.Name()] = *root.ofStruct(t)
	}
	return &schema{Ref: "#/definitions/" + t.Name()}
}

func (root *schema) ofStruct(t reflect.Type) *schema {
	if embeds[OneOf](t) {
		s := new(schema)
		for _, f := range alternatives(t) {
			if f.Type.Kind() == reflect.Slice {
				s.AnyOf = append(s.AnyOf, &schema{Type: []string{"array"}, Items: root.of(f.Type.Elem(), "")})
			} else {
				s.AnyOf = append(s.AnyOf, root.of(f.Type, ""))
			}
		}
		return s
	}
	s := &schema{Type: []string{"object"}, Properties: map[string]*schema{}, Others: json.RawMessage("false")}
	for _, f := range fieldsOf(t) {
		property := root.of(f.Type, f.Tag)
		if property.Ref != "" {
			// Draft 7 ignores whatever stands beside a $ref.
			property = &schema{AllOf: []*schema{property}}
		}
		property.Description, s.Properties[f.key] = f.Tag.Get("doc"), property
		if f.required {
			s.Required = append(s.Required, f.key)
		}
	}
	if f, ok := shortField(t); ok {
		return &schema{AnyOf: []*schema{s, root.of(f.Type, f.Tag)}}
	}
	return s
}
