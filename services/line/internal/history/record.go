package history

import (
	"cmp"
	"context"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/request"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/runtime/rpc"
)

// requests keeps the event that each request id made, and the line service's last event, which is the fence for its next write.
var requests = Projection{
	Name: "requests",
	Migrations: []Migration{{SQL: `
		CREATE TABLE requests (id TEXT PRIMARY KEY, stream INTEGER NOT NULL, event BLOB NOT NULL) STRICT;
		CREATE TABLE fence (stream INTEGER NOT NULL, sequence INTEGER NOT NULL, id TEXT NOT NULL) STRICT;
		INSERT INTO fence VALUES (0, 0, '')`}},
	Begin: Each(func(tx *Tx, e journal.Entry) {
		if e.Event.Unit != plant.LineName {
			return
		}
		tx.Exec(`UPDATE fence SET stream = ?, sequence = ?, id = ?`, e.Position.Stream, e.Position.Sequence, e.Position.ID)
		if r, ok := e.Event.Data.(Request); ok && r.GetRequestId() != "" {
			tx.Exec(`INSERT OR IGNORE INTO requests VALUES (?, ?, ?)`, r.GetRequestId(), e.Position.Stream, e.JSON)
		}
	}),
}

// Request is a call that changes something.
type Request interface {
	GetRequestId() string
	GetSender() string
}

// Change says what a request does. E is its event.
type Change[E proto.Message] struct {
	// Decide returns the event to store, or nil if there is nothing to do. It is asked again if another replica writes first.
	Decide func(tx *Tx, sender string) (E, error)
	// Repeats reports whether this request asks for the same as the earlier event with its request id.
	Repeats func(earlier E) bool
}

// Record carries a request out once, and returns its event and that event's stream sequence, or nil and 0.
// When it returns, the database holds the event.
func Record[E proto.Message](ctx context.Context, h *History, req Request, change Change[E]) (data E, stream uint64, err error) {
	if err := cmp.Or(request.CheckText("request_id", req.GetRequestId()), request.CheckText("sender", req.GetSender())); err != nil {
		return data, 0, err
	}
	stored, err := h.Write(ctx, func(tx *Tx) (proto.Message, error) {
		var text []byte
		if tx.Row(`SELECT stream, event FROM requests WHERE id = ?`, req.GetRequestId()).Scan(&stream, &text) {
			earlier, err := event.Unmarshal(text)
			tx.Fail(err)
			var same bool
			data, same = earlier.Data.(E)
			if !same || !change.Repeats(data) {
				return nil, request.Errorf(codes.InvalidArgument, "request id %q was used for another %s: give this call an id of its own", req.GetRequestId(), earlier.Type)
			}
			return nil, nil
		}
		data, err = change.Decide(tx, rpc.Sender(ctx, req.GetSender()))
		if err != nil || !data.ProtoReflect().IsValid() {
			return nil, err
		}
		return data, nil
	})
	return data, cmp.Or(stored, stream), err
}

// Write stores the event that decide returns from an up-to-date database, if any, and returns its stream sequence. If
// another replica writes first, decide is asked again.
func (h *History) Write(ctx context.Context, decide func(*Tx) (proto.Message, error)) (uint64, error) {
	// Catching up comes first, so that a rebuild never holds the write lock, which orders need too.
	if err := h.Read(ctx, func(*Tx) error { return nil }); err != nil {
		return 0, err
	}
	var data proto.Message
	var stored journal.Position
	err := h.Writer.Write(ctx, h.cursor, func(ctx context.Context) (last journal.Position, err error) {
		err = h.Read(ctx, func(tx *Tx) (err error) {
			last = tx.LastOwn()
			data, err = decide(tx)
			return err
		})
		return last, err
	}, func(ctx context.Context, last journal.Position) (_ journal.Position, err error) {
		if data != nil {
			stored, err = h.Journal.Append(ctx, plant.LineName, last, h.Now(), data)
		}
		return stored, err
	})
	if err != nil {
		return 0, err
	}
	return stored.Stream, nil
}

// Due returns the next event that follows from the database with no request, or nil.
type Due func(*Tx) proto.Message

// StoreDue stores such events until none is due.
func (h *History) StoreDue(ctx context.Context, due Due) error {
	// Nearly always none is, which needs no call to the log.
	var next proto.Message
	if err := h.Peek(ctx, func(tx *Tx) error { next = due(tx); return nil }); err != nil {
		return err
	}
	for next != nil {
		if _, err := h.Write(ctx, func(tx *Tx) (proto.Message, error) {
			next = due(tx)
			return next, nil
		}); err != nil {
			return err
		}
	}
	return nil
}

// LastOwn returns the line service's last event.
func (t *Tx) LastOwn() (last journal.Position) {
	t.Row(`SELECT stream, sequence, id FROM fence`).Scan(&last.Stream, &last.Sequence, &last.ID)
	return last
}
