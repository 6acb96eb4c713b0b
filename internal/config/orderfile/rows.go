package orderfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/sdk/phrase"
)

var (
	errNoOrders = errors.New("the file has no orders: add one, with an id, a machine, a recipe and a quantity")

	// errorValue is a formula's error, saved as text, in English or Spanish.
	errorValue = regexp.MustCompile(`^(#(N/[AD]|[¡¿]?[A-Z/0]+[!?]|#+)|Err:\d{3})$`)
)

// reader turns a table's rows into orders.
type reader struct {
	*File

	table      *table
	options    Options
	throttled  *throttle
	header     row
	dates      dates
	quantities quantities
	// used has the columns that are read.
	used columnSet
	// layout has the numbers of the rows that are no orders.
	layout []int
	// rowOf is where each id was first given.
	rowOf map[string]int
}

func readOrders(t *table, options Options, throttled *throttle) *File {
	f := &File{Notes: t.notes}
	at, found := findHeader(t.rows)
	if t.keyed {
		at = 0
	} else if found == 0 {
		f.refuse(0, "", phrase.Sprintf("there is no header in the first %d rows: above the orders, put a row with id, machine, recipe and quantity", maxHeaderRow))
		return f
	}
	r := reader{
		File: f, table: t, options: options, throttled: throttled, header: t.rows[at],
		dates: newDates(t, options), quantities: quantities{given: options.DecimalMark}, rowOf: map[string]int{},
	}
	f.readHeader(r.header, t.keyed)
	if f.Faults != nil {
		return f
	}
	for _, c := range f.columns {
		r.used.add(c.number)
	}
	rows, hidden := r.orderRows(t.rows[at+1:])
	if r.count(rows) > order.MaxImport {
		f.refuse(0, "", phrase.Of(errTooManyRows))
		return f
	}
	for _, row := range rows {
		r.throttled.step()
		r.dates.survey(row.number, r.cell(row, order.Due))
		r.quantities.survey(row.number, r.cell(row, order.Quantity))
	}
	r.nameUnheaded(rows)
	r.readRows(rows)
	if len(rows) == 0 {
		f.refuse(0, "", phrase.Of(errNoOrders))
	}
	r.addNotes(hidden)
	f.sortFaults()
	return f
}

// count leaves out the rows that may yet turn out to be totals.
func (r *reader) count(rows []row) (orders int) {
	for _, row := range rows {
		r.throttled.step()
		if !r.isBare(row) {
			orders++
		}
	}
	return orders
}

func (r *reader) readRows(rows []row) {
	r.Orders = make([]Order, 0, len(rows))
	var sums sums
	for i, row := range rows {
		if len(r.Faults) >= maxFaults {
			r.Notes = append(r.Notes, phrase.Sprintf("stopped at row %d, after %d faults: the rows below it were not checked", rows[i-1].number, len(r.Faults)))
			return
		}
		r.throttled.step()
		if r.isBare(row) && sums.take(r.quantities.value(r.cell(row, order.Quantity))) {
			r.layout = append(r.layout, row.number)
			continue
		}
		o := r.readOrder(row)
		sums.add(o.Quantity)
		r.Orders = append(r.Orders, o)
		rows[i].cells = nil // so that the table shrinks as the orders grow
	}
}

// addNotes says what was passed over or worked out.
func (r *reader) addNotes(hidden []int) {
	if r.layout != nil {
		slices.Sort(r.layout)
		r.Notes = append(r.Notes, phrase.Sprintf("passed over totals, rules, remarks or repeated headers in %s", listRows(r.layout)))
	}
	if hidden != nil {
		r.Notes = append(r.Notes, phrase.Sprintf("passed over hidden %s", listRows(hidden)))
	}
	if r.dates.mayBeSwapped() {
		r.Notes = append(r.Notes, "check the due dates: only those after the 12th are text, as when a spreadsheet has swapped day and month in the others")
	}
	if name := r.table.codePage.name; name != "" && r.Faults == nil {
		r.Notes = append(r.Notes, phrase.Sprintf("read the text as %s: --encoding chooses another", name))
	}
}

// at returns the cell in a column, which may be empty. Of two, the later holds.
func (r row) at(column int) cell {
	for _, c := range slices.Backward(r.cells) {
		if int(c.column) == column {
			return c
		}
	}
	return cell{}
}

// stored returns a field's cell as the file has it.
func (r *reader) stored(from row, field order.Field) cell { return from.at(r.columns[field].number) }

// cell returns a field's cell, ready to be read.
func (r *reader) cell(from row, field order.Field) cell {
	c := r.stored(from, field)
	c.ascii = isASCII(c.text)
	c.text = tidy(c.text)
	if field != order.Due || r.table.formats == nil {
		return c
	}
	// A format such as 00\/00\/00 makes a date of a number that counts no days.
	if c.kind == numberCell {
		shown, _ := r.table.formats[c.format].show(c)
		if _, isDate := calendar.ParseDate(fold(shown)); isDate {
			c.kind, c.text = textCell, shown
		}
	}
	if c.kind == writtenDateCell {
		c.kind = textCell
	}
	return c
}

