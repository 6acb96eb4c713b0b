package probe

import (
	_ "embed" // for the flow
	"encoding/json"
	"net"
	"strings"

	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	"github.com/taktworks/takt/internal/fieldbus/sparkplug"
)

// The echo's topics.
const (
	EchoIn  = "bench/floor/in"
	EchoOut = "bench/floor/out"
)

// Floor is the route through a program that sends back the very bytes that Takt gets.
var Floor Route = echo{}

type echo struct{}

func (echo) topic() string { return EchoOut }

func (echo) ask(sample int) mqtt.Message {
	return mqtt.Message{Topic: EchoIn, Payload: sparkplug.Encode(image(sample))}
}

func (echo) answered(payload []byte) int {
	p, _ := sparkplug.Decode(payload)
	return sampleIn(p, inputAlias)
}

// NodeRED is the route through Flow. It has JSON, which Node-RED reads with no added node.
var NodeRED Route = flow{}

//go:embed flow.json
var flowFile string

// Flow returns Node-RED's flow file for a broker's address.
func Flow(broker string) []byte {
	host, port, _ := net.SplitHostPort(broker)
	return []byte(strings.NewReplacer("HOST", host, "PORT", port).Replace(flowFile))
}

type flow struct{}

type jsonImage struct {
	Inputs  []float64 `json:"inputs,omitempty"`
	Outputs []float64 `json:"outputs,omitempty"`
}

func (flow) topic() string { return "bench/node-red/out" }

func (flow) ask(sample int) mqtt.Message {
	var j jsonImage
	for i := range channels {
		j.Inputs = append(j.Inputs, level(sample, i))
	}
	payload, _ := json.Marshal(j) // Finite numbers cannot fail.
	return mqtt.Message{Topic: "bench/node-red/in", Payload: payload}
}

func (flow) answered(payload []byte) int {
	var j jsonImage
	if json.Unmarshal(payload, &j) != nil || len(j.Outputs) != channels {
		return 0
	}
	return int(j.Outputs[0])
}
