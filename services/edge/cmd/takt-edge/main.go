// Command takt-edge runs in a cabinet, and makes its Modbus TCP devices into Sparkplug B nodes with an output watchdog.
package main

import (
	"github.com/taktworks/takt/catalog/iolist"
	"github.com/taktworks/takt/services/edge"
)

func main() { edge.Main(iolist.Kinds) }
