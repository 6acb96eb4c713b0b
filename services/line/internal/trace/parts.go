package trace

import (
	"strings"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/line/internal/history"
)

const (
	selectParts = `SELECT id, serial, run, started, finished, record, decision, decided, box FROM parts `
	// pageBytes keeps a page of large records under the 4 MiB that a gRPC client takes.
	pageBytes = 2 << 20
)

// scanPart returns nil if there is no row.
func scanPart(tx *history.Tx, row history.Row) *part {
	p := &part{record: new(taktv1.Part)}
	var name string
	var record []byte
	var decision taktv1.Decision
	if !row.Scan(&p.id, &name, &p.run, &p.started, &p.finished, &record, &decision, &p.decided, &p.box) {
		return nil
	}
	tx.Unpack(record, p.record)
	p.record.Serial, p.record.Decision = name, decision
	p.record.StartedAt, p.record.FinishedAt = p.started.Stamp(), p.finished.Stamp()
	return p
}

func findPart(tx *history.Tx, name string) *part {
	return scanPart(tx, tx.Row(selectParts+`WHERE serial = ? ORDER BY id DESC LIMIT 1`, name))
}

// namedPart is findPart for a serial that a person gave.
func namedPart(tx *history.Tx, name string) (*part, error) {
	if err := request.CheckText("serial", name); err != nil {
		return nil, err
	}
	if p := findPart(tx, strings.TrimSpace(name)); p != nil {
		return p, nil
	}
	return nil, request.Errorf(codes.NotFound, "no part has the serial %q: a serial is the machine's name and eight digits, such as punch-1-00000042", name)
}

func (p *part) number() int64 { return serial.Number(p.record.Unit, p.record.Serial) }

// numbers is a range of one machine's parts.
type numbers struct {
	unit        string
	first, last int64
}

// inRange selects the parts of some numbers, given their args. Serials are compared as text to use their index, which
// works only among those of one length.
const inRange = `unit = ?1 AND number BETWEEN ?2 AND ?3 AND serial BETWEEN ?4 AND ?5`

func (n numbers) args() []any {
	first, last := serial.Of(n.unit, uint64(n.first)), serial.Of(n.unit, uint64(n.last))
	if len(first) != len(last) {
		// A colon sorts just after the digits.
		first, last = n.unit+"-0", n.unit+"-:"
	}
	return []any{n.unit, n.first, n.last, first, last}
}

// namedRange reads the two ends of a range that a person gave.
func namedRange(tx *history.Tx, from, to string) (numbers, error) {
	if from == "" || to == "" {
		return numbers{}, request.Error(codes.InvalidArgument, "the range has only one end: give its first and its last serial")
	}
	first, err := namedPart(tx, from)
	if err != nil {
		return numbers{}, err
	}
	switch last, err := namedPart(tx, to); {
	case err != nil:
		return numbers{}, err
	case last.record.Unit != first.record.Unit:
		return numbers{}, request.Errorf(codes.InvalidArgument, "%s and %s are of two machines: give a range for each", from, to)
	case last.number() < first.number():
		return numbers{}, request.Errorf(codes.InvalidArgument, "%s comes after %s: change them round", from, to)
	default:
		return numbers{first.record.Unit, first.number(), last.number()}, nil
	}
}

func customer(tx *history.Tx, order string) (name string) {
	tx.Row(`SELECT customer FROM customers WHERE order_id = ?`, order).Scan(&name)
	return name
}

// describe returns the part with what the other tables say of it.
func (p *part) describe(tx *history.Tx) *taktv1.Part {
	r := p.record
	r.Customer = customer(tx, r.OrderId)
	if p.decided > 0 {
		var at history.Moment
		tx.Row(`SELECT at, reason, sender FROM decisions WHERE id = ?`, p.decided).Scan(&at, &r.DecisionReason, &r.DecidedBy)
		r.DecidedAt = at.Stamp()
	}
	if p.box > 0 {
		tx.Row(`SELECT name FROM boxes WHERE id = ?`, p.box).Scan(&r.Box)
	}
	for row := range tx.Rows(`SELECT hold FROM held WHERE part = ? AND waits ORDER BY hold`, p.id) {
		var id uint64
		row.Scan(&id)
		r.Holds = append(r.Holds, id)
	}
	return r
}

// page returns the first parts that the rest of a query gives in the order of their ids, and the token for the others.
func page(tx *history.Tx, limit int, rest string, args ...any) (parts []*taktv1.Part, next string) {
	var size int
	var last uint64
	for row := range tx.Rows(selectParts+rest, args...) {
		if len(parts) == limit || size > pageBytes {
			return parts, history.Token(last)
		}
		if p := scanPart(tx, row); p != nil {
			parts, last = append(parts, p.describe(tx)), p.id
			size += proto.Size(p.record)
		}
	}
	return parts, ""
}
