// Command echo sends back each message, with paho alone and Go's defaults.
package main

import (
	"log"
	"log/slog"
	"os"

	mqtt "github.com/eclipse/paho.mqtt.golang"

	"github.com/taktworks/takt/bench/internal/probe"
)

func main() {
	// Its logger is off, as Takt's is: the usual one would raise the floor.
	client := mqtt.NewClient(mqtt.NewClientOptions().AddBroker(os.Args[1]).SetClientID("bench-echo").SetLogger(slog.New(slog.DiscardHandler)))
	must(client.Connect())
	must(client.Subscribe(probe.EchoIn, 0, func(c mqtt.Client, m mqtt.Message) { c.Publish(probe.EchoOut, 0, false, m.Payload()) }))
	select {}
}

func must(t mqtt.Token) {
	if t.Wait(); t.Error() != nil {
		log.Fatal(t.Error())
	}
}
