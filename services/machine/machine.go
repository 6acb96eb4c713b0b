// Package machine is the controller program of a kind that is not built into Takt, written in Go or as files.
// It is not yet stable.
package machine

import (
	"github.com/taktworks/takt/internal/config/kindfolder"
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/signal"
)

// Main is the program takt-KIND, which controls one unit of a kind written in Go. It links no twin and no broker.
func Main(kind *control.Kind) {
	unit.Main("takt-"+kind.Name, "Controls one "+kind.Name+".", kind)
}

// MainFromFiles is the program takt-machine, which controls one unit of a kind from a machine file. That kind may not
// have the name of one in builtIn.
func MainFromFiles(builtIn signal.Lists) {
	unit.MainWith(kindfolder.Loader(builtIn), "takt-machine", "Controls one machine of a kind that the plant file lists under kinds.")
}
