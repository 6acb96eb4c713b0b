package cli

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/taktworks/takt/internal/config/machinefile"
	"github.com/taktworks/takt/internal/report/manual"
	"github.com/taktworks/takt/sdk/control"
)

type machineDocsCommand struct {
	Dir string `arg:"" help:"The folder that holds machine.yaml, or the name of a kind written in Go."`
}

func (c *machineDocsCommand) Run(s *session) error {
	k, err := c.kind(s)
	if err != nil {
		return err
	}
	text := "## " + k.Name + "\n\n" + manual.Reference(k)
	if s.JSON {
		return printJSON(s, struct {
			Kind     string `json:"kind"`
			Markdown string `json:"markdown"`
		}{k.Name, text})
	}
	_, err = fmt.Fprint(s.out, text)
	return err
}

func (c *machineDocsCommand) kind(s *session) (*control.Kind, error) {
	if _, err := os.Stat(filepath.Join(c.Dir, machinefile.File)); err != nil && s.kinds.Has(c.Dir) {
		return s.kinds.Named(c.Dir).Control, nil
	}
	return machinefile.Load(c.Dir)
}
