// Command takt-flanger controls one baking-tray flanger.
package main

import (
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/services/flanger"
)

func main() { unit.Main("takt-flanger", "Controls one baking-tray flanger.", flanger.Kind) }
