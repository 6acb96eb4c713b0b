package orderfile

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// sheetReader streams a sheet. excelize's own iterator gives neither a cell's type nor its format,
// and ends quietly at broken XML, which would import half a file.
type sheetReader struct {
	book  *workbook
	table *table
	row   row
	cell  sheetCell
}

// sheetCell is a c element, as far as it has been read.
type sheetCell struct {
	column, style     int
	kind              string
	value             []byte
	formula, hasValue bool
	// inValue is set inside v and t, and phonetic inside a guide to pronunciation.
	inValue, phonetic bool
}

// readSheet returns the rows so far, even with an error.
func (b *workbook) readSheet(content []byte) (*table, error) {
	r := sheetReader{book: b, table: &table{cells: b.cells}}
	defer func() { b.cells = r.table.cells }()
	decoder := xml.NewDecoder(bytes.NewReader(content))
	for depth := 0; ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return r.table, nil
		} else if err != nil || depth > 64 {
			return r.table, errDamaged
		}
		switch token := token.(type) {
		case xml.StartElement:
			// Extensions, which lie deeper, reuse the name row.
			if depth++; token.Name.Local != "row" || depth == 3 {
				err = r.start(token)
			}
		case xml.EndElement:
			if depth--; token.Name.Local != "row" || depth == 2 {
				err = r.end(token.Name.Local)
			}
		case xml.CharData:
			if r.cell.inValue && !r.cell.phonetic {
				r.cell.value = append(r.cell.value, token...)
			}
		}
		if err != nil {
			return r.table, err
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (r *sheetReader) start(e xml.StartElement) (err error) {
	switch e.Name.Local {
	case "row":
		previous := r.row.number
		r.row, r.cell = row{number: previous + 1}, sheetCell{}
		r.row.hidden, _ = strconv.ParseBool(attribute(e, "hidden"))
		if number := attribute(e, "r"); number != "" {
			r.row.number, err = strconv.Atoi(number)
		}
		if err != nil || r.row.number <= previous {
			return errDamaged
		}
	case "c":
		previous := r.cell.column
		r.cell = sheetCell{column: previous + 1, kind: attribute(e, "t"), value: r.cell.value[:0]}
		r.cell.style, _ = strconv.Atoi(attribute(e, "s"))
		if name := attribute(e, "r"); name != "" {
			r.cell.column, _, err = excelize.CellNameToCoordinates(name)
		}
		if err != nil || r.cell.column <= previous {
			return errDamaged
		}
	case "v", "t":
		r.cell.inValue, r.cell.hasValue = true, true
	case "f":
		r.cell.formula = true
	case "rPh":
		r.cell.phonetic = true
	case "mergeCell":
		return r.fillDown(attribute(e, "ref"))
	}
	return nil
}

func (r *sheetReader) end(name string) error {
	switch name {
	case "v", "t":
		r.cell.inValue = false
	case "rPh":
		r.cell.phonetic = false
	case "c":
		c, err := r.book.value(r.cell)
		if err != nil {
			return err
		}
		return r.table.put(&r.row, c)
	case "row":
		return r.table.add(r.row)
	}
	return nil
}

// escaped is how a workbook writes a control character.
var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func (b *workbook) value(from sheetCell) (cell, error) {
	c := cell{column: from.column, text: string(from.value)}
	switch {
	case from.formula && c.text == "" && (from.kind != "str" || !from.hasValue):
		c.kind, c.text = badCell, "the formula has no saved result: open the workbook in a spreadsheet and save it again"
	case c.text == "", from.kind == "d":
	case from.kind == "s":
		i, err := strconv.Atoi(strings.TrimSpace(c.text))
		if err != nil || i < 0 || i >= len(b.texts) {
			return c, errDamaged
		}
		c.text = b.texts[i]
	case from.kind == "e":
		c.kind, c.text = badCell, showsError(c.text)
	case from.kind == "b":
		c.kind, c.text = badCell, "the cell holds TRUE or FALSE: give a text or a number"
	case from.kind == "" || from.kind == "n":
		format := b.format(from.style)
		c.kind, c.format = format.kind, format.padding
	case strings.Contains(c.text, "_x"):
		c.text = escaped.ReplaceAllStringFunc(c.text, func(code string) string {
			n, _ := strconv.ParseUint(code[2:6], 16, 16)
			return string(rune(n))
		})
	}
	return c, nil
}

// fillDown gives a merged cell's value to each row that it spans, as the planner sees it.
func (r *sheetReader) fillDown(area string) error {
	first, last, _ := strings.Cut(area, ":")
	column, top, err := excelize.CellNameToCoordinates(first)
	if err != nil {
		return errDamaged
	}
	_, bottom, _ := excelize.CellNameToCoordinates(last)
	rows := r.table.rows
	i, found := slices.BinarySearchFunc(rows, top, func(r row, number int) int { return r.number - number })
	if !found {
		return nil
	}
	c := rows[i].at(column)
	c.merged = true
	for i++; c.text != "" && i < len(rows) && rows[i].number <= bottom; i++ {
		// LibreOffice can keep a value that the merge hides.
		rows[i].cells = slices.DeleteFunc(rows[i].cells, func(old cell) bool { return old.column == column })
		if err := r.table.put(&rows[i], c); err != nil {
			return err
		}
	}
	return nil
}
