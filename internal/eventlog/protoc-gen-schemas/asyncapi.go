package main

import "github.com/taktworks/takt/internal/eventlog/event"

// document is an AsyncAPI 3.0 document, with a channel for each type of event.
type document struct {
	AsyncAPI           string               `json:"asyncapi"`
	Info               info                 `json:"info"`
	DefaultContentType string               `json:"defaultContentType"`
	Servers            map[string]server    `json:"servers"`
	Channels           map[string]channel   `json:"channels"`
	Operations         map[string]operation `json:"operations"`
}

type info struct {
	Title       string `json:"title"`
	Version     string `json:"version"`
	Description string `json:"description"`
}

type server struct {
	Host        string `json:"host"`
	Protocol    string `json:"protocol"`
	Description string `json:"description"`
}

type channel struct {
	Address    string                  `json:"address"`
	Parameters map[string]parameter    `json:"parameters"`
	Messages   map[string]eventMessage `json:"messages"`
}

type parameter struct {
	Description string `json:"description"`
}

type eventMessage struct {
	Summary string    `json:"summary"`
	Payload reference `json:"payload"`
}

type reference struct {
	Ref string `json:"$ref"`
}

type operation struct {
	Action  string    `json:"action"`
	Channel reference `json:"channel"`
}

func newDocument() *document {
	return &document{
		AsyncAPI: "3.0.0", DefaultContentType: "application/cloudevents+json",
		Info: info{
			Title: "Takt events", Version: "1",
			Description: "What Takt stores in the JetStream stream TAKT_EVENTS. Read it with a durable consumer. Generated from events.proto.",
		},
		Servers:  map[string]server{"local": {Host: "127.0.0.1:7402", Protocol: "nats", Description: "The bus of takt up."}},
		Channels: map[string]channel{}, Operations: map[string]operation{},
	}
}

func (d *document) add(name, summary string) {
	d.Channels[name] = channel{
		Address: event.Event{Site: "{site}", Unit: "{unit}", Type: name}.Subject(),
		Parameters: map[string]parameter{
			"site": {"The site's name in the plant file."},
			"unit": {"The name of the machine or feeder, or line for the line service."},
		},
		Messages: map[string]eventMessage{name: {Summary: summary, Payload: reference{"./" + schemaFile(name)}}},
	}
	d.Operations[name] = operation{Action: "send", Channel: reference{"#/channels/" + name}}
}
