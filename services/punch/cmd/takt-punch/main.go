// Command takt-punch controls one rim punch.
package main

import (
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/services/punch"
)

func main() { unit.Main("takt-punch", "Controls one rim punch.", punch.Kind) }
