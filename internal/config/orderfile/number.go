package orderfile

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/sdk/decimal"
	"github.com/taktworks/takt/sdk/phrase"
)

// pieces are the units in which a quantity may be given.
var pieces = strings.Fields("pcs pc pieces parts units ea u un ud uds und unid unidades pz pzs pza pzas piezas")

// spelling is how numbers are written with one decimal mark. Its groups are the whole part and the decimals.
type spelling struct {
	mark    DecimalMark
	pattern *regexp.Regexp
}

var spellings = [2]spelling{
	{Point, regexp.MustCompile(`^(\d+|[1-9]\d{0,2}(?:[, ']\d{3})+)(?:\.(\d*))?$`)},
	{Comma, regexp.MustCompile(`^(\d+|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,(\d*))?$`)},
}

var scientific = regexp.MustCompile(`^(\d)[.,](\d+)e\+?(\d{1,2})$`)

// wholes returns the whole number that a text is by each of the spellings, or -1.
func wholes(text string) [2]float64 {
	text = strings.TrimPrefix(fold(text), "+")
	if i := strings.IndexFunc(text, func(r rune) bool { return r >= 'a' && r <= 'z' }); i > 0 && slices.Contains(pieces, strings.TrimSuffix(text[i:], ".")) {
		text = strings.TrimSpace(text[:i])
	}
	if decimal.IsDigits(text) {
		n, _ := strconv.ParseFloat(text, 64)
		return [2]float64{n, n}
	}
	values := [2]float64{-1, -1}
	// 1.200E+03 has every digit, but 1.2E+03 may be 1249 as a narrow column showed it.
	if m := scientific.FindStringSubmatch(text); m != nil && len(m[2]) >= decimal.Int(m[3]) {
		n := exactWhole(m[1] + "." + m[2] + "e" + m[3])
		return [2]float64{n, n}
	}
	for i, s := range spellings {
		if m := s.pattern.FindStringSubmatch(text); m != nil && strings.Trim(m[2], "0") == "" {
			values[i], _ = strconv.ParseFloat(letters(m[1]), 64)
		}
	}
	return values
}

// exactWhole returns a number cell's value if it is whole to a spreadsheet's 15 digits, or else -1.
func exactWhole(text string) float64 {
	n, err := strconv.ParseFloat(text, 64)
	if whole := math.Round(n); err == nil && n >= 0 && math.Abs(n-whole) <= n*1e-14 {
		return whole
	}
	return -1
}

// quantities reads a column of them. 1.200 is whole only as 1200, but 12.000 is whole as 12 too.
type quantities struct {
	given DecimalMark
	// shown is whether some cell is whole only by that spelling, and decimals is the row of one that has decimals.
	shown    [2]bool
	decimals [2]int
}

func (q *quantities) survey(number int, c cell) {
	if c.kind != textCell {
		return
	}
	values := wholes(c.text)
	for i, mark := range []string{".", ","} {
		if values[i] >= 0 && values[1-i] < 0 {
			q.shown[i] = true
			if q.decimals[i] == 0 && strings.Contains(strings.TrimSuffix(c.text, "."), mark) {
				q.decimals[i] = number
			}
		}
	}
}

func (q *quantities) read(c cell) (quantity uint32, reason phrase.Text) {
	var n float64
	switch {
	case c.text == "":
		return 0, "there is no quantity: give the number of parts to make"
	case c.merged:
		return 0, "the quantity is merged with the row above: give each order its own"
	case c.kind == dateCell, c.kind == writtenDateCell:
		return 0, "the cell is a date or a time: format it as a number, and type the quantity again"
	case c.kind == numberCell:
		n = exactWhole(c.text)
	default:
		if n, reason = q.readText(c.text); reason != "" {
			return 0, reason
		}
	}
	if n < 1 || n > order.MaxQuantity {
		return 0, phrase.Sprintf("quantity %.40q is not a number of parts: give a whole number from 1 to 10,000,000", c.text)
	}
	return uint32(n), ""
}

