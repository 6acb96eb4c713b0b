package event

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/reflect/protoregistry"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// The types are derived from events.proto, so a new message there needs no code here.
var typeNames, messageTypes = index(taktv1.File_takt_v1_events_proto.Messages())

// TypeOf returns the type of the events that carry data, such as "part.finished".
// It is empty if data is not a message of events.proto.
func TypeOf(data proto.Message) string { return typeNames[proto.MessageName(data)] }

// Types returns every type, in order.
func Types() []string { return slices.Sorted(maps.Keys(messageTypes)) }

// ShortType returns a type without the takt.v1. that it has in a CloudEvent.
func ShortType(name string) string { return strings.TrimPrefix(name, typePrefix) }

func index(messages protoreflect.MessageDescriptors) (map[protoreflect.FullName]string, map[string]protoreflect.MessageType) {
	names := map[protoreflect.FullName]string{}
	types := map[string]protoreflect.MessageType{}
	for i := range messages.Len() {
		message := messages.Get(i)
		t, err := protoregistry.GlobalTypes.FindMessageByName(message.FullName())
		if err != nil {
			panic(err) // Generated code registers every message of its file.
		}
		name := TypeNamed(message.Name())
		names[message.FullName()], types[name] = name, t
	}
	return names, types
}

// TypeNamed turns PartFinished into part.finished.
func TypeNamed(name protoreflect.Name) string {
	var b strings.Builder
	for i, r := range name {
		if i > 0 && unicode.IsUpper(r) {
			b.WriteByte('.')
		}
		b.WriteRune(unicode.ToLower(r))
	}
	return b.String()
}
