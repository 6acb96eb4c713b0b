// Command takt-marker controls one marker.
package main

import (
	"example.com/marker"
	"github.com/taktworks/takt/services/machine"
)

func main() { machine.Main(marker.Kind) }
