package cli

import (
	"cmp"
	"fmt"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/runtime/rpc"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type eventsCommand struct {
	Follow bool     `short:"f" help:"Go on printing new events."`
	Unit   string   `placeholder:"UNIT" predictor:"unit" help:"Only this unit's events."`
	Type   []string `placeholder:"TYPE" help:"Only events of this type, such as part.finished, or part for all that begin so; may be repeated."`
	Since  string   `placeholder:"WHEN" help:"Only events from then on: 2h or 7d ago, today, 2027-01-25 or 2027-01-25T06:00."`
	After  *uint64  `placeholder:"N" help:"Only events later than this stream sequence. Each is then printed with its own, in JSON as streamsequence."`
}

func (c *eventsCommand) Run(s *session) error {
	conn, err := s.dial()
	if err != nil {
		return err
	}
	defer conn.Close()
	req := &taktv1.StreamEventsRequest{Unit: c.Unit, Follow: c.Follow, Types: c.Type, Since: c.Since}
	if ago, err := parseDuration(c.Since); err == nil {
		req.Since = time.Now().Add(-ago.Abs()).Format(time.RFC3339Nano)
	}
	if c.After != nil {
		req.After = *c.After
	}
	var stream rpc.Events
	if line := taktv1.NewLineServiceClient(conn); c.After == nil && c.Type == nil && c.Since == "" {
		// A line service of release 0.1.0 can answer this call.
		stream.ServerStreamingClient, err = line.StreamEvents(s.ctx, req)
	} else {
		stream, err = rpc.OpenEvents(s.ctx, line, req)
	}
	if err = cmp.Or(err, stream.CheckPlace(req.After)); err == nil {
		err = stream.Each(func(e *taktv1.StreamEventsResponse) error { return c.print(s, e) })
	}
	// Ctrl-C is how following ends.
	if c.Follow && s.ctx.Err() != nil {
		return nil
	}
	return err
}

func (c *eventsCommand) print(s *session, stored *taktv1.StreamEventsResponse) error {
	text := stored.GetJson()
	if !s.JSON {
		e, err := event.Unmarshal([]byte(text))
		if err != nil {
			return err
		}
		text = eventLine(e, time.DateTime)
	}
	switch {
	case c.After != nil && s.JSON:
		// An extension attribute keeps the line a CloudEvent.
		text = fmt.Sprintf(`{"streamsequence":%d,%s`, stored.GetStreamSequence(), strings.TrimPrefix(strings.TrimSpace(text), "{"))
	case c.After != nil:
		text = fmt.Sprintf("%8d  %s", stored.GetStreamSequence(), text)
	}
	_, err := fmt.Fprintln(s.out, text)
	return err
}

func eventLine(e event.Event, layout string) string {
	return fmt.Sprintf("%s  %-18s  %-19s  %s", e.Time.Local().Format(layout), e.Unit, e.Type, event.Summary(e.Data))
}
