package orderfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/taktworks/takt/internal/order"
	"github.com/taktworks/takt/internal/plant"
)

var (
	errNoOrders = errors.New("the file has no orders: add one, with an id, a machine, a recipe and a quantity")

	totalLabel = regexp.MustCompile(`^(grand |gran |sub-?)?(total|totals|totales|sum|suma)( |:|$)`)
	// errorValue is a formula's error, saved as text, in English or Spanish.
	errorValue = regexp.MustCompile(`^(#(N/[AD]|[¡¿]?[A-Z/0]+[!?]|#+)|Err:\d{3})$`)
)

func showsError(text string) string {
	return fmt.Sprintf("the cell shows the error %.20q: correct its formula", text)
}

// reader turns a table's rows into orders.
type reader struct {
	*File

	table      *table
	options    Options
	header     row
	dates      dates
	quantities quantities
	// rowOf is where each id was first given.
	rowOf map[string]int
}

func readOrders(t *table, options Options) *File {
	f := &File{Notes: t.notes}
	at, found := findHeader(t.rows)
	if t.keyed {
		at = 0
	} else if found == 0 {
		f.refuse(0, "", fmt.Sprintf("there is no header in the first %d rows: above the orders, put a row with id, machine, recipe and quantity", maxHeaderRow))
		return f
	}
	r := reader{
		File: f, table: t, options: options, header: t.rows[at],
		dates: newDates(t, options), quantities: quantities{given: options.DecimalMark}, rowOf: map[string]int{},
	}
	if f.readHeader(r.header, t.keyed); f.Faults != nil {
		return f
	}
	rows := r.orderRows(t.rows[at+1:])
	switch {
	case len(rows) == 0:
		f.refuse(0, "", errNoOrders.Error())
	case len(rows) > order.MaxImport:
		f.refuse(0, "", errTooManyRows.Error())
		return f
	}
	for _, row := range rows {
		r.dates.survey(row.number, r.cell(row, order.Due))
		r.quantities.survey(row.number, r.cell(row, order.Quantity))
	}
	if r.dates.mayBeSwapped() {
		f.Notes = append(f.Notes, "check the due dates: only those after the 12th are text, as when a spreadsheet has swapped day and month in the others")
	}
	r.nameUnheaded(rows)
	f.Orders = make([]Order, len(rows))
	for i, row := range rows {
		f.Orders[i] = r.readOrder(row)
	}
	if t.codePage.name != "" && f.Faults == nil {
		f.Notes = append(f.Notes, fmt.Sprintf("read the text as %s: --encoding chooses another", t.codePage.name))
	}
	f.sortFaults()
	return f
}

// at returns the cell in a column, which may be empty. Of two, the later holds.
func (r row) at(column int) cell {
	for _, c := range slices.Backward(r.cells) {
		if c.column == column {
			return c
		}
	}
	return cell{}
}

func (r *reader) cell(from row, field order.Field) cell { return from.at(r.columns[field].number) }

// orderRows leaves out the rows that are not orders, and says so.
func (r *reader) orderRows(rows []row) (orders []row) {
	var others, hidden []int
	for _, row := range rows {
		switch {
		case !r.table.keyed && r.isLayout(row):
			others = append(others, row.number)
		case row.hidden && r.options.HiddenRows == SkipHidden:
			hidden = append(hidden, row.number)
		default:
			orders = append(orders, row)
		}
	}
	if others != nil {
		r.Notes = append(r.Notes, "passed over totals, rules, remarks or repeated headers in "+listRows(others))
	}
	if hidden != nil {
		r.Notes = append(r.Notes, "passed over hidden "+listRows(hidden))
	}
	return orders
}

func listRows(numbers []int) string {
	const shown = 10
	list := strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers[:min(len(numbers), shown)]), "[]"), " ", ", ")
	switch {
	case len(numbers) == 1:
		return "row " + list
	case len(numbers) > shown:
		return fmt.Sprintf("rows %s and %d more", list, len(numbers)-shown)
	}
	return "rows " + list
}

// isLayout reports whether a row is a rule, a total, a remark or the header again.
func (r *reader) isLayout(candidate row) bool {
	first, machine, recipe := candidate.cells[0].text, r.cell(candidate, order.Machine).text, r.cell(candidate, order.Recipe).text
	switch {
	case !slices.ContainsFunc(candidate.cells, func(c cell) bool { return strings.ContainsFunc(c.text, isWordRune) }):
		return true
	case machine != "" && recipe != "":
		return fieldOf(machine) == order.Machine && fieldOf(recipe) == order.Recipe
	case !slices.ContainsFunc(candidate.cells, r.mayBeOfAnOrder):
		return true
	case strings.HasPrefix(first, "# ") && r.cell(candidate, order.Quantity).text == "":
		return true
	}
	isTotal := func(text string) bool { return totalLabel.MatchString(fold(text)) }
	// A customer may well be called Total, so a row with an id of its own is an order.
	id := r.cell(candidate, order.ID).text
	return isTotal(id) || id == "" && slices.ContainsFunc(candidate.cells, func(c cell) bool { return isTotal(c.text) })
}

