package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type alarmCommand struct {
	List     alarmListCommand     `cmd:"" help:"List the root causes that are active or unacknowledged, most urgent first."`
	Ack      alarmAckCommand      `cmd:"" help:"Say that you have seen alarms. It clears nothing."`
	Shelve   alarmShelveCommand   `cmd:"" help:"Put an alarm out of sight for a time. The unit still reacts to it."`
	Unshelve alarmUnshelveCommand `cmd:"" help:"Take an alarm off the shelf."`
	History  alarmHistoryCommand  `cmd:"" help:"List every alarm that was raised in a period."`
}

type alarmReports struct {
	Alarms alarmReportCommand `cmd:"" help:"Count each alarm of a period, most frequent first."`
}

type alarmUnit struct {
	Unit string `placeholder:"UNIT" predictor:"unit" help:"Only this unit's."`
}

func (u alarmUnit) list(s *session, all bool) (*taktv1.ListAlarmsResponse, error) {
	return call(s, callTimeout, taktv1.NewAlarmServiceClient, taktv1.AlarmServiceClient.ListAlarms, &taktv1.ListAlarmsRequest{Unit: u.Unit, All: all})
}

type alarmListCommand struct {
	alarmUnit
	All     bool `xor:"what" help:"Also those that are shelved, or follow from another."`
	Shelves bool `xor:"what" help:"List the shelves instead."`
	destination
}

func (c *alarmListCommand) Run(s *session) error {
	list, err := c.list(s, c.All)
	if err != nil {
		return err
	}
	if c.Shelves {
		return c.write(s, report.Shelves(list.GetTimeZone(), list.GetShelves()...))
	}
	if err := c.write(s, report.Alarms(list)); err != nil || !c.forPerson(s) {
		return err
	}
	for _, o := range list.GetAlarms() {
		if o.GetListedUnder() == 0 && o.GetClearedAt() == nil {
			fmt.Fprintf(s.out, "! %s %s\n", o.GetUnit(), event.AlarmText(o.GetAlarm()).String())
			if others := o.GetOtherUnits(); len(others) > 0 {
				fmt.Fprintf(s.out, "  It also affects %s.\n", strings.Join(others, ", "))
			}
		}
	}
	if n := list.GetHidden(); n > 0 {
		fmt.Fprintf(s.out, "Not shown: %d (see --all)\n", n)
	}
	if n := len(list.GetShelves()); n > 0 {
		fmt.Fprintf(s.out, "Shelved: %d (see --shelves)\n", n)
	}
	return nil
}

type alarmAckCommand struct {
	// IDs are text because an argument's integer would read 010 as eight.
	IDs []string `arg:"" optional:"" name:"id" help:"Ids from takt alarm list."`
	All bool     `help:"Every alarm that waits for it."`
	alarmUnit
	identity
}

func (c *alarmAckCommand) ids(s *session) (ids []uint64, err error) {
	switch {
	case c.All == (len(c.IDs) > 0):
		return nil, errors.New("say which alarms: give either ids from takt alarm list, or --all")
	case !c.All && c.Unit != "":
		return nil, errors.New("--unit goes with --all: leave it out when you give ids")
	case c.All:
		list, err := c.list(s, true)
		for _, o := range list.GetAlarms() {
			if request.NeedsAcknowledgement(o.GetState()) {
				ids = append(ids, o.GetId())
			}
		}
		return ids, err
	}
	for _, text := range c.IDs {
		id, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return nil, fmt.Errorf("%q is not an alarm's id: give the number in the first column of takt alarm list", text)
		}
		ids = append(ids, id)
	}
	return ids, nil
}

func (c *alarmAckCommand) Run(s *session) error {
	ids, err := c.ids(s)
	if err != nil {
		return err
	}
	var total uint32
	for i, some := range slices.Collect(slices.Chunk(ids, request.MaxAcknowledged)) {
		req := &taktv1.AcknowledgeAlarmsRequest{RequestId: c.id(), Sender: sender(), Ids: some}
		if i > 0 {
			req.RequestId += "/" + strconv.Itoa(i)
		}
		answer, err := call(s, callTimeout, taktv1.NewAlarmServiceClient, taktv1.AlarmServiceClient.AcknowledgeAlarms, req)
		if err != nil {
			return err
		}
		total += answer.GetAcknowledged()
	}
	if s.JSON {
		return printJSON(s, struct {
			Acknowledged uint32 `json:"acknowledged"`
		}{total})
	}
	fmt.Fprintln(s.out, "Acknowledged:", total)
	return nil
}

type alarmName struct {
	Unit string `arg:"" predictor:"unit" help:"The unit."`
	Code string `arg:"" help:"The alarm's code."`
	identity
}

type alarmShelveCommand struct {
	alarmName
	For    time.Duration `required:"" placeholder:"TIME" help:"For how long, such as 30m or 8h. At most 12h."`
	Reason string        `required:"" placeholder:"TEXT" help:"Why, for the next shift."`
}

func (c *alarmShelveCommand) Run(s *session) error {
	if c.For < time.Second || c.For > request.MaxShelf {
		return fmt.Errorf("an alarm cannot be shelved for %v: give --for 1s to %gh", c.For, request.MaxShelf.Hours())
	}
	answer, err := call(s, callTimeout, taktv1.NewAlarmServiceClient, taktv1.AlarmServiceClient.ShelveAlarm, &taktv1.ShelveAlarmRequest{
		RequestId: c.id(), Sender: sender(), Unit: c.Unit, Code: c.Code, Seconds: uint32(c.For / time.Second), Reason: c.Reason,
	})
	if err != nil {
		return err
	}
	if answer.GetShelf() == nil {
		return errors.New("that request's shelf has already ended: shelve the alarm again with another --request-id")
	}
	return destination{}.write(s, report.Shelves(answer.GetTimeZone(), answer.GetShelf()))
}

type alarmUnshelveCommand struct{ alarmName }

func (c *alarmUnshelveCommand) Run(s *session) error {
	if _, err := call(s, callTimeout, taktv1.NewAlarmServiceClient, taktv1.AlarmServiceClient.UnshelveAlarm,
		&taktv1.UnshelveAlarmRequest{RequestId: c.id(), Sender: sender(), Unit: c.Unit, Code: c.Code}); err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, struct {
			Unit string `json:"unit"`
			Code string `json:"code"`
		}{c.Unit, c.Code})
	}
	fmt.Fprintln(s.out, c.Unit, c.Code, "is off the shelf")
	return nil
}

type alarmHistoryCommand struct {
	alarmUnit
	period
	destination
}

func (c *alarmHistoryCommand) Run(s *session) error {
	answers, err := pages(func(token string) (*taktv1.ListAlarmHistoryResponse, error) {
		return call(s, callTimeout, taktv1.NewAlarmServiceClient, taktv1.AlarmServiceClient.ListAlarmHistory,
			&taktv1.ListAlarmHistoryRequest{Period: c.message(), Unit: c.Unit, PageToken: token})
	})
	if err != nil {
		return err
	}
	return c.write(s, report.AlarmHistory(answers...))
}

type alarmReportCommand struct {
	alarmUnit
	period
	destination
}

func (c *alarmReportCommand) Run(s *session) error {
	answer, err := call(s, callTimeout, taktv1.NewAlarmServiceClient, taktv1.AlarmServiceClient.GetAlarmReport,
		&taktv1.GetAlarmReportRequest{Period: c.message(), Unit: c.Unit})
	if err != nil {
		return err
	}
	return c.write(s, report.AlarmCounts(answer))
}
