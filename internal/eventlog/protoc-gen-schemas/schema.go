package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"google.golang.org/protobuf/compiler/protogen"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// schema is the part of JSON Schema that the API and the events need. It never forbids other properties, since a
// later version may add them.
type schema struct {
	Dialect     string             `json:"$schema,omitempty"`
	Ref         string             `json:"$ref,omitempty"`
	Title       string             `json:"title,omitempty"`
	Description string             `json:"description,omitempty"`
	Type        string             `json:"type,omitempty"`
	Const       string             `json:"const,omitempty"`
	Format      string             `json:"format,omitempty"`
	Pattern     string             `json:"pattern,omitempty"`
	Enum        []string           `json:"enum,omitempty"`
	AnyOf       []*schema          `json:"anyOf,omitempty"`
	Items       *schema            `json:"items,omitempty"`
	Required    []string           `json:"required,omitempty"`
	Properties  map[string]*schema `json:"properties,omitempty"`
}

func object(properties map[string]*schema) *schema {
	return &schema{Type: "object", Required: slices.Sorted(maps.Keys(properties)), Properties: properties}
}

func envelope(name string, m *protogen.Message) (*schema, error) {
	data, err := inline(m)
	s := object(map[string]*schema{
		"specversion":     {Type: "string", Const: "1.0"},
		"id":              {Type: "string", Format: "uuid", Description: "Tells an event that is delivered twice."},
		"source":          {Type: "string", Pattern: "^/takt/[a-z0-9-]+/[a-z0-9-]+$", Description: "/takt/SITE/UNIT."},
		"type":            {Type: "string", Const: "takt.v1." + name},
		"time":            {Type: "string", Format: "date-time", Description: "The writer's clock, in UTC."},
		"sequence":        {Type: "string", Pattern: "^[0-9]{20}$", Description: "The event's number within its unit: from 1, with no gap except before a records.lost."},
		"datacontenttype": {Type: "string", Const: "application/json"},
		"data":            data,
	})
	s.Properties["simulated"] = &schema{Type: "boolean", Description: "Whether the record is of a twin. Absent if that is not known."}
	s.Dialect = "http://json-schema.org/draft-07/schema#"
	s.Title = name
	s.Description = prose(m.Comments)
	return s, err
}

// inline describes a message of an event, with the messages in it written out. Every field is present.
func inline(m *protogen.Message) (*schema, error) {
	properties, err := fields(m, inline)
	return object(properties), err
}

// nested describes a field's message.
type nested func(*protogen.Message) (*schema, error)

func fields(m *protogen.Message, describe nested) (map[string]*schema, error) {
	properties := map[string]*schema{}
	for _, f := range m.Fields {
		s, err := value(f, describe)
		if err != nil {
			return nil, err
		}
		if f.Desc.IsList() {
			s = &schema{Type: "array", Items: s}
		}
		s.Description, properties[string(f.Desc.Name())] = prose(f.Comments), s
	}
	return properties, nil
}

// value follows protobuf's mapping to JSON, for the kinds of field that Takt has.
func value(f *protogen.Field, describe nested) (*schema, error) {
	switch kind := f.Desc.Kind(); {
	case f.Desc.IsMap():
	case kind == protoreflect.StringKind:
		return &schema{Type: "string"}, nil
	case kind == protoreflect.BytesKind:
		return &schema{Type: "string", Pattern: "^[A-Za-z0-9+/=]*$"}, nil
	case kind == protoreflect.BoolKind:
		return &schema{Type: "boolean"}, nil
	case kind == protoreflect.Uint32Kind:
		return &schema{Type: "integer"}, nil
	case kind == protoreflect.Uint64Kind:
		return &schema{Type: "string", Pattern: "^[0-9]+$"}, nil
	case kind == protoreflect.Sint64Kind:
		return &schema{Type: "string", Pattern: "^-?[0-9]+$"}, nil
	case kind == protoreflect.DoubleKind && strings.Contains(prose(f.Comments), "NaN"):
		return &schema{AnyOf: []*schema{{Type: "number"}, {Type: "string", Const: "NaN"}}}, nil
	case kind == protoreflect.DoubleKind:
		return &schema{Type: "number"}, nil
	case kind == protoreflect.EnumKind:
		s := &schema{Type: "string"}
		for _, v := range f.Enum.Values {
			s.Enum = append(s.Enum, string(v.Desc.Name()))
		}
		return s, nil
	case kind == protoreflect.MessageKind && f.Message.Desc.ParentFile().Package() == f.Desc.ParentFile().Package():
		return describe(f.Message)
	case kind == protoreflect.MessageKind && f.Message.Desc.FullName() == "google.protobuf.Timestamp":
		return &schema{Type: "string", Format: "date-time"}, nil
	}
	return nil, fmt.Errorf("%s is of a kind that has no schema yet: add it to protoc-gen-schemas", f.Desc.FullName())
}
