// Command takt-printer controls one drum screen printer.
package main

import (
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/services/printer"
)

func main() { unit.Main("takt-printer", "Controls one drum screen printer.", printer.Kind) }
