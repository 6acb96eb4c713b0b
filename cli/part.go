package cli

import (
	"fmt"
	"strings"

	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type partCommand struct {
	Waiting partWaitingCommand `cmd:"" help:"List the parts that are suspect, held or a first piece, and have no decision."`
	Scrap   partScrapCommand   `cmd:"" help:"Scrap parts. Their orders make them up."`
	Rework  partReworkCommand  `cmd:"" help:"Use parts after more work. They count for their orders, but not as good in OEE."`
	Accept  partAcceptCommand  `cmd:"" help:"Use parts as they are."`
}

// serialRange is the flags that give some of one machine's parts.
type serialRange struct {
	From string `placeholder:"SERIAL" help:"The first of a range."`
	To   string `placeholder:"SERIAL" help:"The last of that range."`
}

type partDecision struct {
	Serials []string `arg:"" optional:"" name:"serial" help:"The parts. Or give a range, whose rejects stay as they are, or a hold."`
	serialRange
	Hold   recordID `placeholder:"ID" help:"The parts that wait under this hold. With serials or a range, only those are freed from it."`
	Reason string   `required:"" placeholder:"TEXT" help:"Why."`
	identity
}

type (
	partReworkCommand struct{ partDecision }
	partAcceptCommand struct{ partDecision }
	partScrapCommand  struct {
		partDecision
		KeepCompleted bool `help:"Leave a completed order so, and make nothing up, as in a recall."`
	}
)

func (c *partReworkCommand) Run(s *session) error {
	return c.decide(s, &taktv1.DecidePartsRequest{Decision: taktv1.Decision_DECISION_REWORK}, "reworked")
}

func (c *partAcceptCommand) Run(s *session) error {
	return c.decide(s, &taktv1.DecidePartsRequest{Decision: taktv1.Decision_DECISION_ACCEPT}, "accepted")
}

func (c *partScrapCommand) Run(s *session) error {
	return c.decide(s, &taktv1.DecidePartsRequest{Decision: taktv1.Decision_DECISION_SCRAP, KeepCompleted: c.KeepCompleted}, "scrapped")
}

func (c *partDecision) decide(s *session, req *taktv1.DecidePartsRequest, done string) error {
	req.RequestId, req.Sender, req.Reason = c.id(), sender(), c.Reason
	req.Serials, req.FirstSerial, req.LastSerial, req.Hold = c.Serials, c.From, c.To, uint64(c.Hold)
	res, err := call(s, callTimeout, taktv1.NewDecisionServiceClient, taktv1.DecisionServiceClient.DecideParts, req)
	if err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, struct {
			Decision  string   `json:"decision"`
			Decided   uint32   `json:"decided"`
			Reopened  []string `json:"reopened"`
			StillHeld []uint64 `json:"still_held"`
		}{enumWord(req.Decision), res.Decided, append([]string{}, res.Reopened...), append([]uint64{}, res.StillHeld...)})
	}
	if res.Decided == 0 {
		fmt.Fprintln(s.out, "Nothing was changed. A range or a hold passes over rejects and scrap: name such a part to decide it.")
	} else {
		fmt.Fprintf(s.out, "Parts %s: %d.\n", done, res.Decided)
	}
	for _, id := range res.StillHeld {
		fmt.Fprintf(s.out, "Some are still under hold %d. To free them, give --hold %[1]d, or release it.\n", id)
	}
	if res.Reopened != nil {
		fmt.Fprintf(s.out, "Queued again, to make them up: %s.\n", strings.Join(res.Reopened, ", "))
	}
	return nil
}

type partWaitingCommand struct{ destination }

func (c *partWaitingCommand) Run(s *session) error {
	return c.writeParts(s, &taktv1.ListPartsRequest{Waiting: true})
}

func (d destination) writeParts(s *session, req *taktv1.ListPartsRequest) error {
	all, err := pages(func(token string) (*taktv1.ListPartsResponse, error) {
		req.PageToken = token
		return call(s, callTimeout, taktv1.NewTraceServiceClient, taktv1.TraceServiceClient.ListParts, req)
	})
	if err != nil {
		return err
	}
	return d.write(s, report.Parts(all))
}

type boxCommand struct {
	List boxListCommand `cmd:"" help:"List the last 1,000 boxes, or all of an order's, the last closed first."`
}

type boxListCommand struct {
	Order string `placeholder:"ID" help:"Only this order's."`
	Unit  string `predictor:"unit" help:"Only this machine's."`
	destination
}

func (c *boxListCommand) Run(s *session) error {
	var boxes []*taktv1.Box
	all, err := pages(func(token string) (*taktv1.ListBoxesResponse, error) {
		res, err := call(s, callTimeout, taktv1.NewTraceServiceClient, taktv1.TraceServiceClient.ListBoxes,
			&taktv1.ListBoxesRequest{OrderId: c.Order, Unit: c.Unit, PageToken: token})
		if boxes = append(boxes, res.GetBoxes()...); err == nil && c.Order == "" {
			res.NextPageToken = ""
		}
		return res, err
	})
	if err != nil {
		return err
	}
	return c.write(s, report.Boxes(all[0].TimeZone, boxes))
}
