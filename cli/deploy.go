package cli

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/taktworks/takt/cli/internal/manifests"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/runtime/twinhost"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/services/feeder"
)

type deployCommand struct {
	Render renderCommand `cmd:"" help:"Print the Kubernetes manifests of a plant's units, gateway and line service."`
}

type renderCommand struct {
	Plant string `placeholder:"FILE" help:"The plant file (default: the built-in plant)."`
	Tag   string `default:"dev" placeholder:"TAG" help:"The images' tag (default ${default})."`
	Twin  bool   `help:"Add the twin. Never use it where real modules are connected."`
}

func (c *renderCommand) Run(s *session) error {
	if s.JSON {
		return errors.New("manifests are printed as YAML: leave out --json")
	}
	name, text, err := c.read()
	if err != nil {
		return fmt.Errorf("cannot read the plant file (%w): correct --plant", err)
	}
	if len(text) > manifests.MaxPlantBytes {
		return fmt.Errorf("%s is over %d KiB, too much for a ConfigMap: shorten it, or split the plant", name, manifests.MaxPlantBytes>>10)
	}
	p, err := plant.Parse(name, text)
	if err != nil {
		return err
	}
	if p, _, err = s.checkPlant(p); err != nil {
		return err
	}
	if err := c.checkTwin(p); err != nil {
		return err
	}
	feeders := each(feeder.Kinds, func(k *control.Kind) string { return k.Name })
	return manifests.Render(s.out, manifests.Config{Plant: p, Text: text, Feeders: feeders, Tag: c.Tag, Twin: c.Twin})
}

func (c *renderCommand) checkTwin(p *plant.Plant) error {
	if !c.Twin {
		return nil
	}
	for _, m := range p.Modules {
		if m.Modbus != nil && m.Modbus.OnLoopback() {
			return fmt.Errorf("nothing in a cluster would poll the twin's module %s at %s: give it an address that is not on loopback, and the twin plays it as a Sparkplug node",
				m.Name, m.Modbus.Address)
		}
	}
	return twinhost.Config{}.Check(p)
}

// read stops one byte past the limit, because a pipe or a device may never end.
func (c *renderCommand) read() (name string, text []byte, err error) {
	if c.Plant == "" {
		return plant.DemoFile, plant.DemoText(), nil
	}
	f, err := os.Open(c.Plant)
	if err != nil {
		return "", nil, err
	}
	defer func() { _ = f.Close() }()
	text, err = io.ReadAll(io.LimitReader(f, manifests.MaxPlantBytes+1))
	return c.Plant, text, err
}
