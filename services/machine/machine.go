// Package machine is the controller program of a kind that is not built into Takt. It is not yet stable.
package machine

import (
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/sdk/control"
)

// Main is the program takt-KIND, which controls one unit of a kind written in Go. It links no twin and no broker.
func Main(kind *control.Kind) {
	unit.Main("takt-"+kind.Name, "Controls one "+kind.Name+".", kind)
}
