// Package report turns the line service's answers into tables, and writes a table as text, JSON, CSV or xlsx.
// Users' text stays text in every one of them.
package report

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"
	_ "time/tzdata" // a client may have no zone files

	"google.golang.org/protobuf/types/known/timestamppb"
)

// Format is a way to write a table.
type Format string

// The formats.
const (
	Plain Format = "table"
	JSON  Format = "json"
	CSV   Format = "csv"
	XLSX  Format = "xlsx"
)

// Table is one report.
type Table struct {
	// Name is the key of its rows in JSON, and its sheet's name.
	Name string
	// Zone is the time zone that its times are written in.
	Zone *time.Location
	// Columns are keys such as running_s. The unit comes last.
	Columns []string
	Rows    [][]Cell
	// Brief, if set, names the columns that a terminal has room for.
	Brief []string
	// Single marks a table that always has one row. JSON has its cells at the top, and a terminal one to a line.
	Single bool
	// Annexes go with it, as more keys in JSON, more sheets or more tables. CSV has no room for them.
	Annexes []Table
}

// Column says how to fill one column from items of type T.
type Column[T any] struct {
	Key  string
	Cell func(T) Cell
}

// Of returns the table of some items. zone is the name of the plant's time zone.
func Of[T any](name, zone string, items []T, columns ...Column[T]) Table {
	t := Table{Name: name, Zone: Zone(zone), Rows: make([][]Cell, len(items))}
	for _, c := range columns {
		t.Columns = append(t.Columns, c.Key)
	}
	for i, item := range items {
		t.Rows[i] = make([]Cell, len(columns))
		for j, c := range columns {
			t.Rows[i][j] = c.Cell(item)
		}
	}
	return t
}

// Zone returns the time zone with a name, or UTC if there is none.
func Zone(name string) *time.Location {
	if zone, err := time.LoadLocation(name); err == nil {
		return zone
	}
	return time.UTC
}

// Write writes the table.
func (t Table) Write(w io.Writer, f Format) error {
	switch f {
	case Plain:
		return t.writePlain(w)
	case JSON:
		return t.writeJSON(w)
	case CSV:
		return t.writeCSV(w)
	case XLSX:
		return t.writeXLSX(w)
	}
	return fmt.Errorf("there is no format %q: use table, json, csv or xlsx", f)
}

type kind uint8

const (
	none kind = iota
	text
	flag
	number
	ratio
	seconds
	moment
)

// Cell is one value. Its zero value is no value.
type Cell struct {
	kind   kind
	text   string
	number float64
	at     time.Time
}

// Text returns a cell of anybody's text.
func Text(s string) Cell { return Cell{kind: text, text: s} }

// Word returns a cell of an enum's value: ORDER_STATE_QUEUED is queued, and one that is unspecified is empty.
func Word(value fmt.Stringer) Cell {
	name := value.String()
	return Text(strings.TrimPrefix(strings.ToLower(name[strings.LastIndex(name, "_")+1:]), "unspecified"))
}

// Flag returns a cell of yes or no.
func Flag(on bool) Cell { return Cell{kind: flag, text: strconv.FormatBool(on)} }

// Count returns a cell of a whole number.
func Count[N uint32 | uint64 | int](n N) Cell { return Number(float64(n)) }

// Number returns a cell of a number. One that is not finite is no value.
func Number(v float64) Cell { return numeric(number, v) }

// Ratio returns a cell of a share of 1, which people are shown as a percentage.
func Ratio(v float64) Cell { return numeric(ratio, math.Round(v*1e6)/1e6) }

// Seconds returns a cell of a length of time, which a terminal shows as hours, minutes and seconds.
func Seconds(v float64) Cell { return numeric(seconds, math.Round(v*1e3)/1e3) }

func numeric(k kind, v float64) Cell {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return Cell{}
	}
	return Cell{kind: k, number: v}
}

// Maybe returns the cell of a number that may not be set.
func Maybe(v *float64, cell func(float64) Cell) Cell {
	if v == nil {
		return Cell{}
	}
	return cell(*v)
}

// Time returns a cell of a time, which may be nil.
func Time(at *timestamppb.Timestamp) Cell {
	if at == nil {
		return Cell{}
	}
	return Cell{kind: moment, at: at.AsTime()}
}

func (c Cell) decimal() string { return strconv.FormatFloat(c.number, 'f', -1, 64) }
