// Command takt-assembler controls one LPG valve assembler.
package main

import (
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/services/assembler"
)

func main() { unit.Main("takt-assembler", "Controls one LPG valve assembler.", assembler.Kind) }
