// Command takt-gateway is Takt's own, with the marker's I/O list added.
package main

import (
	"example.com/marker/signals"
	"github.com/taktworks/takt/catalog/iolist"
	"github.com/taktworks/takt/services/gateway"
)

func main() { gateway.Main(iolist.Kinds.With("marker", signals.List)) }
