// Command protoc-gen-asyncapi describes the events of events.proto for integrators: a JSON Schema
// for each type, and an AsyncAPI document. buf generate runs it.
package main

import (
	"encoding/json"
	"fmt"
	"strings"

	"google.golang.org/protobuf/compiler/protogen"
	"google.golang.org/protobuf/types/pluginpb"

	"github.com/taktworks/takt/internal/eventlog/event"
)

func main() {
	protogen.Options{}.Run(func(plugin *protogen.Plugin) error {
		plugin.SupportedFeatures = uint64(pluginpb.CodeGeneratorResponse_FEATURE_PROTO3_OPTIONAL)
		events := plugin.FilesByPath["takt/v1/events.proto"]
		if events == nil || !events.Generate {
			return nil
		}
		api := newDocument()
		for _, m := range events.Messages {
			name := event.TypeNamed(m.Desc.Name())
			s, err := envelope(name, m)
			if err == nil {
				err = write(plugin, schemaFile(name), s)
			}
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			api.add(name, s.Description)
		}
		return write(plugin, "asyncapi.json", api)
	})
}

func schemaFile(name string) string { return "schemas/" + name + ".json" }

func write[T any](plugin *protogen.Plugin, file string, v T) error {
	encoder := json.NewEncoder(plugin.NewGeneratedFile(file, ""))
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(v)
}

func prose(c protogen.CommentSet) string { return strings.Join(strings.Fields(string(c.Leading)), " ") }