// value returns a cell's whole number, however large, or else at most 0.
func (q *quantities) value(c cell) float64 {
	if c.kind == numberCell {
		return exactWhole(c.text)
	}
	n, _ := q.readText(c.text)
	return n
}

func (q *quantities) readText(text string) (n float64, reason phrase.Text) {
	values := wholes(text)
	if values[0] == values[1] {
		return values[0], ""
	}
	for i, s := range spellings {
		switch {
		case q.given == s.mark && values[i] < 0:
			return 0, phrase.Sprintf("quantity %.40q is not a whole number with --decimal-mark %s: correct the cell or the option", text, s.mark)
		case q.given == s.mark:
			return values[i], ""
		case q.given == "" && values[i] < 0 && q.decimals[i] > 0:
			return 0, phrase.Sprintf("quantity %.40q is not a whole number with the decimal %s that row %d has: write it in digits alone", text, s.mark, q.decimals[i])
		}
	}
	switch {
	case values[0] < 0 || values[1] < 0:
		return max(values[0], values[1]), ""
	case q.shown[0] && !q.shown[1]:
		return values[0], ""
	case q.shown[1] && !q.shown[0]:
		return values[1], ""
	}
	return 0, phrase.Sprintf("quantity %q is ambiguous: give --decimal-mark point for %.0f or --decimal-mark comma for %.0f, or write it in digits alone", text, values[0], values[1])
}

var priorities = map[string]uint32{
	"urgent": 10, "urgente": 10, "high": 30, "alta": 30, "alto": 30,
	"normal": order.NormalPriority, "medium": order.NormalPriority, "media": order.NormalPriority, "medio": order.NormalPriority,
	"low": 70, "baja": 70, "bajo": 70,
}

func readPriority(c cell) (priority uint32, reason phrase.Text) {
	if n, ok := priorities[fold(c.text)]; ok || saysNone(c.text) {
		return n, ""
	}
	n := -1.0
	switch c.kind {
	case numberCell:
		n = exactWhole(c.text)
	case textCell:
		// No priority has thousands, so of two readings the smaller holds.
		values := wholes(c.text)
		n = min(values[0], values[1])
		if n < 0 {
			n = max(values[0], values[1])
		}
	}
	if n < order.FirstPriority || n > order.LastPriority {
		return 0, phrase.Sprintf("there is no priority %.40q: give %d, which is made first, to %d, or urgent, high, normal or low", c.text, order.FirstPriority, order.LastPriority)
	}
	return uint32(n), ""
}

// saysNone reports whether an optional cell is empty, or says that it is.
func saysNone(text string) bool {
	return slices.Contains([]string{"", "-", "--", "n/a", "na", "n/d", "null", "none"}, fold(text))
}

// rounded is what a spreadsheet writes for a long number.
var rounded = regexp.MustCompile(`^\d[.,]\d+E\+\d+$`)

func readID(c cell, keyed bool) (id string, reason phrase.Text) {
	const retype phrase.Text = "format the column as text, and type the id again"
	switch {
	case c.text == "":
		return "", "there is no id: give each order one, so that importing the file again makes no second order"
	case c.kind == dateCell, c.kind == writtenDateCell:
		return "", "the cell is a date or a time: " + retype
	case c.kind == textCell && rounded.MatchString(c.text):
		return "", phrase.Sprintf("id %.40q is a number that a spreadsheet has rounded: %s", c.text, retype)
	case c.kind == textCell, keyed && decimal.IsDigits(c.text):
		return c.text, ""
	}
	n := exactWhole(c.text)
	if n < 0 || n >= 1e15 {
		return "", phrase.Sprintf("id %.40s is a number, but not a whole one of at most 15 digits: write it as text", printable(c.text))
	}
	return strconv.FormatFloat(n, 'f', 0, 64), ""
}
