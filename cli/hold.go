package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// recordID is the id of a hold, a stop or a sample. A plain integer would read 010 as eight.
type recordID uint64

func (id *recordID) UnmarshalText(text []byte) error {
	n, err := strconv.ParseUint(string(text), 10, 63)
	if *id = recordID(n); err != nil || n == 0 {
		return fmt.Errorf("%.60q is not an id, which is a number from a list", text)
	}
	return nil
}

type holdCommand struct {
	Add     holdAddCommand     `cmd:"" help:"Hold a lot, an order or a range. A machine that uses that lot or order stops."`
	List    holdListCommand    `cmd:"" help:"List the holds that are in force."`
	Parts   holdPartsCommand   `cmd:"" help:"List a hold's parts."`
	Release holdReleaseCommand `cmd:"" help:"End a hold. Its parts with no decision may be used."`
}

type holdAddCommand struct {
	Lot   string `help:"A lot, which then cannot be loaded."`
	Order string `placeholder:"ID" help:"An order."`
	serialRange
	Reason string `required:"" placeholder:"TEXT" help:"Why."`
	identity
}

func (c *holdAddCommand) Run(s *session) error {
	res, err := call(s, callTimeout, taktv1.NewDecisionServiceClient, taktv1.DecisionServiceClient.PlaceHold, &taktv1.PlaceHoldRequest{
		RequestId: c.id(), Sender: sender(), Reason: c.Reason, Lot: c.Lot, OrderId: c.Order, FirstSerial: c.From, LastSerial: c.To,
	})
	if err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, struct {
			ID         uint64   `json:"id"`
			Parts      uint64   `json:"parts"`
			Waiting    uint64   `json:"waiting"`
			Untold     []string `json:"untold"`
			UnknownLot bool     `json:"unknown_lot"`
		}{res.Hold.GetId(), res.Hold.GetParts(), res.Hold.GetWaiting(), append([]string{}, res.Untold...), res.UnknownLot})
	}
	fmt.Fprintf(s.out, "Hold %d is in force. Parts that wait for a decision: %d.\n", res.Hold.GetId(), res.Hold.GetWaiting())
	if res.UnknownLot {
		fmt.Fprintln(s.out, "That lot has never been loaded: check its name against the label.")
	}
	if res.Untold != nil {
		fmt.Fprintf(s.out, "Not yet told, so stop any that is running: %s.\n", strings.Join(res.Untold, ", "))
	}
	return nil
}

type holdListCommand struct {
	Released bool `help:"Also the last 500 that were released."`
	destination
}

func (c *holdListCommand) Run(s *session) error {
	res, err := call(s, callTimeout, taktv1.NewDecisionServiceClient, taktv1.DecisionServiceClient.ListHolds, &taktv1.ListHoldsRequest{Released: c.Released})
	if err != nil {
		return err
	}
	return c.write(s, report.Holds(res.TimeZone, res.Holds))
}

type holdName struct {
	ID recordID `arg:"" help:"The hold's id, from takt hold list."`
}

type holdPartsCommand struct {
	holdName
	destination
}

func (c *holdPartsCommand) Run(s *session) error {
	return c.writeParts(s, &taktv1.ListPartsRequest{Hold: uint64(c.ID)})
}

type holdReleaseCommand struct {
	holdName
	Reason string `placeholder:"TEXT" help:"Why."`
	identity
}

func (c *holdReleaseCommand) Run(s *session) error {
	res, err := call(s, callTimeout, taktv1.NewDecisionServiceClient, taktv1.DecisionServiceClient.ReleaseHold,
		&taktv1.ReleaseHoldRequest{RequestId: c.id(), Sender: sender(), Hold: uint64(c.ID), Reason: c.Reason})
	if err != nil {
		return err
	}
	return destination{}.write(s, report.Holds(res.TimeZone, []*taktv1.Hold{res.Hold}))
}
