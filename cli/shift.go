package cli

import (
	"fmt"
	"strings"

	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// shiftName is the flags that pick one shift.
type shiftName struct {
	Day   string `placeholder:"DAY" help:"The day on which it began: 2027-01-25, today or yesterday."`
	Shift string `placeholder:"NAME" help:"Its name. Default: the last to have begun."`
}

type shiftReportCommand struct {
	shiftName
	destination
}

func (c *shiftReportCommand) Run(s *session) error {
	res, err := call(s, callTimeout, taktv1.NewShiftServiceClient, taktv1.ShiftServiceClient.GetShiftReport, &taktv1.GetShiftReportRequest{Day: c.Day, Shift: c.Shift})
	if err != nil {
		return err
	}
	return c.write(s, report.Shift(res))
}

type noteCommand struct {
	Text string `arg:"" help:"The note, in quotes."`
	shiftName
	identity
}

func (c *noteCommand) Run(s *session) error {
	res, err := call(s, callTimeout, taktv1.NewShiftServiceClient, taktv1.ShiftServiceClient.AddNote,
		&taktv1.AddNoteRequest{RequestId: c.id(), Sender: sender(), Day: c.Day, Shift: c.Shift, Text: c.Text})
	if err != nil {
		return err
	}
	if s.JSON {
		return printJSON(s, struct {
			Day   string `json:"day"`
			Shift string `json:"shift"`
		}{res.Day, res.Shift})
	}
	_, err = fmt.Fprintf(s.out, "The note is in the report of %s.\n", strings.TrimSpace(res.Day+" "+res.Shift))
	return err
}
