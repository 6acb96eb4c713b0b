// Command takt-gateway relays I/O between controllers on NATS and edge modules on MQTT. It keeps nothing on disk.
package main

import (
	"github.com/taktworks/takt/catalog/iolist"
	"github.com/taktworks/takt/services/gateway"
)

func main() { gateway.Main(iolist.Kinds) }
