package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"github.com/taktworks/takt/internal/config/order"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type orderName struct {
	ID string `arg:"" help:"The order's id."`
	identity
}

type (
	orderPauseCommand  struct{ orderName }
	orderResumeCommand struct{ orderName }
	orderCancelCommand struct{ orderName }
)

func (c *orderPauseCommand) Run(s *session) error {
	return c.change(s, &taktv1.ChangeOrderRequest{Action: taktv1.OrderAction_ORDER_ACTION_PAUSE})
}

func (c *orderResumeCommand) Run(s *session) error {
	return c.change(s, &taktv1.ChangeOrderRequest{Action: taktv1.OrderAction_ORDER_ACTION_RESUME})
}

func (c *orderCancelCommand) Run(s *session) error {
	return c.change(s, &taktv1.ChangeOrderRequest{Action: taktv1.OrderAction_ORDER_ACTION_CANCEL})
}

type orderChangeCommand struct {
	orderName
	orderRank
	Quantity string `placeholder:"N" help:"How many good parts it is to have, with those that are made."`
	Machine  string `placeholder:"UNIT" predictor:"machine" help:"Another machine of the same kind."`
}

// orderRank holds the flags that decide an order's place in its queue.
type orderRank struct {
	// Priority is text because a flag's integer would read 010 as eight.
	Priority string `placeholder:"N" help:"From 1, which is made first, to 99. A new order has 50."`
	Due      string `placeholder:"DATE" help:"The day by whose end it is wanted, as 2027-01-25, or none."`
}

func (r orderRank) priority() (uint32, error) {
	n, err := strconv.ParseUint(r.Priority, 10, 32)
	if r.Priority != "" && (err != nil || n < order.FirstPriority) {
		return 0, fmt.Errorf("--priority %q is not a priority: give %d, which is made first, to %d", r.Priority, order.FirstPriority, order.LastPriority)
	}
	return uint32(n), nil
}

func (r orderRank) due() string {
	if r.Due == "none" {
		return ""
	}
	return r.Due
}

func (c *orderChangeCommand) Run(s *session) (err error) {
	req := &taktv1.ChangeOrderRequest{Machine: c.Machine}
	if c.Quantity != "" {
		if req.Quantity, err = readQuantity(c.Quantity); err != nil {
			return err
		} else if req.Quantity == 0 {
			return errors.New("--quantity is 0: to make no more, use takt order cancel")
		}
	}
	if req.Priority, err = c.priority(); err != nil {
		return err
	}
	if c.Due != "" {
		req.Due = new(c.due())
	} else if req.Priority == 0 && req.Quantity == 0 && req.Machine == "" {
		return errors.New("there is nothing to change: give --priority or --due, --quantity or --machine")
	}
	return c.change(s, req)
}

func (n orderName) change(s *session, req *taktv1.ChangeOrderRequest) error {
	req.Id, req.RequestId, req.Sender = n.ID, n.id(), sender()
	answer, err := call(s, callTimeout, taktv1.NewLineServiceClient, taktv1.LineServiceClient.ChangeOrder, req)
	if err != nil {
		return err
	}
	o := describeOrder(answer.GetOrder())
	if s.JSON {
		return printJSON(s, struct {
			orderJSON

			Unchanged bool `json:"unchanged"`
		}{o, answer.GetUnchanged()})
	}
	s.printOrder(o)
	if req.GetAction() == taktv1.OrderAction_ORDER_ACTION_UNSPECIFIED {
		fmt.Fprintf(s.out, "priority %d, due %s\n", o.Priority, cmp.Or(o.Due, "none"))
	}
	if answer.GetUnchanged() {
		fmt.Fprintln(s.out, "it was so already, so nothing was changed")
	}
	return nil
}

type orderMoveCommand struct {
	orderName
	Before string `required:"" placeholder:"ID" help:"The order that it is to go before."`
}

func (c *orderMoveCommand) Run(s *session) error {
	res, err := call(s, callTimeout, taktv1.NewLineServiceClient, taktv1.LineServiceClient.MoveOrder,
		&taktv1.MoveOrderRequest{Id: c.ID, Before: c.Before, RequestId: c.id(), Sender: sender()})
	if err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, struct {
			ID        string `json:"id"`
			Unchanged bool   `json:"unchanged"`
		}{c.ID, res.GetUnchanged()})
	}
	format := "order %s goes before %s\n"
	if res.GetUnchanged() {
		format = "order %s was ahead of %s already, so nothing was changed\n"
	}
	_, err = fmt.Fprintf(s.out, format, c.ID, c.Before)
	return err
}
