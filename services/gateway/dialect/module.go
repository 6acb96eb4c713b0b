// Package dialect holds what the gateway shares with each way of speaking to edge modules.
// A dialect keeps each Module up to date, turns a Command into messages, and reports what it refuses.
package dialect

import (
	"time"

	"github.com/taktworks/takt/internal/plant"
	"github.com/taktworks/takt/internal/watchdog"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// Module is what the gateway knows of one edge module.
type Module struct {
	plant.Module

	Channels []Channel
	// Armed is whether the module says that it is obeying its outputs.
	Armed bool
	// HeardAt is when the module last vouched for its values.
	HeardAt time.Time
}

// Channel is a wire and its last reported value.
type Channel struct {
	plant.Wire

	// Known is false while Value and Table mean nothing.
	Known bool
	Value float64
	Table []byte
}

// Forget makes everything that the module has reported unknown.
func (m *Module) Forget() {
	m.Armed = false
	for i := range m.Channels {
		m.Channels[i].Known = false
	}
}

// Command is one module's share of an output frame.
type Command struct {
	Stamp watchdog.Stamp
	Arm   bool
	// Values are by channel, and nil for a channel that the frame does not write.
	Values []*taktv1.SignalValue
}
