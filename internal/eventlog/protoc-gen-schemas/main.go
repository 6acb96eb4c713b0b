// Command protoc-gen-schemas describes the API and the events for integrators: an OpenAPI document, a JSON Schema
// for each type of event, and an AsyncAPI document. buf generate runs it.
package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"google.golang.org/protobuf/compiler/protogen"
	"google.golang.org/protobuf/types/pluginpb"

	"github.com/taktworks/takt/internal/eventlog/event"
)

// Paths from the module's root.
const (
	routesFile   = "proto/takt/v1/http.yaml"
	eventsFolder = "docs/api/"
	openAPIFile  = "services/hmi/internal/api/openapi.json"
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
				err = write(plugin, eventsFolder+schemaFile(name), s)
			}
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			api.add(name, s.Description)
		}
		web, err := newOpenAPI(plugin)
		if err != nil {
			return err
		}
		return cmp.Or(write(plugin, eventsFolder+"asyncapi.json", api), write(plugin, openAPIFile, web))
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
