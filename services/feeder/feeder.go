// Package feeder lists the kinds of feeder, which share one binary.
// A feeder owns everything up to the point where it transfers a part to its machine.
package feeder

import (
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/services/feeder/belt"
	"github.com/taktworks/takt/services/feeder/bowl"
	"github.com/taktworks/takt/services/feeder/chute"
	"github.com/taktworks/takt/services/feeder/wire"
)

// Kinds are the kinds of feeder.
var Kinds = []*control.Kind{chute.Kind, wire.Kind, bowl.Kind, belt.Kind}
