package cli

import (
	"fmt"

	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type traceCommand struct {
	Name  string `arg:"" name:"serial|lot|order|box" help:"Taken as the first of these that has the name."`
	Lot   bool   `xor:"as" help:"Take it as a lot."`
	Order bool   `xor:"as" help:"Take it as an order."`
	Box   bool   `xor:"as" help:"Take it as a box."`
	destination
}

func (c *traceCommand) Run(s *session) error {
	order := func(s *session) error { return c.writeParts(s, &taktv1.ListPartsRequest{OrderId: c.Name}) }
	box := func(s *session) error { return c.writeParts(s, &taktv1.ListPartsRequest{Box: c.Name}) }
	switch {
	case c.Lot:
		return c.lot(s)
	case c.Order:
		return order(s)
	case c.Box:
		return box(s)
	}
	var refusals []string
	for _, trace := range []func(*session) error{c.part, c.lot, order, box} {
		err := trace(s)
		// Version 0.1.0 traces no order or box.
		if code := status.Code(err); code != codes.NotFound && (code != codes.Unimplemented || len(refusals) < 2) {
			return err
		}
		refusals = append(refusals, status.Convert(err).Message())
	}
	return fmt.Errorf("no order or box has that id, no part has that serial, and %s", refusals[1])
}

func (c *traceCommand) part(s *session) error {
	part, err := call(s, callTimeout, taktv1.NewTraceServiceClient, taktv1.TraceServiceClient.TracePart, &taktv1.TracePartRequest{Serial: c.Name})
	if err != nil {
		return err
	}
	return c.write(s, report.Part(part))
}

func (c *traceCommand) lot(s *session) error {
	lot, err := pages(func(token string) (*taktv1.TraceLotResponse, error) {
		return call(s, callTimeout, taktv1.NewTraceServiceClient, taktv1.TraceServiceClient.TraceLot, &taktv1.TraceLotRequest{Lot: c.Name, PageToken: token})
	})
	if err != nil {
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
