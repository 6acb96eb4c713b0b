package twinhost

import (
	"cmp"
	"fmt"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/sdk/sim"
)

// Config says what to simulate.
type Config struct {
	// Kinds are those written in Go. The plant brings the others.
	Kinds sim.Catalog
	// MQTT is the broker's URL.
	MQTT string
	// Wired names the machines whose cells are real, and so have no twin.
	Wired []string
}

// Check says why the twin cannot play a plant's modules, or returns nil.
func (c Config) Check(p *plant.Plant) error {
	for _, name := range c.Wired {
		if _, err := p.Machine(name); err != nil && name != plant.EveryMachine {
			return fmt.Errorf("--wired: %w", err)
		}
	}
	for _, u := range p.Units {
		if err := p.CheckTwins(&u); err != nil && !u.InCellOf(c.Wired) {
			return err
		}
		for _, w := range u.Wiring {
			if !u.InCellOf(c.Wired) && (w.Device != "" || p.Module(w.Module).JSON != nil) {
				return fmt.Errorf("the twin cannot play module %s, which has JSON or Sparkplug devices: leave the twin out of the cell of %s (--wired), or run takt up with its own gateway",
					w.Module, cmp.Or(u.Feeds, u.Name))
			}
		}
	}
	return nil
}
