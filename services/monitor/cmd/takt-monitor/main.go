// Command takt-monitor records one machine that keeps its own PLC.
package main

import (
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/services/monitor"
)

func main() { unit.Main("takt-monitor", "Records one machine that keeps its own PLC.", monitor.Kind) }
