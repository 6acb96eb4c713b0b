package cli

import (
	"errors"
	"math"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type oeeReports struct {
	OEE      oeeCommand      `cmd:"" name:"oee" help:"OEE, counts, lost time, MTBF and MTTR."`
	Downtime paretoCommand   `cmd:"" help:"Downtime by reason, longest first."`
	Timeline timelineCommand `cmd:"" help:"A unit's states, one after another."`
}

type oeeCommand struct {
	By   string `enum:"unit,shift,day,order" default:"unit" help:"Have a row for each unit, or also for each shift, day or order."`
	Unit string `predictor:"unit" help:"Only this unit."`
	period
	destination
}

func (c *oeeCommand) Run(s *session) error {
	by := taktv1.Grouping(taktv1.Grouping_value["GROUPING_"+strings.ToUpper(c.By)])
	res, err := call(s, callTimeout, taktv1.NewOeeServiceClient, taktv1.OeeServiceClient.GetOee, &taktv1.GetOeeRequest{Period: c.message(), Unit: c.Unit, By: by})
	if err != nil {
		return err
	}
	return c.write(s, report.OEE(res, by))
}

type paretoCommand struct {
	Unit string `predictor:"unit" help:"Only this unit (default: every machine)."`
	period
	destination
}

func (c *paretoCommand) Run(s *session) error {
	res, err := call(s, callTimeout, taktv1.NewOeeServiceClient, taktv1.OeeServiceClient.GetPareto, &taktv1.GetParetoRequest{Period: c.message(), Unit: c.Unit})
	if err != nil {
		return err
	}
	return c.write(s, report.Pareto(res))
}

type timelineCommand struct {
	Unit string `arg:"" predictor:"unit" help:"The unit."`
	period
	destination
}

func (c *timelineCommand) Run(s *session) error {
	var spans []*taktv1.Span
	all, err := pages(func(token string) (*taktv1.GetTimelineResponse, error) {
		res, err := call(s, callTimeout, taktv1.NewOeeServiceClient, taktv1.OeeServiceClient.GetTimeline,
			&taktv1.GetTimelineRequest{Period: c.message(), Unit: c.Unit, PageToken: token})
		spans = append(spans, res.GetSpans()...)
		return res, err
	})
	if err != nil {
		return err
	}
	return c.write(s, report.Timeline(all[0].Window, spans))
}

type downtimeCommand struct {
	List    stopListCommand    `cmd:"" help:"List the stops."`
	Explain stopExplainCommand `cmd:"" help:"Give the reason for a stop."`
	Split   stopSplitCommand   `cmd:"" help:"Cut a stop in two, so that each piece can have its own reason."`
	Reasons reasonsCommand     `cmd:"" help:"List the reasons that a stop can be given."`
}

type stopListCommand struct {
	Unit  string        `predictor:"unit" help:"Only this unit."`
	Least time.Duration `default:"1s" help:"Only stops that lasted this long, such as 5m."`
	period
	destination
}

func (c *stopListCommand) Run(s *session) error {
	if c.Least < 0 {
		return errors.New("--least is negative: give a time such as 5m, or 0")
	}
	var stops []*taktv1.Stop
	all, err := pages(func(token string) (*taktv1.ListStopsResponse, error) {
		res, err := call(s, callTimeout, taktv1.NewOeeServiceClient, taktv1.OeeServiceClient.ListStops,
			&taktv1.ListStopsRequest{Period: c.message(), Unit: c.Unit, LeastS: uint32(min(c.Least.Seconds(), math.MaxUint32)), PageToken: token})
		stops = append(stops, res.GetStops()...)
		return res, err
	})
	if err != nil {
		return err
	}
	return c.write(s, report.Stops(all[0].Window, stops))
}

type stopExplainCommand struct {
	Stop   uint64     `arg:"" help:"The stop's id, from takt downtime list."`
	Reason string     `arg:"" help:"One from takt downtime reasons."`
	Note   string     `placeholder:"TEXT" help:"More about it."`
	Also   []recordID `placeholder:"ID" help:"More stops that get the same reason, such as other machines'."`
	identity
}

func (c *stopExplainCommand) Run(s *session) error {
	res, err := call(s, callTimeout, taktv1.NewOeeServiceClient, taktv1.OeeServiceClient.ExplainStop,
		&taktv1.ExplainStopRequest{RequestId: c.id(), Sender: sender(), Stop: c.Stop, Reason: c.Reason, Note: c.Note,
			MoreStops: each(c.Also, func(id recordID) uint64 { return uint64(id) })})
	if err != nil {
		return err
	}
	return destination{}.write(s, report.Stops(res.Window, append([]*taktv1.Stop{res.Stop}, res.MoreStops...)))
}

type stopSplitCommand struct {
	Stop recordID `arg:"" help:"The stop's id, from takt downtime list."`
	At   string   `arg:"" help:"Where the later piece begins, on the plant's clocks: 14:30, or 2027-01-25T14:30."`
	identity
}

func (c *stopSplitCommand) Run(s *session) error {
	res, err := call(s, callTimeout, taktv1.NewOeeServiceClient, taktv1.OeeServiceClient.SplitStop,
		&taktv1.SplitStopRequest{RequestId: c.id(), Sender: sender(), Stop: uint64(c.Stop), At: c.At})
	if err != nil {
		return err
	}
	return destination{}.write(s, report.Stops(res.Window, res.Stops))
}

type reasonsCommand struct{ destination }

func (c *reasonsCommand) Run(s *session) error {
	res, err := call(s, callTimeout, taktv1.NewOeeServiceClient, taktv1.OeeServiceClient.ListReasons, &taktv1.ListReasonsRequest{})
	if err != nil {
		return err
	}
	return c.write(s, report.Reasons(res.Reasons))
}
