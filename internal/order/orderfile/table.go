package orderfile

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/runes"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"github.com/taktworks/takt/internal/order"
)

type cellKind uint8

const (
	textCell cellKind = iota
	// A numberCell's text is a number as programs write it, whatever the locale. So is a dateCell's.
	numberCell
	dateCell
	// A badCell's text says why it cannot be used.
	badCell
)

type cell struct {
	text   string
	column int
	kind   cellKind
	// merged is set if the value is that of a merged cell which begins in a row above.
	merged bool
	// ascii is set if the text was ASCII before it was tidied. A space that was trimmed may be a letter in another code page.
	ascii bool
	// format is a workbook's number format, if it is one that pads with zeros.
	format *padding
}

// row holds only cells that are not empty.
type row struct {
	number int
	cells  []cell
	// width counts the empty cells too. It is 0 where cells cannot slip into the next column.
	width  int
	hidden bool
}

// table is what every format is read into. It holds no blank rows.
type table struct {
	rows  []row
	cells int
	// keyed is set if the first row is made of JSON keys.
	keyed    bool
	date1904 bool
	codePage codePageGuess
	notes    []string
}

var (
	errTooManyRows  = fmt.Errorf("the file has more rows than the limit of %d orders: split it", order.MaxImport)
	errTooManyCells = fmt.Errorf("the file has more than %d filled cells: delete the columns that are not needed, or split it", MaxCells)
)

// put adds a cell to a row, unless it is empty.
func (t *table) put(r *row, c cell) error {
	if len(c.text) > maxCellBytes {
		c.kind, c.text = badCell, fmt.Sprintf("the cell is %d bytes long: shorten it to %d", len(c.text), order.MaxTextBytes)
	}
	c.ascii = isASCII(c.text)
	if c.text = tidy(c.text); c.text == "" {
		return nil
	}
	if c.column > MaxColumns {
		return Fault{Row: r.number, Reason: fmt.Sprintf("there are more than %d columns: delete those that are not needed", MaxColumns)}
	}
	if t.cells++; t.cells > MaxCells {
		return errTooManyCells
	}
	r.cells = append(r.cells, c)
	return nil
}

// add adds a row, unless it is blank.
func (t *table) add(r row) error {
	if len(r.cells) == 0 {
		return nil
	}
	if len(t.rows) == maxRows {
		return errTooManyRows
	}
	t.rows = append(t.rows, r)
	return nil
}

// ColumnName returns a spreadsheet's name for a column: A for 1, and nothing for 0.
func ColumnName(n int) (name string) {
	for ; n > 0; n = (n - 1) / 26 {
		name = string(rune('A'+(n-1)%26)) + name
	}
	return name
}

var invisible = strings.NewReplacer("\ufeff", "", "\u200b", "", "\u200e", "", "\u200f", "", "\u2060", "", "\u00ad", "")

// tidy makes texts equal that look the same in a spreadsheet.
func tidy(text string) string {
	if !isASCII(text) {
		text = norm.NFC.String(invisible.Replace(text))
	}
	if !strings.ContainsFunc(text, unicode.IsSpace) {
		return text
	}
	return strings.Join(strings.Fields(text), " ")
}

var dashes = strings.NewReplacer("‐", "-", "–", "-", "—", "-", "−", "-", "’", "'")

// fold drops letter case, accents and typography.
func fold(text string) string {
	if !isASCII(text) {
		text, _, _ = transform.String(transform.Chain(norm.NFKD, runes.Remove(runes.In(unicode.Mn))), text)
		text = dashes.Replace(text)
	}
	return strings.ToLower(text)
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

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
