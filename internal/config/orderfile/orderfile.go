// Package orderfile reads orders from CSV, TSV, xlsx and JSON as planners save them.
// It guesses at nothing that could change an order: what is ambiguous is a fault that names the option to settle it.
package orderfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

// The limits of a file, beside order.MaxImport.
const (
	MaxBytes         = 64 << 20
	MaxUnpackedBytes = 256 << 20
	MaxColumns       = 256
	MaxCells         = 5_000_000
	MaxJSONDepth     = 32

	// headBytes is how much of a file is looked at to tell its format.
	headBytes = 1024
	// maxHeaderRow is how many rows that are not blank are searched for the header.
	maxHeaderRow = 100
	// maxWanted is twice the number of fields. Only so many columns are kept.
	maxWanted = 14
	// maxRows leaves room for titles and totals.
	maxRows = order.MaxImport + 10_000
	// maxCellBytes bounds the work on one cell, since a workbook can use one long text in every cell.
	maxCellBytes = 1024
	// maxTextBytes bounds the text that is kept: that of the columns that are read, and a workbook's shared strings.
	maxTextBytes = 64 << 20
	// maxLines counts a text file's blank rows too. A spreadsheet may save all of its 1,048,576.
	maxLines = 2_000_000
	// maxFaults ends the reading, since a fault takes more memory than an order.
	maxFaults = 5000
)

// DecimalMark says which of the point and the comma begins a number's decimals.
type DecimalMark string

// The marks.
const (
	Point DecimalMark = "point"
	Comma DecimalMark = "comma"
)

// HiddenRows says what to do with orders in rows that are hidden or filtered out.
type HiddenRows string

// The choices.
const (
	IncludeHidden HiddenRows = "include"
	SkipHidden    HiddenRows = "skip"
)

// Options say what the file cannot. Each may be left out.
type Options struct {
	// Plant is what machines are checked against. If it is nil, they and the recipes are left to the server.
	Plant *plant.Plant
	// Recipes are the names of the recipes of each kind of machine. They are used only with a Plant,
	// and are left to the server if nil.
	Recipes map[string][]string
	// DateOrder and Zone override the plant's.
	DateOrder calendar.DateOrder
	Zone      *time.Location
	// Encoding is a name such as windows-1250. A byte-order mark overrides it.
	Encoding    string
	DecimalMark DecimalMark
	Sheet       string
	HiddenRows  HiddenRows
	// Paced makes the reading pause every few milliseconds, for a process that also runs controllers.
	Paced bool
}

// Order is one row. In a file with faults, a field that has one is left zero.
type Order struct {
	// Row counts from 1, as a spreadsheet does. In JSON it is the order's place in the list.
	Row                 int
	ID, Machine, Recipe string
	Quantity            uint32
	// Priority is 0 if none is given.
	Priority uint32
	// Due is empty, or a date such as 2027-01-25.
	Due      string
	Customer string
}

// Request returns the order as the line service takes it.
func (o Order) Request() *taktv1.AddOrderRequest {
	return &taktv1.AddOrderRequest{Id: o.ID, Machine: o.Machine, Recipe: o.Recipe, Quantity: o.Quantity, Priority: o.Priority, Due: o.Due, Customer: o.Customer}
}

// Fault is one thing wrong with a file. Its Reason gives the cause and the remedy.
type Fault struct { //nolint:errname // named as order.Fault is, and mostly held in lists
	// Row is 0 for a fault of the whole file.
	Row int
	// Column counts from 1. It is 0 for a fault of a whole row, and in JSON.
	Column int
	// Header is the column's header, or the key, as the file spells it.
	Header string
	Field  order.Field
	Reason phrase.Text
}

// Error gives the place and the reason, as in `row 4, column B (Máquina): there is no machine …`.
func (f Fault) Error() string {
	var place []string
	if f.Row > 0 {
		place = append(place, fmt.Sprint("row ", f.Row))
	}
	switch {
	case f.Column > 0 && f.Header != "":
		place = append(place, fmt.Sprintf("column %s (%s)", ColumnName(f.Column), f.Header))
	case f.Column > 0:
		place = append(place, "column "+ColumnName(f.Column))
	case f.Header != "":
		place = append(place, "key "+f.Header)
	}
	if place == nil {
		return f.Reason.String()
	}
	return strings.Join(place, ", ") + ": " + f.Reason.String()
}

