// Command takt is Takt's own, with the marker added to its kinds.
package main

import (
	"example.com/marker"
	"example.com/marker/twin"
	"github.com/taktworks/takt/cli"
	"github.com/taktworks/takt/sdk/sim"
)

func main() { cli.Main(sim.Kind{Control: marker.Kind, Twin: twin.Kind}) }
