package motion

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"math"
	"slices"
	"time"
)

// MaxBytes is the size of the largest table. It leaves room for the rest of a 256 KiB frame.
const MaxBytes = 240 << 10

var (
	magic = [4]byte{'T', 'K', 'M', '1'}
	order = binary.LittleEndian
)

// The records of the format, which docs/integrate/motion.md describes.
type (
	header struct {
		Magic    [4]byte
		PeriodUS uint32
		Axes     uint8
		// Homed is 0, or 1 more than the axis to home.
		Homed uint8
	}
	columnHeader struct {
		Relative bool
		Points   uint32
		MaxError float64
	}
	homingRecord [5]float64
)

// Encode returns the table as it is sent.
func (t *Table) Encode() []byte {
	head := header{Magic: magic, PeriodUS: uint32(t.Period.Microseconds()), Axes: uint8(len(t.Columns))}
	if t.Homing != nil {
		head.Homed = uint8(t.Homing.Axis + 1)
	}
	data := put(nil, head)
	for _, c := range t.Columns {
		data = put(put(data, columnHeader{c.Relative, uint32(len(c.Points)), c.MaxError}), c.Points)
	}
	if h := t.Homing; h != nil {
		data = put(data, homingRecord{h.Search, h.Creep, h.Travel, h.Backoff, h.Position})
	}
	return order.AppendUint32(data, sum(data))
}

func put[R header | columnHeader | homingRecord | []float64](data []byte, record R) []byte {
	// It fails only for a type with no fixed size.
	data, _ = binary.Append(data, order, record)
	return data
}

// sum is never 0, which stands for no table.
func sum(body []byte) uint32 { return max(1, crc32.ChecksumIEEE(body)) }

// Checksum returns the checksum that an encoded table ends with, without checking it.
func Checksum(data []byte) uint32 {
	if len(data) < crc32.Size {
		return 0
	}
	return order.Uint32(data[len(data)-crc32.Size:])
}

var errMalformed = errors.New("the motion table is malformed")

// Decode checks an encoded table and returns it.
func Decode(data []byte) (*Table, error) {
	if len(data) < crc32.Size || len(data) > MaxBytes {
		return nil, errors.New("the motion table is empty or too large")
	}
	body := data[:len(data)-crc32.Size]
	if sum(body) != Checksum(data) {
		return nil, errors.New("the motion table does not match its checksum")
	}
	r := bytes.NewReader(body)
	var head header
	if binary.Read(r, order, &head) != nil || head.Magic != magic || head.PeriodUS == 0 || head.Homed > head.Axes {
		return nil, errMalformed
	}
	t := &Table{Period: time.Duration(head.PeriodUS) * time.Microsecond, Columns: make([]Column, head.Axes)}
	for i := range t.Columns {
		var c columnHeader
		if binary.Read(r, order, &c) != nil || c.Points > MaxBytes/8 {
			return nil, errMalformed
		}
		t.Columns[i] = Column{Points: make([]float64, c.Points), Relative: c.Relative, MaxError: c.MaxError}
		if binary.Read(r, order, t.Columns[i].Points) != nil {
			return nil, errMalformed
		}
	}
	if head.Homed > 0 {
		var h homingRecord
		if binary.Read(r, order, &h) != nil || slices.ContainsFunc(h[:], notFinite) || h[0] == 0 || min(h[1], h[2], h[3]) <= 0 {
			return nil, errMalformed
		}
		t.Homing = &Homing{Axis: int(head.Homed) - 1, Search: h[0], Creep: h[1], Travel: h[2], Backoff: h[3], Position: h[4]}
	}
	if r.Len() > 0 || !t.wellFormed() {
		return nil, errMalformed
	}
	return t, nil
}

func (t *Table) wellFormed() bool {
	for _, c := range t.Columns {
		ragged := len(c.Points) > 0 && (len(c.Points) != t.Rows() || t.Homing != nil)
		if ragged || notFinite(c.MaxError) || c.MaxError <= 0 || slices.ContainsFunc(c.Points, notFinite) {
			return false
		}
	}
	return true
}

func notFinite(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }
