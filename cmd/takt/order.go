package main

import (
	"fmt"
	"strconv"
	"time"

	"google.golang.org/protobuf/types/known/timestamppb"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type orderCommand struct {
	Add  orderAddCommand  `cmd:"" help:"Queue an order. It runs once its machine is started."`
	List orderListCommand `cmd:"" help:"List the orders, oldest first."`
}

type orderJSON struct {
	ID          string    `json:"id"`
	Machine     string    `json:"machine"`
	Recipe      string    `json:"recipe"`
	Quantity    uint32    `json:"quantity"`
	State       string    `json:"state"`
	Good        uint32    `json:"good"`
	Reject      uint32    `json:"reject"`
	Suspect     uint32    `json:"suspect"`
	AddedAt     time.Time `json:"added_at"`
	CompletedAt time.Time `json:"completed_at,omitzero"`
	Refusal     string    `json:"refusal,omitempty"`
}

func describeOrder(o *taktv1.Order) orderJSON {
	when := func(t *timestamppb.Timestamp) time.Time {
		if t == nil {
			return time.Time{}
		}
		return t.AsTime()
	}
	return orderJSON{
		ID: o.GetId(), Machine: o.GetMachine(), Recipe: o.GetRecipe(), Quantity: o.GetQuantity(), State: enumWord(o.GetState()),
		Good: o.GetGood(), Reject: o.GetReject(), Suspect: o.GetSuspect(),
		AddedAt: when(o.GetAddedAt()), CompletedAt: when(o.GetCompletedAt()), Refusal: o.GetRefusal(),
	}
}

type orderAddCommand struct {
	Machine string `required:"" placeholder:"UNIT" help:"The machine that is to make it."`
	Recipe  string `required:"" placeholder:"NAME" help:"One of that machine's recipes."`
	// Quantity is text because a flag's integer would read 010 as eight.
	Quantity string `required:"" placeholder:"N" help:"How many good parts to make."`
	ID       string `help:"The order's id. Adding the same order again makes no second one."`
	identity
}

func (c *orderAddCommand) Run(s *session) error {
	quantity, err := strconv.ParseUint(c.Quantity, 10, 32)
	if err != nil {
		return fmt.Errorf("--quantity %q is not a number of parts: give a whole number from 1 to 10000000, in digits alone", c.Quantity)
	}
	answer, err := call(s, callTimeout, taktv1.NewLineServiceClient, taktv1.LineServiceClient.AddOrder, &taktv1.AddOrderRequest{
		Id: c.ID, RequestId: c.id(), Sender: sender(), Machine: c.Machine, Recipe: c.Recipe, Quantity: uint32(quantity),
	})
	if err != nil {
		return err
	}
	o := describeOrder(answer.GetOrder())
	if s.JSON {
		return printJSON(s, o)
	}
	fmt.Fprintf(s.out, "order %s is %s: %d of %s on %s\n", o.ID, o.State, o.Quantity, o.Recipe, o.Machine)
	return nil
}

type orderListCommand struct{}

func (orderListCommand) Run(s *session) error {
	orders, err := s.orders()
	if err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, struct {
			Orders []orderJSON `json:"orders"`
		}{each(orders, describeOrder)})
	}
	return s.table("ID\tMACHINE\tRECIPE\tQUANTITY\tGOOD\tREJECT\tSUSPECT\tSTATE", each(each(orders, describeOrder), func(o orderJSON) string {
		if o.Refusal != "" {
			o.State += ": " + o.Refusal
		}
		return fmt.Sprintf("%s\t%s\t%s\t%d\t%d\t%d\t%d\t%s", o.ID, o.Machine, o.Recipe, o.Quantity, o.Good, o.Reject, o.Suspect, o.State)
	}))
}

func (s *session) orders() ([]*taktv1.Order, error) {
	var orders []*taktv1.Order
	for token := ""; ; {
		page, err := call(s, callTimeout, taktv1.NewLineServiceClient, taktv1.LineServiceClient.ListOrders, &taktv1.ListOrdersRequest{PageToken: token})
		if err != nil {
			return nil, err
		}
		orders = append(orders, page.GetOrders()...)
		if token = page.GetNextPageToken(); token == "" {
			return orders, nil
		}
	}
}
