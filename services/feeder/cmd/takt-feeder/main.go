// Command takt-feeder controls one feeder, of any kind.
package main

import (
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/services/feeder"
)

func main() { unit.Main("takt-feeder", "Controls one feeder.", feeder.Kinds...) }
