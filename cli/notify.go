package cli

import (
	"fmt"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/services/connector"
)

type notifyCommand struct {
	Test notifyTestCommand `cmd:"" help:"Send a test to one of the plant file's recipients. Needs no server, but needs their secrets."`
}

type notifyTestCommand struct {
	Recipient string `arg:"" help:"A name under recipients."`
	Plant     string `required:"" env:"TAKT_PLANT" placeholder:"FILE" help:"The plant file."`
}

func (c *notifyTestCommand) Run(s *session) error {
	p, err := plant.Load(c.Plant)
	if err == nil {
		err = connector.TestNotification(s.ctx, p, c.Recipient)
	}
	switch {
	case err != nil:
		return err
	case s.JSON:
		return printJSON(s, struct {
			Recipient string `json:"recipient"`
		}{c.Recipient})
	}
	_, err = fmt.Fprintf(s.out, "The server of %s has taken a test.\n", c.Recipient)
	return err
}
