package cli

import (
	"fmt"
	"strconv"

	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type qualityReports struct {
	Quality qualityReportCommand `cmd:"" help:"Cp, Cpk and Ppk of everything that is measured."`
	Chart   chartReportCommand   `cmd:"" help:"The control chart of one characteristic."`
}

type qualityReportCommand struct {
	Machine string `arg:"" optional:"" predictor:"machine" help:"Only this machine."`
	period
	destination
}

func (c *qualityReportCommand) Run(s *session) error {
	req := &taktv1.GetCapabilityRequest{Period: c.message(), Unit: c.Machine}
	answer, err := call(s, callTimeout, taktv1.NewQualityServiceClient, taktv1.QualityServiceClient.GetCapability, req)
	if err != nil {
		return err
	}
	return c.write(s, report.Quality(answer))
}

type chartReportCommand struct {
	chartName
	// RecipeVersion is text because a flag's integer would read 010 as eight.
	RecipeVersion string `placeholder:"N" help:"Default: that of the latest value."`
	period
	destination
}

func (c *chartReportCommand) Run(s *session) error {
	version, err := strconv.ParseUint(c.RecipeVersion, 10, 32)
	if c.RecipeVersion != "" && (err != nil || version == 0) {
		return fmt.Errorf("--recipe-version %.60q is not a version: give a whole number from 1", c.RecipeVersion)
	}
	answer, err := call(s, callTimeout, taktv1.NewQualityServiceClient, taktv1.QualityServiceClient.GetControlChart, &taktv1.GetControlChartRequest{
		Period: c.message(), Unit: c.Machine, Characteristic: c.Characteristic, Recipe: c.Recipe, RecipeVersion: uint32(version),
	})
	if err != nil {
		return err
	}
	if err := c.write(s, report.ControlChart(answer)); err != nil || !c.forPerson(s) {
		return err
	}
	of := answer.GetCapability()
	fmt.Fprintf(s.out, "\n%s in %s, of %s version %d: %d of the period's %d values.\n", c.Characteristic, of.GetCharacteristic().GetUnit(),
		of.GetRecipe(), of.GetRecipeVersion(), len(answer.GetPoints()), of.GetCount()+of.GetLeftOut())
	if n := answer.GetValuesToLearn(); n > 0 {
		fmt.Fprintf(s.out, "Its limits are being learnt: %d to go.\n", n)
	}
	if of.GetDrifting() {
		fmt.Fprintln(s.out, "It is drifting.")
	}
	return nil
}
