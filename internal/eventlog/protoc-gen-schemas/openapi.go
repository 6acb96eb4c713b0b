package main

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/goccy/go-yaml"
	"google.golang.org/protobuf/compiler/protogen"
)

// openAPI is an OpenAPI 3.1 document.
type openAPI struct {
	OpenAPI    string           `json:"openapi"`
	Info       info             `json:"info"`
	Security   []requirement    `json:"security"`
	Paths      map[string]*path `json:"paths"`
	Components components       `json:"components"`
}

// requirement is one way to be let in. The empty one is for a plant with no credentials.
type requirement struct {
	Token []string `json:"token,omitzero"`
}

type components struct {
	Schemas         map[string]*schema `json:"schemas"`
	SecuritySchemes struct {
		Token securityScheme `json:"token"`
	} `json:"securitySchemes"`
}

type securityScheme struct {
	Type        string `json:"type"`
	Scheme      string `json:"scheme"`
	Description string `json:"description"`
}

type path struct {
	Get  *call `json:"get,omitempty"`
	Post *call `json:"post,omitempty"`
}

type call struct {
	ID          string     `json:"operationId"`
	Tags        []string   `json:"tags"`
	Description string     `json:"description"`
	Parameters  []argument `json:"parameters,omitempty"`
	Request     *body      `json:"requestBody,omitempty"`
	Responses   struct {
		OK      body `json:"200"`
		Refusal body `json:"default"`
	} `json:"responses"`
}

type argument struct {
	Name     string  `json:"name"`
	In       string  `json:"in"`
	Required bool    `json:"required,omitempty"`
	Schema   *schema `json:"schema"`
}

type body struct {
	Description string `json:"description"`
	// Content is by media type.
	Content map[string]media `json:"content"`
}

type media struct {
	Schema *schema `json:"schema"`
}

func bodyOf(description, mediaType string, s *schema) body {
	return body{description, map[string]media{mediaType: {s}}}
}

// route is a rule of routesFile.
type route struct{ Selector, Get, Post string }

const refusalName = "Refusal"

func refTo(name string) *schema { return &schema{Ref: "#/components/schemas/" + name} }

func newOpenAPI(plugin *protogen.Plugin) (*openAPI, error) {
	var routes struct{ HTTP struct{ Rules []route } }
	text, err := os.ReadFile(routesFile)
	if err = cmp.Or(err, yaml.Unmarshal(text, &routes)); err != nil {
		return nil, err
	}
	d := &openAPI{
		OpenAPI: "3.1.0", Security: []requirement{{Token: []string{}}, {}}, Paths: map[string]*path{},
		Info: info{Title: "Takt", Version: "1", Description: "The gRPC API takt.v1 as JSON. Generated from the .proto files."},
	}
	d.Components.SecuritySchemes.Token = securityScheme{"http", "bearer", "From takt access token. A plant with no credentials needs none."}
	d.Components.Schemas = map[string]*schema{refusalName: object(map[string]*schema{
		"code":    {Type: "integer", Description: "The gRPC status code."},
		"message": {Type: "string", Description: "The cause and the remedy."},
	})}
	methods := map[string]*protogen.Method{}
	for _, file := range plugin.Files {
		for _, service := range file.Services {
			for _, m := range service.Methods {
				methods[string(m.Desc.FullName())] = m
			}
		}
	}
	for _, r := range routes.HTTP.Rules {
		if methods[r.Selector] == nil {
			return nil, fmt.Errorf("%s names %s, which is no method", routesFile, r.Selector)
		}
		if err := d.add(r, methods[r.Selector]); err != nil {
			return nil, err
		}
	}
	return d, nil
}

func (d *openAPI) add(r route, m *protogen.Method) error {
	address := cmp.Or(r.Get, r.Post)
	c := &call{ID: m.GoName, Tags: []string{m.Parent.GoName}, Description: prose(m.Comments)}
	all, err := d.arguments("", m.Input)
	if err != nil {
		return err
	}
	for _, a := range all {
		if strings.Contains(address, "{"+a.Name+"}") {
			a.In, a.Required = "path", true
		}
		if a.Required || r.Get != "" {
			c.Parameters = append(c.Parameters, a)
		}
	}
	d.Paths[address] = cmp.Or(d.Paths[address], new(path))
	if r.Get != "" {
		d.Paths[address].Get = c
	} else {
		request, err := d.named(m.Input)
		if err != nil {
			return err
		}
		d.Paths[address].Post, c.Request = c, new(bodyOf("The request.", "application/json", request))
		if m.Desc.IsStreamingClient() {
			c.Request.Description = "One part of the request, or several in a row."
		}
	}
	c.Responses.Refusal = bodyOf("A refusal.", "application/json", refTo(refusalName))
	if m.GoName == "StreamEvents" {
		c.Responses.OK = bodyOf("Server-sent events: the id is the stream sequence, and the data is the CloudEvent. Here follow is true unless it is given.",
			"text/event-stream", &schema{Type: "string"})
		c.Parameters = append(c.Parameters, argument{Name: "Last-Event-ID", In: "header", Schema: &schema{Type: "string", Description: "In place of after."}})
		return nil
	}
	answer, err := d.named(m.Output)
	c.Responses.OK = bodyOf("The answer.", "application/json", answer)
	if m.Desc.IsStreamingServer() {
		c.Responses.OK = bodyOf("One such object on each line.", "application/json",
			&schema{Type: "object", Properties: map[string]*schema{"result": answer, "error": refTo(refusalName)}})
	}
	return err
}

// arguments returns a request's fields as query parameters. The fields of a Period are such as period.from.
func (d *openAPI) arguments(prefix string, m *protogen.Message) (all []argument, err error) {
	properties, err := fields(m, d.named)
	if err != nil {
		return nil, err
	}
	for _, f := range m.Fields {
		name := string(f.Desc.Name())
		if properties[name].Ref == "" {
			all = append(all, argument{Name: prefix + name, In: "query", Schema: properties[name]})
			continue
		}
		inner, err := d.arguments(prefix+name+".", f.Message)
		if err != nil {
			return nil, err
		}
		all = append(all, inner...)
	}
	return all, nil
}

// named puts a message among the components, and refers to it.
func (d *openAPI) named(m *protogen.Message) (ref *schema, err error) {
	name := m.GoIdent.GoName
	if d.Components.Schemas[name] == nil {
		// The entry is made first, because a message may hold itself.
		s := &schema{Type: "object", Description: prose(m.Comments)}
		d.Components.Schemas[name] = s
		s.Properties, err = fields(m, d.named)
	}
	return refTo(name), err
}
