package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/term"

	"github.com/taktworks/takt/internal/report"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type reportCommand struct {
	Shift shiftReportCommand `cmd:"" help:"One shift: its figures, downtime, decisions, holds and notes."`
	oeeReports
	alarmReports
	qualityReports
	maintenanceReports
}

// period is the flags that say what time a report covers.
type period struct {
	From  string `placeholder:"WHEN" help:"A day (2027-01-25, today, yesterday) or a time on the plant's clocks (2027-01-25T06:00). Default: the day of --to, or today."`
	To    string `placeholder:"WHEN" help:"The last day, or the time to end at. Default: now."`
	Shift string `placeholder:"NAME" help:"Only the time in this shift."`
}

func (p period) message() *taktv1.Period {
	return &taktv1.Period{From: p.From, To: p.To, Shift: p.Shift}
}

// destination is the flags that say how and where a report is written.
type destination struct {
	Format string `placeholder:"FORMAT" help:"table, json, csv or xlsx. Default: by the ending of --output, or table."`
	Output string `short:"o" placeholder:"FILE" help:"Write to this file, in place of any that is there."`
}

func (d destination) format(s *session) (report.Format, error) {
	format, ending := report.Format(strings.ToLower(d.Format)), report.Format(strings.ToLower(strings.TrimPrefix(filepath.Ext(d.Output), ".")))
	switch {
	case s.JSON && cmp.Or(format, report.JSON) != report.JSON:
		return "", fmt.Errorf("--json and --format %s disagree: give one of them", d.Format)
	case s.JSON:
		return report.JSON, nil
	case format != "":
		return format, nil
	case d.Output == "" || ending == "txt":
		return report.Plain, nil
	case ending == report.JSON || ending == report.CSV || ending == report.XLSX:
		return ending, nil
	}
	return "", fmt.Errorf("the name %s does not say which format to write: end it in .csv, .xlsx, .json or .txt, or give --format", d.Output)
}

// forPerson reports whether the report goes to the terminal as a table, where notes may stand around it.
func (d destination) forPerson(s *session) bool {
	format, _ := d.format(s)
	return format == report.Plain && d.Output == ""
}

func (d destination) write(s *session, t report.Table) error {
	format, err := d.format(s)
	if err != nil {
		return err
	}
	if file, ok := s.out.(*os.File); ok && d.Output == "" && format == report.XLSX && term.IsTerminal(int(file.Fd())) {
		return errors.New("a workbook cannot be shown here: give --output FILE.xlsx")
	}
	if d.Output == "" {
		return t.Write(s.out, format)
	}
	// A report that fails leaves the last one as it was.
	var whole bytes.Buffer
	if err := t.Write(&whole, format); err != nil {
		return err
	}
	if err := os.WriteFile(d.Output, whole.Bytes(), 0o666); err != nil {
		return fmt.Errorf("cannot write %s (%w): close it if it is open, or choose another --output", d.Output, errors.Unwrap(err))
	}
	return nil
}

// pages calls ask with each page's token, until an answer has no next one.
func pages[Answer interface{ GetNextPageToken() string }](ask func(token string) (Answer, error)) ([]Answer, error) {
	var answers []Answer
	for token := ""; ; {
		answer, err := ask(token)
		if err != nil {
			return nil, err
		}
		answers = append(answers, answer)
		token = answer.GetNextPageToken()
		if token == "" {
			return answers, nil
		}
	}
}
