// Package dialect holds what the gateway shares with each way of speaking to edge modules.
// A dialect keeps each Module up to date, turns a Command into messages, and reports what it refuses.
package dialect

import (
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/fieldbus/mqtt"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/watchdog"
)

// Dialect is a way of speaking to modules through one broker. It is not safe for concurrent use.
type Dialect interface {
	Add(*Module)
	Remove(*Module)
	// Set returns the messages that write some outputs of an Unguarded module.
	Set(*Module, []Setting) []mqtt.Message
}

// Setting is a value for one channel.
type Setting struct {
	Channel int
	Value   float64
}

// Module is what the gateway knows of one edge module.
type Module struct {
	plant.Module

	Channels []Channel
	// Armed is whether the module says that it is obeying its outputs.
	Armed bool
	// HeardAt is when the module last confirmed its values.
	HeardAt time.Time
	// Timestamp is that of its last report, in milliseconds by its own clock. It is 0 if it gives none.
	Timestamp uint64
	// Unguarded is whether it is known to have no watchdog.
	Unguarded bool
	// Simulated is whether its last birth said that no real machine is behind it.
	Simulated bool
	// Incomplete is set while one of its wired devices is offline.
	Incomplete bool
	// Losses counts the times that it, or one of its devices, has gone offline.
	Losses int
}

// Present reports whether the module and all its devices are online, and it has been heard lately.
func (m *Module) Present(now time.Time) bool {
	return now.Sub(m.HeardAt) < m.StaleAfter && !m.Incomplete
}

// Lose is Forget for a module that has gone offline.
func (m *Module) Lose() {
	m.Forget()
	m.HeardAt = time.Time{}
	m.Losses++
}

// Channel is a wire and its last reported value.
type Channel struct {
	// Link's Ref is zero if the gateway does not know the unit's kind.
	plant.Link

	// At is when it was reported, in a dialect whose messages do not confirm the whole module.
	At time.Time
	// Known is false while Value means nothing.
	Known bool
	Value float64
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