// orderRows leaves out, in place, the rows that are not orders. It returns the numbers of the hidden ones that are skipped.
func (r *reader) orderRows(rows []row) (orders []row, hidden []int) {
	orders = rows[:0]
	for _, row := range rows {
		r.throttled.step()
		switch {
		case !r.table.keyed && r.isLayout(row):
			r.layout = append(r.layout, row.number)
		case row.hidden && r.options.HiddenRows == SkipHidden:
			hidden = append(hidden, row.number)
		default:
			orders = append(orders, row)
		}
	}
	return orders, hidden
}

func listRows(numbers []int) phrase.Text {
	const shown = 10
	list := strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers[:min(len(numbers), shown)]), "[]"), " ", ", ")
	switch {
	case len(numbers) == 1:
		return phrase.Sprintf("row %s", list)
	case len(numbers) > shown:
		return phrase.Sprintf("rows %s and %d more", list, len(numbers)-shown)
	}
	return phrase.Sprintf("rows %s", list)
}

// nameUnheaded adds the columns that have values but no header to those ignored.
func (r *reader) nameUnheaded(rows []row) {
	var filled columnSet
	for _, row := range rows {
		for i := range filled {
			filled[i] |= row.filled[i]
		}
	}
	for column := 1; column <= cmp.Or(min(r.header.width, MaxColumns), MaxColumns); column++ {
		if filled.has(column) && r.header.at(column).column == 0 {
			r.Ignored = append(r.Ignored, ColumnName(column)+" (no header)")
		}
	}
}

// overflows reports whether a cell lies beyond the header, as it does after a separator that should have been in quotes.
func (r *reader) overflows(c cell) bool { return r.header.width > 0 && int(c.column) > r.header.width }

func (r *reader) readOrder(from row) Order {
	if n := len(from.cells); n > 0 && r.overflows(from.cells[n-1]) {
		last := from.cells[n-1]
		r.Faults = append(r.Faults, Fault{Row: from.number, Column: int(last.column),
			Reason: phrase.Sprintf("%.40q is beyond the last header: put quotes around a cell that holds the separator, or head this column", tidy(last.text))})
	}
	if from.hidden && r.options.HiddenRows != IncludeHidden {
		r.refuse(from.number, "", "the row is hidden or filtered out: give --hidden-rows include or --hidden-rows skip")
	}
	o := Order{Row: from.number}
	var faulty []order.Field
	refuse := func(field order.Field, reason phrase.Text) {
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
func (r *reader) unusable(c cell, field order.Field) phrase.Text {
	switch {
	case c.kind == badCell:
		return phrase.Text(c.text)
	case c.kind == errorCell, errorValue.MatchString(c.text):
		return phrase.Sprintf("the cell shows the error %.20q: correct its formula", c.text)
	case strings.ContainsRune(c.text, unicode.ReplacementChar):
		return phrase.Sprintf("%.40q has a character that was lost or is in another encoding: type it again, or give --encoding", c.text)
	case field == order.ID || field == order.Customer:
		return r.table.codePage.warning(c)
	}
	return ""
}

// shown returns the text of a cell as a spreadsheet shows it.
func (r *reader) shown(c cell) (text string, reason phrase.Text) {
	if c.text == "" || r.table.formats == nil {
		return c.text, ""
	}
	return r.table.formats[c.format].show(c)
}

func (r *reader) readID(c cell, row int) (id string, reason phrase.Text) {
	id, reason = readID(c, r.table.keyed)
	if reason == "" && r.table.formats != nil {
		id, reason = r.shown(c)
	}
	if reason != "" {
		return "", reason
	}
	if first, taken := r.rowOf[id]; taken {
		return "", phrase.Sprintf("id %.40q is in row %d too: give each order its own", id, first)
	}
	r.rowOf[id] = row
	return id, ""
}

func (r *reader) readField(o *Order, field order.Field, c cell) (reason phrase.Text) {
	switch field {
	case order.ID:
		o.ID, reason = r.readID(c, o.Row)
	case order.Machine:
		if c.text == "" && r.options.Plant == nil {
			return "the order names no machine: give one"
		}
		o.Machine, reason = r.shown(c)
		o.Machine = fold(o.Machine)
	case order.Recipe:
		// A recipe's name has no capitals or accents, so this is its own spelling.
		o.Recipe, reason = r.shown(c)
		o.Recipe = fold(o.Recipe)
	case order.Quantity:
		o.Quantity, reason = r.quantities.read(c)
	case order.Priority:
		o.Priority, reason = readPriority(c)
	case order.Due:
		o.Due, reason = r.dates.read(c)
	case order.Customer:
		o.Customer, reason = r.shown(c)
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
