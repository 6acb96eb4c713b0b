// Package kind describes a kind of unit without its logic: its name, its signals and its maintenance.
package kind

import (
	"github.com/taktworks/takt/sdk/setting"
	"github.com/taktworks/takt/sdk/signal"
)

// Monitor names the kind for a machine that keeps its own PLC. Takt reads such a machine, and drives nothing.
const Monitor = "monitor"

// Info is what a plant file and the tools need to know of a kind of unit.
type Info struct {
	Name    string
	Signals *signal.List
	// Feeder tells a kind of feeder from a kind of machine.
	Feeder bool
	// FedBy names the kind of feeder that suits a machine; it is empty if none does.
	FedBy string
	// Tasks are the maintenance that it needs.
	Tasks []Task
	// Characteristics are what is measured on the parts of its recipes. A kind leaves it nil: controller.Describe sets it.
	Characteristics []Characteristic
	// Definition is the SHA-256 of the kind's machine file, in hexadecimal. It is empty for a kind written in Go.
	Definition string

	// Try builds the kind's program for one unit, without running it. A kind leaves it nil: controller.Describe sets it.
	Try func(Fitting) Trial
	// TryTwin does the same for its twin. It is nil in a program that has no twins.
	TryTwin func([]setting.Given) *setting.Sheet
}