// mayBeOfAnOrder reports whether a cell is in a column that is read, or could be a whole row with the wrong separator.
func (r *reader) mayBeOfAnOrder(c cell) bool {
	for _, used := range r.columns {
		if used.number == c.column {
			return true
		}
	}
	return r.overflows(c) || max(strings.Count(c.text, ","), strings.Count(c.text, ";"), strings.Count(c.text, "|")) >= len(required)-1
}

// nameUnheaded adds the columns that have values but no header to those ignored.
func (r *reader) nameUnheaded(rows []row) {
	var named [MaxColumns + 1]bool
	for _, c := range r.header.cells {
		named[c.column] = true
	}
	for _, row := range rows {
		for _, c := range row.cells {
			if !named[c.column] && !r.overflows(c) {
				named[c.column] = true
				r.Ignored = append(r.Ignored, ColumnName(c.column)+" (no header)")
			}
		}
	}
}

// overflows reports whether a cell lies beyond the header, as it does after a separator that should have been in quotes.
func (r *reader) overflows(c cell) bool { return r.header.width > 0 && c.column > r.header.width }

func (r *reader) readOrder(from row) Order {
	if last := from.cells[len(from.cells)-1]; r.overflows(last) {
		r.Faults = append(r.Faults, Fault{Row: from.number, Column: last.column,
			Reason: fmt.Sprintf("%.40q is beyond the last header: put quotes around a cell that holds the separator, or head this column", last.text)})
	}
	if from.hidden && r.options.HiddenRows != IncludeHidden {
		r.refuse(from.number, "", "the row is hidden or filtered out: give --hidden-rows include or --hidden-rows skip")
	}
	o := Order{Row: from.number}
	var faulty []order.Field
	refuse := func(field order.Field, reason string) {
		if reason != "" && !slices.Contains(faulty, field) {
			faulty = append(faulty, field)
			r.refuse(o.Row, field, reason)
		}
	}
	for _, field := range []order.Field{order.ID, order.Machine, order.Recipe, order.Quantity, order.Priority, order.Due, order.Customer} {
		c := r.cell(from, field)
		reason := r.unusable(c, field)
		if reason == "" {
			reason = r.readField(&o, field, c)
		}
		refuse(field, reason)
	}
	for _, fault := range r.check(&o) {
		refuse(fault.Field, fault.Reason)
	}
	for _, field := range faulty {
		o.clear(field)
	}
	return o
}

// unusable says why a cell's text cannot be believed, if it cannot.
func (r *reader) unusable(c cell, field order.Field) string {
	switch {
	case c.kind == badCell:
		return c.text
	case errorValue.MatchString(c.text):
		return showsError(c.text)
	case strings.ContainsRune(c.text, unicode.ReplacementChar):
		return fmt.Sprintf("%.40q has a character that was lost or is in another encoding: type it again, or give --encoding", c.text)
	case field == order.ID || field == order.Customer:
		return r.table.codePage.doubt(c)
	}
	return ""
}

func (r *reader) readField(o *Order, field order.Field, c cell) (reason string) {
	switch field {
	case order.ID:
		if o.ID, reason = readID(c, r.table.keyed); reason != "" {
			return reason
		} else if first, taken := r.rowOf[o.ID]; taken {
			return fmt.Sprintf("id %.40q is in row %d too: give each order its own", o.ID, first)
		}
		r.rowOf[o.ID] = o.Row
	case order.Machine:
		if o.Machine = fold(c.text); o.Machine == "" && r.options.Plant == nil {
			return "the order names no machine: give one"
		}
	case order.Recipe:
		// A recipe's name has no capitals or accents, so this is its own spelling.
		o.Recipe = fold(c.text)
	case order.Quantity:
		o.Quantity, reason = r.quantities.read(c)
	case order.Priority:
		o.Priority, reason = readPriority(c)
	case order.Due:
		o.Due, reason = r.dates.read(c)
	case order.Customer:
		o.Customer = c.format.apply(c.text)
	}
	return reason
}

// check applies the line service's rules.
func (r *reader) check(o *Order) []order.Fault {
	p := cmp.Or(r.options.Plant, &plant.Plant{})
	faults := order.Check(p, o.Request())
	if r.options.Plant == nil {
		return slices.DeleteFunc(faults, func(f order.Fault) bool { return f.Unknown })
	}
	if machine := p.Unit(o.Machine); machine != nil && machine.Feeds == "" && r.options.Recipes != nil {
		if recipes := r.options.Recipes[machine.Kind]; !slices.Contains(recipes, o.Recipe) {
			return append(faults, order.NoSuchRecipe(o.Request(), recipes))
		}
	}
	return faults
}

func (o *Order) clear(field order.Field) {
	switch field {
	case order.ID:
		o.ID = ""
	case order.Machine:
		o.Machine = ""
	case order.Recipe:
		o.Recipe = ""
	case order.Quantity:
		o.Quantity = 0
	case order.Priority:
		o.Priority = 0
	case order.Due:
		o.Due = ""
	case order.Customer:
		o.Customer = ""
	}
}
