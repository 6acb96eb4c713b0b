package orderfile

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/taktworks/takt/sdk/decimal"
)

// sheetReader turns a sheet's XML into a table.
type sheetReader struct {
	*xmlReader

	book  *workbook
	table *table
	// lastRow is the number of the last row that was read.
	lastRow int
	// value and formula are reused from cell to cell.
	value, formula []byte
}

// readSheet returns the rows so far, even with an error.
func (b *workbook) readSheet(key string) (*table, error) {
	r := sheetReader{xmlReader: &b.xml, book: b, table: &table{tally: &b.tally, formats: b.formats, date1904: b.date1904}}
	return r.table, b.walk(key, func(x *xmlReader) {
		for x.child(2) {
			switch string(x.name) {
			case "row":
				r.readRow()
			case "mergeCell":
				x.fail(r.merge(x.attribute("ref")))
			}
		}
	})
}

func (r *sheetReader) readRow() {
	added := row{number: r.lastRow + 1, hidden: r.flag("hidden") || string(r.attribute("ht")) == "0"}
	if number := r.attribute("r"); len(number) > 0 {
		added.number = decimal.Int(string(number))
	}
	if added.number <= r.lastRow {
		r.fail(errDamaged)
	}
	r.lastRow = added.number
	for previous := 0; r.child(3); {
		if !r.is("c") {
			continue
		}
		column := previous + 1
		if name := r.attribute("r"); len(name) > 0 {
			column, _ = parseCellName(name)
		}
		if column <= previous {
			r.fail(errDamaged)
		}
		previous = column
		c, text := r.readCell()
		r.fail(r.table.put(&added, column, c, text))
	}
	if r.fault == nil {
		r.fail(r.table.add(added))
	}
}

// parseCellName reads a name such as B7. It returns zeros for anything else.
func parseCellName(name []byte) (column, row int) {
	const mostLetters, mostDigits = 3, 9
	letterCount, digitCount := 0, 0
	for _, c := range name {
		switch lower := c | ('a' - 'A'); {
		case lower >= 'a' && lower <= 'z' && digitCount == 0 && letterCount < mostLetters:
			column = 26*column + int(lower-'a') + 1
			letterCount++
		case c >= '0' && c <= '9' && digitCount < mostDigits:
			row = 10*row + int(c-'0')
			digitCount++
		case c != '$':
			return 0, 0
		}
	}
	if column == 0 || row == 0 {
		return 0, 0
	}
	return column, row
}

// readCell reads a c element. The text is valid until the next call.
func (r *sheetReader) readCell() (c cell, text []byte) {
	var room [len("inlineStr")]byte
	kind := append(room[:0], r.attribute("t")...)
	c.format = r.format(r.attribute("s"))
	var hasFormula, hasValue bool
	r.value = r.value[:0]
	for r.child(4) {
		switch string(r.name) {
		case "v":
			r.value, hasValue = r.text(r.value[:0]), true
		case "is":
			r.value, hasValue = readRichText(r.xmlReader, r.value[:0]), true
		case "f":
			r.formula, hasFormula = r.text(r.formula[:0]), true
			c.sum = isSum(r.formula)
		}
	}
	// An empty text is a result. The 0 that a program saves in place of each result is not.
	unsaved := len(r.value) == 0 && (string(kind) != "str" || !hasValue) || r.book.uncalculated && string(r.value) == "0"
	switch {
	case hasFormula && unsaved:
		c.kind, c.text = badCell, "the formula has no saved result: open the workbook in a spreadsheet and save it again"
	case len(r.value) == 0:
	case len(kind) == 0, string(kind) == "n":
		c.kind = r.book.formats[c.format].kind
	case string(kind) == "s":
		shared, err := r.book.sharedText(r.value)
		r.fail(err)
		return c, shared
	case string(kind) == "d":
		c.kind = writtenDateCell
	case string(kind) == "e":
		c.kind = errorCell
	case string(kind) == "b":
		c.kind, c.text = badCell, "the cell holds TRUE or FALSE: give a text or a number"
	default:
		return c, unescapeControls(r.value)
	}
	return c, r.value
}

// format returns the place in the workbook's formats of a cell's style. A workbook need have no styles.
func (r *sheetReader) format(style []byte) uint16 {
	i := 0
	if len(style) > 0 {
		i = decimal.Int(string(style))
	}
	if i < 0 || i >= len(r.book.styles) {
		return 0
	}
	return r.book.styles[i]
}

// isSum reports whether a formula begins as those of AutoSum, Subtotal and a table's total row do.
func isSum(formula []byte) bool {
	name, _, _ := bytes.Cut(bytes.TrimLeft(formula, "=+ "), []byte("("))
	return bytes.EqualFold(name, []byte("SUM")) || bytes.EqualFold(name, []byte("SUBTOTAL"))
}

// readRichText appends the runs of the text that has just begun, without its guide to pronunciation.
func readRichText(x *xmlReader, to []byte) []byte {
	for depth := x.depth(); x.child(depth); {
		switch string(x.name) {
		case "t":
			to = x.text(to)
		case "r":
			to = readRichText(x, to)
		}
	}
	return to
}

// unescapeControls replaces, in place, each _x000D_ and the like: that is how a workbook writes a control character.
func unescapeControls(text []byte) []byte {
	const size = len("_x000D_")
	if !bytes.Contains(text, []byte("_x")) {
		return text
	}
	plain := text[:0]
	for len(text) > 0 {
		if len(text) >= size && text[0] == '_' && text[1] == 'x' && text[size-1] == '_' {
			if n, err := strconv.ParseUint(string(text[2:size-1]), 16, 16); err == nil {
				plain, text = utf8.AppendRune(plain, rune(n)), text[size:]
				continue
			}
		}
		plain, text = append(plain, text[0]), text[1:]
	}
	return plain
}

// merge gives a merged cell's value to each row that it spans, as the planner sees it.
func (r *sheetReader) merge(area []byte) error {
	first, last, _ := strings.Cut(string(area), ":")
	left, top := parseCellName([]byte(first))
	right, bottom := parseCellName([]byte(last))
	if top == 0 {
		return errDamaged
	}
	rows := r.table.rows
	i, _ := slices.BinarySearchFunc(rows, top, func(r row, number int) int { return r.number - number })
	var shown cell
	for ; i < len(rows) && rows[i].number <= bottom; i++ {
		if err := r.table.count(1 + len(rows[i].cells)/maxWanted); err != nil {
			return err
		}
		if rows[i].number == top {
			shown = rows[i].at(left)
		}
		// LibreOffice can keep values that the merge hides.
		rows[i].cells = slices.DeleteFunc(rows[i].cells, func(c cell) bool { return int(c.column) >= left && int(c.column) <= right })
		if shown.text != "" && (i < maxHeaderRow || r.table.wanted.has(left)) {
			shown.merged = rows[i].number != top
			rows[i].cells = append(rows[i].cells, shown)
		}
	}
	return nil
}
