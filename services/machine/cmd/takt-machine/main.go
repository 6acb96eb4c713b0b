// Command takt-machine controls one machine whose kind is a folder that the plant file lists.
package main

import (
	"github.com/taktworks/takt/catalog/iolist"
	"github.com/taktworks/takt/services/machine"
)

func main() { machine.MainFromFiles(iolist.Kinds) }
