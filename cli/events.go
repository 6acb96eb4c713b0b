package cli

import (
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type eventsCommand struct {
	Follow bool   `short:"f" help:"Go on printing new events."`
	Unit   string `placeholder:"UNIT" predictor:"unit" help:"Only this unit's events."`
}

func (c *eventsCommand) Run(s *session) error {
	conn, err := s.dial()
	if err != nil {
		return err
	}
	defer conn.Close()
	stream, err := taktv1.NewLineServiceClient(conn).StreamEvents(s.ctx, &taktv1.StreamEventsRequest{Unit: c.Unit, Follow: c.Follow})
	for err == nil {
		var next *taktv1.StreamEventsResponse
		next, err = stream.Recv()
		if err == nil {
			err = s.printEvent(next.GetJson())
		}
	}
	// Ctrl-C is how following ends.
	if errors.Is(err, io.EOF) || c.Follow && s.ctx.Err() != nil {
		return nil
	}
	return err
}

func (s *session) printEvent(text string) error {
	if !s.JSON {
		e, err := event.Unmarshal([]byte(text))
		if err != nil {
			return err
		}
		text = eventLine(e, time.DateTime)
	}
	_, err := fmt.Fprintln(s.out, text)
	return err
}

func eventLine(e event.Event, layout string) string {
	return fmt.Sprintf("%s  %-18s  %-19s  %s", e.Time.Local().Format(layout), e.Unit, e.Type, event.Summary(e.Data))
}
