package orderfile

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/order"
)

// traits say what a row's cells hold, so that those of ignored columns need not be kept.
type traits struct {
	words bool
	// remark is set if the row begins with "# ".
	remark bool
	// total is set if a cell names a total.
	total bool
	// joined is set if a cell could be a whole row with the wrong separator.
	joined bool
}

// note takes in one of the row's cells.
func (t *traits) note(text []byte, first bool) {
	// A workbook can use one long text in millions of cells.
	const examined = 128
	text = text[:min(len(text), examined)]
	t.words = t.words || bytes.ContainsFunc(text, isWordRune)
	t.remark = t.remark || first && bytes.HasPrefix(text, []byte("# "))
	t.total = t.total || namesTotal(text)
	if t.joined || len(text) < len(required) {
		return
	}
	for _, separator := range []byte(",;|") {
		t.joined = t.joined || bytes.Count(text, []byte{separator}) >= len(required)-1
	}
}

// namesTotal reports whether a text begins or ends as a spreadsheet's label for a total does, in English or Spanish.
func namesTotal(text []byte) bool {
	if len(text) < len("sum") {
		return false
	}
	first, rest, several := bytes.Cut(text, []byte(" "))
	if !several {
		return isTotalWord(first)
	}
	second, _, _ := bytes.Cut(rest, []byte(" "))
	grand := bytes.EqualFold(first, []byte("grand")) || bytes.EqualFold(first, []byte("gran"))
	return isTotalWord(first) || grand && isTotalWord(second) || isTotalWord(rest[bytes.LastIndexByte(rest, ' ')+1:])
}

func isTotalWord(word []byte) bool {
	var room [len("sub-totales")]byte
	lower := room[:0]
	for _, c := range word {
		if c == ':' {
			break
		} else if len(lower) == len(room) {
			return false
		}
		lower = append(lower, c|('a'-'A'))
	}
	switch string(bytes.TrimPrefix(bytes.TrimPrefix(lower, []byte("sub")), []byte("-"))) {
	case "total", "totals", "totales", "sum", "suma", "result", "resultado":
		return true
	}
	return false
}

// beginsAsTotal is the label that may stand in place of an id even beside a machine or a recipe.
var beginsAsTotal = regexp.MustCompile(`^(grand |gran |sub-?)?(total|totals|totales|sum|suma)( |:|$)`)

// isLayout reports whether a row is a rule, a total, a remark or the header again.
func (r *reader) isLayout(candidate row) bool {
	machine, recipe := r.stored(candidate, order.Machine), r.stored(candidate, order.Recipe)
	if candidate.words && machine.text != "" && recipe.text != "" {
		return fieldOf(machine.text) == order.Machine && fieldOf(recipe.text) == order.Recipe
	}
	id, quantity := r.stored(candidate, order.ID).text, r.stored(candidate, order.Quantity)
	switch {
	case !candidate.words, !candidate.joined && !slices.ContainsFunc(candidate.cells, r.mayBeOfAnOrder):
		return true
	case candidate.remark && quantity.text == "":
		return true
	case id == "":
		return candidate.total || quantity.sum
	}
	// A customer may well be called Total, so a row with an id of its own is an order.
	return namesTotal([]byte(id)) && (machine.text+recipe.text == "" || beginsAsTotal.MatchString(strings.ToLower(id)))
}

// mayBeOfAnOrder reports whether a cell is in a column that is read, or beyond the header.
func (r *reader) mayBeOfAnOrder(c cell) bool { return r.used.has(int(c.column)) || r.overflows(c) }

// isBare reports whether a row has a quantity, and nothing else that is read.
func (r *reader) isBare(candidate row) bool {
	quantity := r.stored(candidate, order.Quantity)
	return !r.table.keyed && quantity.text != "" && !candidate.joined &&
		!slices.ContainsFunc(candidate.cells, func(c cell) bool { return c.column != quantity.column && r.mayBeOfAnOrder(c) })
}

// sums tells a total that has no label from an order that lacks all but its quantity.
type sums struct {
	// all is the sum of the orders so far, and group that of those since the last total.
	all, group float64
}

func (s *sums) add(quantity uint32) {
	s.all += float64(quantity)
	s.group += float64(quantity)
}

// take reports whether a number is the total or the subtotal here, and if so begins the next group.
func (s *sums) take(n float64) bool {
	if n <= 0 || n != s.all && n != s.group {
		return false
	}
	s.group = 0
	return true
}
