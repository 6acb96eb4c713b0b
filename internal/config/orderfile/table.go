package orderfile

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/sdk/phrase"
)

type cellKind uint8

const (
	textCell cellKind = iota
	// A numberCell's text is a number as programs write it, whatever the locale. So is a dateCell's.
	numberCell
	dateCell
	// A writtenDateCell's text is a date as in ISO 8601.
	writtenDateCell
	// An errorCell's text is a formula's error.
	errorCell
	// A badCell's text is a phrase.Text, which says why it cannot be used.
	badCell
)

// cell is small, since a table may hold over a million.
type cell struct {
	text   string
	column uint16
	// format is a place in the table's formats.
	format uint16
	kind   cellKind
	// merged is set if the value is that of a merged cell which begins in a row above.
	merged bool
	// sum is set if the value is that of a formula that adds up cells.
	sum bool
	// ascii is set if the text was ASCII before it was tidied. A space that was trimmed may be a letter in another code page.
	ascii bool
}

// row holds only cells that are not empty. Below the rows that may be the header, it holds only those that may be read.
type row struct {
	traits

	hidden bool
	number int
	cells  []cell
	// width counts the empty cells too. It is 0 where cells cannot slip into the next column.
	width int
	// filled has the column of every cell that is not empty, whether cells holds it or not.
	filled columnSet
}

// columnSet is a set of the columns from 1 to MaxColumns.
type columnSet [MaxColumns / 64]uint64

func (s *columnSet) add(column int) { s[(column-1)/64] |= 1 << ((column - 1) % 64) }

func (s *columnSet) has(column int) bool {
	return column >= 1 && column <= MaxColumns && s[(column-1)/64]&(1<<((column-1)%64)) != 0
}

// table is what every format is read into. It holds no blank rows.
type table struct {
	*tally

	rows []row
	// pending gathers the cells of the current row.
	pending []cell
	// wanted has the columns that may be read, and width is the header's, once maxHeaderRow rows are in.
	wanted columnSet
	width  int
	// keyed is set if the first row is made of JSON keys.
	keyed bool
	// formats is nil except for a workbook.
	formats  []numberFormat
	date1904 bool
	codePage codePageGuess
	notes    []phrase.Text
}

// tally counts a file's cells and kept text against their limits.
type tally struct{ cells, textBytes int }

var (
	errTooManyRows  = phrase.Errorf("the file has more rows than the limit of %d orders: split it", order.MaxImport)
	errTooManyCells = phrase.Errorf("the file has more than %d filled cells: delete the columns that are not needed, or split it", MaxCells)
	errTooMuchText  = phrase.Errorf("the file has more than %d MiB of text: delete the columns that are not needed, or split it", maxTextBytes>>20)
)

func (t *tally) count(cells int) error {
	t.cells += cells
	if t.cells > MaxCells {
		return errTooManyCells
	}
	return nil
}

func (t *tally) keep(textBytes int) error {
	t.textBytes += textBytes
	if t.textBytes > maxTextBytes {
		return errTooMuchText
	}
	return nil
}

// put adds a cell to the current row, unless it is empty. It copies the text, for which a badCell has its reason instead.
func (t *table) put(r *row, column int, c cell, text []byte) error {
	if len(text) > maxCellBytes {
		c.kind, c.text = badCell, tooLong(len(text))
	}
	visible := trimBlanks(text[:min(len(text), maxCellBytes)])
	switch {
	case c.kind != badCell && len(visible) == 0:
		return nil
	case column > MaxColumns:
		return Fault{Row: r.number, Reason: phrase.Sprintf("there are more than %d columns: delete those that are not needed", MaxColumns)}
	case c.kind == textCell:
		r.note(visible, r.filled == columnSet{})
	default:
		r.words = true
	}
	r.filled.add(column)
	if err := t.count(1); err != nil {
		return err
	}
	overflows := t.width > 0 && column > t.width
	if len(t.rows) >= maxHeaderRow && !t.wanted.has(column) && !overflows {
		return nil
	}
	// Only the last of the cells beyond the header is reported.
	if last := len(t.pending) - 1; overflows && last >= 0 && int(t.pending[last].column) > t.width {
		t.pending = t.pending[:last]
	}
	if c.kind != badCell {
		c.text = string(text)
	}
	c.column = uint16(column)
	t.pending = append(t.pending, c)
	return t.keep(len(text))
}

