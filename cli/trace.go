package cli

import (
	"fmt"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type traceCommand struct {
	Name string `arg:"" name:"serial|lot" help:"A part's serial, or a lot as it was loaded."`
	Lot  bool   `help:"Take it as a lot, even if a part has that serial."`
	destination
}

func (c *traceCommand) Run(s *session) error {
	if !c.Lot {
		part, err := call(s, callTimeout, taktv1.NewTraceServiceClient, taktv1.TraceServiceClient.TracePart, &taktv1.TracePartRequest{Serial: c.Name})
		if err == nil {
			return c.write(s, report.Part(part))
		} else if status.Code(err) != codes.NotFound {
			return err
		}
	}
	lot, err := pages(func(token string) (*taktv1.TraceLotResponse, error) {
		return call(s, callTimeout, taktv1.NewTraceServiceClient, taktv1.TraceServiceClient.TraceLot, &taktv1.TraceLotRequest{Lot: c.Name, PageToken: token})
	})
	if status.Code(err) == codes.NotFound && !c.Lot {
		return fmt.Errorf("no part has that serial, and %s", status.Convert(err).Message())
	} else if err != nil {
		return err
	}
	return c.write(s, report.Lot(lot))
}

type operatorCommand struct {
	Machine  string `arg:"" predictor:"machine" help:"The machine."`
	Operator string `arg:"" optional:"" help:"The person (default: you)."`
	identity
}

func (c *operatorCommand) Run(s *session) error {
	res, err := call(s, callTimeout, taktv1.NewTraceServiceClient, taktv1.TraceServiceClient.SetOperator,
		&taktv1.SetOperatorRequest{RequestId: c.id(), Sender: sender(), Unit: c.Machine, Operator: c.Operator})
	if err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, struct {
			Unit     string `json:"unit"`
			Operator string `json:"operator"`
		}{c.Machine, res.Operator})
	}
	_, err = fmt.Fprintf(s.out, "%s's parts are recorded under %s from now on.\n", c.Machine, res.Operator)
	return err
}
