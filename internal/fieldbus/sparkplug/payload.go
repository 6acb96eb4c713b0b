package sparkplug

import (
	"bytes"
	"errors"
	"fmt"
	"time"

	"google.golang.org/protobuf/encoding/protowire"

	"github.com/taktworks/takt/internal/fieldbus/sparkplug/sparkplugpb"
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

// InDeath is a property of a birth's bdSeq. It says that the node's death has a bdSeq too, so a death without one
// is from another client.
const InDeath = "Takt/InDeath"

// Simulated is true in the birth of a node that has no real machine behind its I/O.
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

// MaxMetrics bounds a payload. An empty metric is two bytes on the wire, and over a hundred in memory.
const MaxMetrics = 16384

// Decode reads a payload.
func Decode(data []byte) (*Payload, error) {
	if err := screen(data); err != nil {
		return nil, err
	}
	p := new(Payload)
	if err := p.UnmarshalVT(data); err != nil {
		return nil, notSparkplug(err)
	}
	return p, nil
}

func notSparkplug(err error) error {
	return fmt.Errorf("not a Sparkplug B payload (%w): check what publishes on this topic", err)
}

// screen refuses a payload with too many metrics, and two that would read as having none: a compressed one, and another schema's.
func screen(data []byte) error {
	const metricsField, uuidField, lastField = 2, 4, 5
	metrics, foreign := 0, false
	for len(data) > 0 {
		field, _, size := protowire.ConsumeField(data)
		if size < 0 {
			return notSparkplug(protowire.ParseError(size))
		}
		if field == metricsField {
			metrics++
		}
		if metrics > MaxMetrics {
			return fmt.Errorf("it has over %d metrics: have its sender send fewer", MaxMetrics)
		}
		if field == uuidField && bytes.HasSuffix(data[:size], []byte("SPBV1.0_COMPRESSED")) {
			return errors.New("it is compressed: switch off the node's compression")
		}
		foreign = foreign || field > lastField
		data = data[size:]
	}
	if foreign && metrics == 0 {
		return notSparkplug(errors.New("it has unknown fields and no metric"))
	}
	return nil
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
