// Package shift keeps the notes that people write for a shift, and sums a shift up.
package shift

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"
	"unicode"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/eventlog/journal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/oee"
	"github.com/taktworks/takt/services/line/internal/trace"
)

const (
	maxNoteBytes = 1000
	maxNotes     = 200
)

// Projection is the package's part of the history. A note has a moment and no shift, since the plant file's shifts can change.
var Projection = history.Projection{
	Name: "notes",
	Migrations: []history.Migration{{SQL: `
		CREATE TABLE notes (id INTEGER PRIMARY KEY, about INTEGER NOT NULL, at INTEGER NOT NULL, sender TEXT NOT NULL, text TEXT NOT NULL) STRICT;
		CREATE INDEX notes_by_time ON notes (about)`}},
	Begin: history.Each(func(tx *history.Tx, e journal.Entry) {
		note, _ := e.Event.Data.(*taktv1.NoteAdded)
		if note == nil {
			return
		}
		if about, err := time.Parse(time.RFC3339Nano, note.At); err == nil {
			tx.Exec(`INSERT INTO notes VALUES (?, ?, ?, ?, ?)`, e.Position.Stream, history.At(about), history.At(e.Event.Time), note.Sender, note.Text)
		}
	}),
}

// Service is the ShiftService.
type Service struct {
	taktv1.UnimplementedShiftServiceServer

	History *history.History
}

func (s *Service) find(day, name string, now time.Time) (calendar.Period, error) {
	if err := cmp.Or(request.CheckText("day", day), request.CheckText("shift", name)); err != nil {
		return calendar.Period{}, err
	}
	p, err := s.History.Plant.Calendar.Find(day, name, now)
	if err != nil {
		return p, request.Error(codes.InvalidArgument, phrase.Of(err))
	}
	return p, nil
}

func notes(tx *history.Tx, p calendar.Period) (all []*taktv1.ShiftNote) {
	for row := range tx.Rows(`SELECT at, sender, text FROM notes WHERE about >= ? AND about < ? ORDER BY id`, history.At(p.From), history.At(p.To)) {
		n, at := new(taktv1.ShiftNote), history.Never
		row.Scan(&at, &n.Sender, &n.Text)
		n.At = at.Stamp()
		all = append(all, n)
	}
	return all
}

// AddNote implements the ShiftService.
func (s *Service) AddNote(ctx context.Context, req *taktv1.AddNoteRequest) (*taktv1.AddNoteResponse, error) {
	text, now := strings.Join(strings.Fields(req.Text), " "), s.History.Now()
	if text == "" || len(text) > maxNoteBytes || strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsGraphic(r) }) {
		return nil, request.Errorf(codes.InvalidArgument, "the note is empty, too long or not plain text: write up to %d letters, or fewer if they have accents", maxNoteBytes)
	}
	p, err := s.find(req.Day, req.Shift, now)
	if err != nil {
		return nil, err
	}
	_, _, err = history.Record(ctx, s.History, req, history.Change[*taktv1.NoteAdded]{
		Repeats: func(e *taktv1.NoteAdded) bool { return e.Text == text },
		Decide: func(tx *history.Tx, sender string) (*taktv1.NoteAdded, error) {
			if len(notes(tx, p)) >= maxNotes {
				return nil, request.Errorf(codes.ResourceExhausted, "the shift has %d notes, which is the limit: put this one in the next shift's", maxNotes)
			}
			about := min(history.At(now), history.At(p.To.Add(-time.Second)))
			return &taktv1.NoteAdded{At: about.Time().Format(time.RFC3339Nano), Text: text, RequestId: req.RequestId, Sender: sender}, nil
		},
	})
	return &taktv1.AddNoteResponse{Day: s.History.Plant.Calendar.Date(p.From), Shift: p.Shift}, err
}

// GetShiftReport implements the ShiftService.
func (s *Service) GetShiftReport(ctx context.Context, req *taktv1.GetShiftReportRequest) (*taktv1.GetShiftReportResponse, error) {
	now := s.History.Now()
	p, err := s.find(req.Day, req.Shift, now)
	if err != nil {
		return nil, err
	}
	times, period := oee.Service{History: s.History}, &taktv1.Period{From: p.From.Format(time.RFC3339), To: p.To.Format(time.RFC3339), AsOf: timestamppb.New(now)}
	units, unitsErr := times.GetOee(ctx, &taktv1.GetOeeRequest{Period: period})
	orders, ordersErr := times.GetOee(ctx, &taktv1.GetOeeRequest{Period: period, By: taktv1.Grouping_GROUPING_ORDER})
	pareto, paretoErr := times.GetPareto(ctx, &taktv1.GetParetoRequest{Period: period})
	if err := cmp.Or(unitsErr, ordersErr, paretoErr); err != nil {
		return nil, err
	}
	res := &taktv1.GetShiftReportResponse{
		Window: units.Window, Day: s.History.Plant.Calendar.Date(p.From), Shift: p.Shift, Downtime: pareto.Bars,
		Machines: slices.DeleteFunc(units.Rows, func(r *taktv1.Oee) bool { return s.History.Plant.Unit(r.Unit).Feeds != "" }),
		Orders:   slices.DeleteFunc(orders.Rows, func(r *taktv1.Oee) bool { return r.OrderId == "" || r.Good+r.Reject+r.Suspect+r.Rework == 0 }),
	}
	w := history.Window{From: history.At(p.From), To: history.At(p.To)}
	return res, s.History.Peek(ctx, func(tx *history.Tx) error {
		res.Decisions, res.Holds, res.Notes = trace.DecisionsDuring(tx, w), trace.HoldsDuring(tx, w), notes(tx, p)
		return nil
	})
}