func tooLong(size int) string {
	return string(phrase.Sprintf("the cell is %d bytes long: shorten it to %d", size, order.MaxTextBytes))
}

// add adds the current row, unless it is blank.
func (t *table) add(r row) error {
	if r.filled == (columnSet{}) {
		return nil
	}
	if len(t.rows) == maxRows {
		return errTooManyRows
	}
	r.cells = slices.Clone(t.pending)
	t.pending = t.pending[:0]
	if len(t.rows) == cap(t.rows) {
		// append grows a long list by a quarter, which would leave four times its size as garbage.
		t.rows = slices.Grow(t.rows, min(3*len(t.rows), maxRows+1-len(t.rows)))
	}
	t.rows = append(t.rows, r)
	if len(t.rows) == maxHeaderRow && !t.keyed {
		return t.chooseColumns()
	}
	return nil
}

// chooseColumns marks as wanted each column that is headed as a field. A merged cell may yet bring a header down from a
// row above.
func (t *table) chooseColumns() error {
	at, found := findHeader(t.rows)
	t.width = t.rows[at].width
	if found < len(required) {
		at = len(t.rows) - 1
	}
	count := 0
	for _, r := range t.rows[:at+1] {
		for _, c := range r.cells {
			if t.wanted.has(int(c.column)) || fieldOf(c.text) == "" {
				continue
			}
			if count == maxWanted {
				return Fault{Row: r.number, Reason: phrase.Sprintf("more than %d columns are headed as fields of an order: delete or rename those that are not needed", maxWanted)}
			}
			t.wanted.add(int(c.column))
			count++
		}
	}
	return nil
}

// ColumnName returns a spreadsheet's name for a column: A for 1, and nothing for 0.
func ColumnName(n int) (name string) {
	for ; n > 0; n = (n - 1) / 26 {
		name = string(rune('A'+(n-1)%26)) + name
	}
	return name
}

func isInvisible(r rune) bool {
	switch r {
	case '\ufeff', '\u200b', '\u200e', '\u200f', '\u2060', '\u00ad':
		return true
	}
	return false
}

func isBlank(r rune) bool {
	return r == ' ' || (r < ' ' || r > '~') && (unicode.IsSpace(r) || isInvisible(r))
}

// trimBlanks has a fast path for a text that begins and ends in printable ASCII, as most cells do.
func trimBlanks(text []byte) []byte {
	if n := len(text); n > 0 && text[0] > ' ' && text[0] <= '~' && text[n-1] > ' ' && text[n-1] <= '~' {
		return text
	}
	return bytes.TrimFunc(text, isBlank)
}

// tidy makes texts equal that look the same in a spreadsheet.
func tidy(text string) string {
	if !isASCII(text) {
		text = norm.NFC.String(strings.Map(func(r rune) rune {
			if isInvisible(r) {
				return -1
			}
			return r
		}, text))
	}
	if !strings.ContainsFunc(text, unicode.IsSpace) {
		return text
	}
	return strings.Join(strings.Fields(text), " ")
}

// fold drops letter case, accents and typography.
func fold(text string) string {
	if isASCII(text) {
		return strings.ToLower(text)
	}
	return strings.Map(func(r rune) rune {
		switch {
		case r < utf8.RuneSelf:
		case unicode.Is(unicode.Mn, r):
			return -1
		case r == '‐', r == '–', r == '—', r == '−':
			return '-'
		case r == '’':
			return '\''
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

func isWordRune(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// printable makes a header safe to show on a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return unicode.ReplacementChar
	}, fmt.Sprintf("%.60s", text))
}