// File is what was read. Nothing of it may be stored if it has a fault.
type File struct {
	Orders []Order
	// Faults are in the order of their rows and columns.
	Faults []Fault
	// Ignored names the columns that were not read.
	Ignored []string
	// Notes say what else was passed over or worked out.
	Notes []phrase.Text

	columns map[order.Field]column
}

// Read is ReadFile for a file that is in memory.
func Read(data []byte, options Options) *File {
	return ReadFile(bytes.NewReader(data), int64(len(data)), options)
}

// ReadFile reads a file of any of the formats, which it tells apart by content. It never holds the whole file.
func ReadFile(file io.ReaderAt, size int64, options Options) *File {
	var throttled *throttle
	if options.Paced {
		throttled = &throttle{rested: time.Now()}
	}
	t, err := readTable(io.NewSectionReader(file, 0, size), options, throttled)
	if err != nil {
		fault, ok := errors.AsType[Fault](err)
		if !ok {
			fault.Reason = phrase.Of(err)
		}
		return &File{Faults: []Fault{fault}}
	}
	return readOrders(t, options, throttled)
}

// fromStart returns a reader of a whole file that is independent of any other.
func fromStart(file *io.SectionReader) io.Reader { return io.NewSectionReader(file, 0, file.Size()) }

func unreadable(err error) error {
	return phrase.Errorf("cannot read the file (%w): try again, or copy it to this computer", err)
}

func readTable(file *io.SectionReader, options Options, throttled *throttle) (*table, error) {
	head, err := io.ReadAll(io.LimitReader(fromStart(file), headBytes))
	begins := func(magic string) bool { return bytes.HasPrefix(head, []byte(magic)) }
	switch {
	case err != nil:
		return nil, unreadable(err)
	case file.Size() > MaxBytes:
		return nil, phrase.Errorf("the file is over the limit of %d MiB: split it", MaxBytes>>20)
	case begins("PK\x03\x04"):
		return readWorkbook(file, options.Sheet, throttled)
	case begins("\xd0\xcf\x11\xe0"):
		return nil, errors.New("this is an .xls workbook, or one with a password: save it as .xlsx, with no password, or as CSV")
	case begins("%PDF-"), begins("\x1f\x8b"):
		return nil, errNotText
	case options.Sheet != "":
		return nil, errors.New("only an .xlsx workbook has sheets: leave out --sheet")
	}
	source, err := decode(file, head, options.Encoding, throttled)
	if err != nil {
		return nil, err
	}
	read := readDelimited
	switch start := strings.TrimSpace(source.start); {
	case start == "" && len(source.start) < maxTokenBytes:
		return nil, errors.New("the file is empty: give it a header row and an order")
	case strings.HasPrefix(start, "<"):
		return nil, errors.New("this is XML or a web page, whatever its name: open it in a spreadsheet, and save it as .xlsx or CSV")
	case beforeJSON.MatchString(start):
		return nil, errors.New("there is a comment or a code fence before the JSON: delete it")
	case jsonStart.MatchString(start):
		read = readJSON
	}
	t, err := read(source)
	if err != nil {
		return nil, err
	}
	t.codePage = source.guess
	return t, nil
}

// Merge adds what the line service found wrong with f.Orders, leaving out what f already says.
func (f *File) Merge(faults []*taktv1.OrderFault) {
	type place struct {
		row   int
		field order.Field
	}
	known := map[place]bool{}
	for _, own := range f.Faults {
		known[place{own.Row, own.Field}] = true
		// A row that was not read whole differs from the stored order of its id, which is no further fault.
		known[place{own.Row, order.ID}] = true
	}
	for _, theirs := range faults {
		at := place{field: order.Field(theirs.GetField())}
		if i := int64(theirs.GetIndex()); i < int64(len(f.Orders)) {
			at.row = f.Orders[i].Row
		}
		if !known[at] {
			f.refuse(at.row, at.field, phrase.Received(theirs.GetReason(), theirs.GetReasonKey()))
		}
	}
	f.sortFaults()
}

func (f *File) refuse(row int, field order.Field, reason phrase.Text) {
	c := f.columns[field]
	fault := Fault{Row: row, Column: c.number, Header: c.header, Field: field, Reason: reason}
	if c.keyed {
		fault.Column = 0
	}
	f.Faults = append(f.Faults, fault)
}

func (f *File) sortFaults() {
	slices.SortStableFunc(f.Faults, func(a, b Fault) int { return cmp.Or(a.Row-b.Row, a.Column-b.Column) })
}
