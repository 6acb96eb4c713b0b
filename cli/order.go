package cli

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"time"

	"golang.org/x/time/rate"
	"google.golang.org/protobuf/types/known/timestamppb"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type orderCommand struct {
	Add  orderAddCommand  `cmd:"" help:"Queue an order. It runs once its machine is started."`
	List orderListCommand `cmd:"" help:"List the orders, oldest first, with when each should be finished."`

	Change orderChangeCommand `cmd:"" help:"Change an order's priority, due date, quantity or machine."`
	Move   orderMoveCommand   `cmd:"" help:"Put an order just ahead of another in their queue. No priority changes."`
	Pause  orderPauseCommand  `cmd:"" help:"Set an order aside, once its parts in work are finished."`
	Resume orderResumeCommand `cmd:"" help:"Queue a paused order again."`
	Cancel orderCancelCommand `cmd:"" help:"End an order for good, once its parts in work are finished."`

	Import orderImportCommand `cmd:"" help:"Queue the orders in a CSV, TSV, xlsx or JSON file: all of them, or none."`
}

type orderJSON struct {
	ID      string `json:"id"`
	Machine string `json:"machine"`
	Recipe  string `json:"recipe"`
	// RecipeVersion is 0 until the order has one.
	RecipeVersion uint32    `json:"recipe_version"`
	Quantity      uint32    `json:"quantity"`
	State         string    `json:"state"`
	Good          uint32    `json:"good"`
	Reject        uint32    `json:"reject"`
	Suspect       uint32    `json:"suspect"`
	AddedAt       time.Time `json:"added_at"`
	CompletedAt   time.Time `json:"completed_at,omitzero"`
	Refusal       string    `json:"refusal,omitempty"`

	Priority       uint32    `json:"priority"`
	Due            string    `json:"due"`
	Customer       string    `json:"customer"`
	WithMachine    bool      `json:"with_machine"`
	ExpectedFinish time.Time `json:"expected_finish,omitzero"`
	Late           bool      `json:"late"`
	Held           bool      `json:"held"`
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
		RecipeVersion: o.GetRecipeVersion(), Good: o.GetGood(), Reject: o.GetReject(), Suspect: o.GetSuspect(),
		AddedAt: when(o.GetAddedAt()), CompletedAt: when(o.GetCompletedAt()), Refusal: o.GetRefusal(),
		Priority: o.GetPriority(), Due: o.GetDue(), Customer: o.GetCustomer(),
		WithMachine: o.GetWithMachine(), ExpectedFinish: when(o.GetExpectedFinish()), Late: o.GetLate(), Held: o.GetHeld(),
	}
}

type orderAddCommand struct {
	Machine       string        `required:"" placeholder:"UNIT" predictor:"machine" help:"The machine that is to make it."`
	Recipe        string        `required:"" placeholder:"NAME" help:"One of that machine's recipes."`
	RecipeVersion recipeVersion `placeholder:"N" help:"That recipe's version (default: the latest when the machine first takes the order)."`
	// Quantity is text because a flag's integer would read 010 as eight.
	Quantity string `required:"" placeholder:"N" help:"How many good parts to make."`
	ID       string `help:"The order's id. Adding the same order again makes no second one."`
	Customer string `placeholder:"NAME" help:"Who it is for."`
	orderRank
	identity
}

func (c *orderAddCommand) Run(s *session) error {
	quantity, err := readQuantity(c.Quantity)
	if err != nil {
		return err
	}
	priority, err := c.priority()
	if err != nil {
		return err
	}
	version, err := c.RecipeVersion.number("--recipe-version")
	if err != nil {
		return err
	}
	answer, err := call(s, callTimeout, taktv1.NewLineServiceClient, taktv1.LineServiceClient.AddOrder, &taktv1.AddOrderRequest{
		Id: c.ID, RequestId: c.id(), Sender: sender(), Machine: c.Machine, Recipe: c.Recipe, RecipeVersion: version, Quantity: quantity,
		Priority: priority, Due: c.due(), Customer: c.Customer,
	})
	if err != nil {
		return err
	}
	o := describeOrder(answer.GetOrder())
	if s.JSON {
		return printJSON(s, struct {
			orderJSON

			Existed bool `json:"existed"`
		}{o, answer.GetExisted()})
	}
	s.printOrder(o)
	if answer.GetExisted() {
		fmt.Fprintln(s.out, "it exists already, so nothing was added: for more parts, use another id")
	}
	return nil
}

func readQuantity(text string) (uint32, error) {
	quantity, err := strconv.ParseUint(text, 10, 32)
	if err != nil {
		return 0, fmt.Errorf("--quantity %q is not a number of parts: give a whole number from 1 to 10000000, in digits alone", text)
	}
	return uint32(quantity), nil
}

func (s *session) printOrder(o orderJSON) {
	recipe := o.Recipe
	if o.RecipeVersion > 0 {
		recipe += " version " + o.version()
	}
	fmt.Fprintf(s.out, "order %s is %s: %d of %s on %s\n", o.ID, o.stateText(), o.Quantity, recipe, o.Machine)
}

func (o orderJSON) version() string {
	if o.RecipeVersion == 0 {
		return ""
	}
	return fmt.Sprint(o.RecipeVersion)
}

// stateText is the state, with any refusal, pending withdrawal, hold or lateness.
func (o orderJSON) stateText() string {
	switch {
	case o.Refusal != "":
		return o.State + ": " + o.Refusal
	case o.WithMachine && (o.State == "paused" || o.State == "cancelled"):
		return o.State + ", once its machine lets it go"
	case o.Held:
		return o.State + ", on hold"
	case o.Late:
		return o.State + ", late"
	}
	return o.State
}

func (o orderJSON) row() string {
	finish := ""
	if at := cmp.Or(o.CompletedAt, o.ExpectedFinish); !at.IsZero() {
		finish = at.Local().Format("2006-01-02 15:04")
	}
	return fmt.Sprintf("%s\t%s\t%s\t%s\t%d\t%d\t%d\t%d\t%d\t%s\t%s\t%s",
		o.ID, o.Machine, o.Recipe, o.version(), o.Quantity, o.Good, o.Reject, o.Suspect, o.Priority, o.Due, finish, o.stateText())
}

// pagesPerSecond is within the server's limit on reads.
const pagesPerSecond = 200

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
	return s.table("ID\tMACHINE\tRECIPE\tVERSION\tQUANTITY\tGOOD\tREJECT\tSUSPECT\tPRIORITY\tDUE\tFINISH\tSTATE", each(each(orders, describeOrder), orderJSON.row))
}

func (s *session) orders() (orders []*taktv1.Order, err error) {
	// One connection serves every page.
	conn, err := s.dial()
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	line := taktv1.NewLineServiceClient(conn)
	limiter := rate.NewLimiter(pagesPerSecond, pagesPerSecond)
	answers, err := pages(func(token string) (*taktv1.ListOrdersResponse, error) {
		if err := limiter.Wait(s.ctx); err != nil {
			return nil, err
		}
		ctx, cancel := context.WithTimeout(s.ctx, callTimeout)
		defer cancel()
		return line.ListOrders(ctx, &taktv1.ListOrdersRequest{PageToken: token})
	})
	for _, page := range answers {
		orders = append(orders, page.GetOrders()...)
	}
	return orders, err
}
