// Command takt-coiler controls one spring coiler.
package main

import (
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/services/coiler"
)

func main() { unit.Main("takt-coiler", "Controls one spring coiler.", coiler.Kind) }
