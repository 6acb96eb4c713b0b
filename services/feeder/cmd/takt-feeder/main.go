// Command takt-feeder controls one feeder, of any kind.
package main

import (
	"github.com/taktworks/takt/internal/config/kindfolder"
	"github.com/taktworks/takt/internal/runtime/unit"
	"github.com/taktworks/takt/services/feeder"
)

// A feeder loads the machine files, since it stops with its machine when one changes the I/O list or the twin.
func main() {
	unit.MainWith(kindfolder.Loader(nil), "takt-feeder", "Controls one feeder.", feeder.Kinds...)
}
