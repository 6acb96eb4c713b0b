package quality

import (
	"encoding/binary"
	"errors"
	"iter"
	"math"
	"slices"
	"time"

	"github.com/taktworks/takt/services/line/internal/history"
)

// slot is the time whose values share a row. At a machine's rate they fill a fifth of a page.
const slot = history.Moment(5 * time.Minute / time.Microsecond)

// floor returns the start of the span that holds a moment.
func floor(at, span history.Moment) history.Moment { return at - (at%span+span)%span }

type marks uint8

const (
	outOfSpec marks = 1 << iota
	reject
	leftOut
	entered
	markBits = iota
)

// point is one value of a series.
type point struct {
	at    history.Moment
	value float64
	// source is the id of its sample if it was entered, and otherwise its part's number, or 0.
	source int64
	epoch  uint64
	marks  marks
}

func (p point) is(m marks) bool { return p.marks&m != 0 }

// pack appends the point to those of its slot.
func (p point) pack(packed []byte) []byte {
	packed = binary.LittleEndian.AppendUint32(packed, uint32(p.at-floor(p.at, slot)))
	packed = binary.LittleEndian.AppendUint64(packed, math.Float64bits(p.value))
	packed = binary.AppendUvarint(packed, uint64(p.source))
	return binary.AppendUvarint(packed, p.epoch<<markBits|uint64(p.marks))
}

var errCutShort = errors.New("the stored values of a control chart are cut short")

func unpack(start history.Moment, packed []byte) (points []point, _ error) {
	const fixed = 4 + 8
	for len(packed) > 0 {
		source, n := binary.Uvarint(packed[min(fixed, len(packed)):])
		if n <= 0 {
			return nil, errCutShort
		}
		tag, m := binary.Uvarint(packed[fixed+n:])
		if m <= 0 {
			return nil, errCutShort
		}
		points = append(points, point{
			at: start + history.Moment(binary.LittleEndian.Uint32(packed)), value: math.Float64frombits(binary.LittleEndian.Uint64(packed[4:])),
			source: int64(source), epoch: tag >> markBits, marks: marks(tag & (1<<markBits - 1)),
		})
		packed = packed[fixed+n+m:]
	}
	return points, nil
}

// always is wider than the years that an event's time can have.
var always = history.Window{From: -history.Never / 2, To: history.Never}

type order string

const (
	oldestFirst order = "ASC"
	newestFirst order = "DESC"
)

// points yields the series' values in a window.
func (s *series) points(tx *history.Tx, w history.Window, by order) iter.Seq[point] {
	return func(yield func(point) bool) {
		for row := range tx.Rows(`SELECT start, points FROM quality_slots WHERE series = ? AND start >= ? AND start < ? ORDER BY start `+string(by),
			s.id, floor(w.From, slot), w.To) {
			var start history.Moment
			var packed []byte
			row.Scan(&start, &packed)
			points, err := unpack(start, packed)
			tx.Fail(err)
			if by == newestFirst {
				slices.Reverse(points)
			}
			for _, p := range points {
				if p.at >= w.From && p.at < w.To && !yield(p) {
					return
				}
			}
		}
	}
}

func (s *series) readSlot(tx *history.Tx, start history.Moment) (packed []byte) {
	tx.Row(`SELECT points FROM quality_slots WHERE series = ? AND start = ?`, s.id, start).Scan(&packed)
	return packed
}

func (s *series) saveSlot(tx *history.Tx, start history.Moment, packed []byte) {
	if len(packed) == 0 {
		tx.Exec(`DELETE FROM quality_slots WHERE series = ? AND start = ?`, s.id, start)
		return
	}
	tx.Exec(`INSERT INTO quality_slots VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET points = excluded.points`, s.id, start, packed)
}
