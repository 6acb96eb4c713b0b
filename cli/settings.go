package cli

import (
	"fmt"
	"os"
	"strings"

	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
)

const pendingNote = "The plant file has other settings for %s, which it has yet to take.\n"

type settingsCommand struct {
	Unit string `arg:"" predictor:"unit" help:"The unit's name, as takt status shows it."`
	// Plant has no variable, since TAKT_PLANT would then hide the values in force.
	Plant string `placeholder:"FILE" help:"Show what this plant file would give the unit, with no server. TAKT_PLANT is not read."`
	destination
}

func (c *settingsCommand) Run(s *session) error {
	answer, err := c.settings(s)
	if err != nil {
		return err
	}
	table := report.Settings(answer.GetSettings())
	if format, _ := c.format(s); format == report.JSON {
		table.Annexes = []report.Table{{Single: true, Columns: []string{"pending"}, Rows: [][]report.Cell{{report.Flag(answer.GetPending())}}}}
	} else if answer.GetPending() {
		fmt.Fprintf(os.Stderr, pendingNote, c.Unit)
	}
	return c.write(s, table)
}

func (c *settingsCommand) settings(s *session) (*taktv1.GetSettingsResponse, error) {
	if c.Plant == "" {
		return call(s, callTimeout, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.GetSettings, &taktv1.GetSettingsRequest{Unit: c.Unit})
	}
	p, kinds, err := s.loadPlant(c.Plant)
	if err != nil {
		return nil, err
	}
	u := p.Unit(c.Unit)
	if u == nil {
		return nil, fmt.Errorf("%s has no unit %q: use one of %s", p.File, c.Unit, strings.Join(p.UnitNames(), ", "))
	}
	info := controller.Describe(kinds.Named(u.Kind).Control)
	return &taktv1.GetSettingsResponse{Settings: control.Settings(info.Try(u.Fitting).Settings)}, nil
}
