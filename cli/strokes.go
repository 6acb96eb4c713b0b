package cli

import (
	"fmt"

	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type strokesCommand struct {
	Unit string `arg:"" predictor:"unit" help:"The unit's name, as takt status shows it."`
	destination
}

func (c *strokesCommand) Run(s *session) error {
	answer, err := call(s, callTimeout, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.GetStatus, &taktv1.GetStatusRequest{Unit: c.Unit})
	if err != nil {
		return err
	}
	return c.write(s, report.Strokes(answer.GetStatus()))
}

type relearnCommand struct {
	target

	Cylinder string `arg:"" help:"Such as pusher, for pusher.extend and pusher.retract."`
}

func (c *relearnCommand) Run(s *session) error {
	answer, err := call(s, callTimeout, taktv1.NewUnitServiceClient, taktv1.UnitServiceClient.RelearnStrokes,
		&taktv1.RelearnStrokesRequest{Unit: c.Unit, RequestId: c.id(), Sender: sender(), Cylinder: c.Cylinder})
	if err == nil && !s.JSON {
		fmt.Fprintf(s.out, "the next strokes of %s set its normal times\n", c.Cylinder)
	}
	return s.printUnit(answer, err)
}
