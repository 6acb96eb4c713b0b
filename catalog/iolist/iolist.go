// Package iolist has every kind's I/O list and nothing else of it, for the gateway and the cabinet agent.
package iolist

import (
	"github.com/taktworks/takt/sdk/signal"
	assembler "github.com/taktworks/takt/services/assembler/signals"
	coiler "github.com/taktworks/takt/services/coiler/signals"
	belt "github.com/taktworks/takt/services/feeder/belt/signals"
	bowl "github.com/taktworks/takt/services/feeder/bowl/signals"
	chute "github.com/taktworks/takt/services/feeder/chute/signals"
	wire "github.com/taktworks/takt/services/feeder/wire/signals"
	flanger "github.com/taktworks/takt/services/flanger/signals"
	monitor "github.com/taktworks/takt/services/monitor/signals"
	printer "github.com/taktworks/takt/services/printer/signals"
	punch "github.com/taktworks/takt/services/punch/signals"
)

// Kinds has the list of each kind in the catalog.
var Kinds = signal.Lists{
	"punch": punch.List, "chute": chute.List,
	"coiler": coiler.List, "wire": wire.List,
	"assembler": assembler.List, "bowl": bowl.List,
	"flanger": flanger.List,
	"printer": printer.List, "belt": belt.List,
	"monitor": monitor.List,
}
