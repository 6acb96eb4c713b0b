// Command probe runs the probe's unit, in the runtime that every machine has.
package main

import (
	"github.com/taktworks/takt/bench/internal/probe"
	"github.com/taktworks/takt/internal/runtime/unit"
)

func main() { unit.Main(probe.Name, "Copies its inputs to its outputs.", probe.Kind) }
