package sparkplug

import (
	"fmt"
	"time"

	"github.com/taktworks/takt/internal/sparkplug/sparkplugpb"
)

type (
	// Payload is the body of every message except STATE.
	Payload = sparkplugpb.Payload
	// Metric is one value in a Payload.
	Metric = sparkplugpb.Metric
)

// The metrics that the specification defines.
const (
	// BdSeq pairs a node's death with its birth.
	BdSeq = "bdSeq"
	// Rebirth, written true, asks a node to publish its birth again. It never has an alias.
	Rebirth = "Node Control/Rebirth"
)

// The metrics of Takt's output watchdog.
const (
	// Epoch and Counter are a command's watchdog.Stamp.
	Epoch   = "Takt/Epoch"
	Counter = "Takt/Counter"
	// Arm, written true, ends a trip.
	Arm = "Takt/Arm"
	// Armed is whether the node is obeying its commands.
	Armed = "Takt/Armed"
)

// Simulated, true in a node's birth, says that no real machine is behind its I/O.
const Simulated = "Properties/Simulated"

// Timestamp returns a time as payloads and metrics hold it.
func Timestamp(t time.Time) *uint64 { return new(uint64(t.UnixMilli())) }

// Encode returns a payload's wire form.
func Encode(p *Payload) []byte {
	data, err := p.MarshalVT()
	if err != nil {
		// The schema has no required field and no checked string, so no input leads here.
		panic(err)
	}
	return data
}

// Decode reads a payload.
func Decode(data []byte) (*Payload, error) {
	p := new(Payload)
	if err := p.UnmarshalVT(data); err != nil {
		return nil, fmt.Errorf("not a Sparkplug B payload (%w): check what publishes on this topic", err)
	}
	return p, nil
}

// Find returns the payload's first metric of that name, or nil.
func Find(p *Payload, name string) *Metric {
	for _, m := range p.GetMetrics() {
		if m.GetName() == name {
			return m
		}
	}
	return nil
}

// Stamped returns a payload in which it and each metric have a time, as births and data must.
func Stamped(at time.Time, metrics []*Metric) *Payload {
	p := &Payload{Timestamp: Timestamp(at), Metrics: metrics}
	for _, m := range metrics {
		m.Timestamp = p.Timestamp
	}
	return p
}
