package orderfile

import (
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/sdk/phrase"
)

var required = []order.Field{order.ID, order.Machine, order.Recipe, order.Quantity}

// headers are folded, with only their letters. A bare "date" or "fecha" is not here: it is as often the day of ordering.
var headers = func() map[string]order.Field {
	all := map[string]order.Field{}
	for field, names := range map[order.Field]string{
		order.ID: "id order orderid orderno ordernumber workorder productionorder orden idorden ordenid op ordendeproduccion ordendetrabajo " +
			"ordendefabricacion numerodeorden numeroorden noorden nodeorden norden ndeorden nroorden nrodeorden numorden pedido",
		order.Machine:  "machine machinename machineid maquina",
		order.Recipe:   "recipe recipename recipeid receta",
		order.Quantity: "quantity qty orderquantity orderqty cantidad cant",
		order.Due:      "due duedate dueon deliverydate deadline entrega fechadeentrega fechaentrega vencimiento fechadevencimiento fechalimite",
		order.Priority: "priority prio prioridad",
		order.Customer: "customer customername client cliente nombredelcliente",
	} {
		for name := range strings.FieldsSeq(names) {
			all[name] = field
		}
	}
	return all
}()

func letters(text string) string {
	return strings.Map(func(r rune) rune {
		if isWordRune(r) {
			return r
		}
		return -1
	}, text)
}

// fieldOf returns the field that a header stands for, or "".
func fieldOf(header string) order.Field {
	// longest avoids folding the long texts that a file may have in every row.
	const longest = 64
	name, remark := strings.TrimFunc(header, isBlank), ""
	if i := strings.IndexAny(name, "(["); i > 0 {
		name, remark = strings.TrimSpace(name[:i]), name[i:]
	}
	if len(name) > longest {
		return ""
	}
	field := headers[letters(fold(name))]
	if field != order.Quantity {
		return field
	}
	if unit := letters(fold(remark)); unit != "" && !slices.Contains(pieces, unit) {
		return "" // kilograms or thousands are not parts
	}
	return field
}

type column struct {
	number int
	header string
	keyed  bool
}

// findHeader returns the index of the first row that names the most required fields, and how many it names.
func findHeader(rows []row) (index, found int) {
	for i, r := range rows[:min(len(rows), maxHeaderRow)] {
		var named []order.Field
		for _, c := range r.cells {
			if c.kind != textCell {
				continue
			}
			if f := fieldOf(c.text); slices.Contains(required, f) && !slices.Contains(named, f) {
				named = append(named, f)
			}
		}
		if len(named) > found {
			index, found = i, len(named)
		}
		if found == len(required) {
			break
		}
	}
	return index, found
}

func (f *File) readHeader(header row, keyed bool) {
	f.columns = map[order.Field]column{}
	for _, c := range header.cells {
		field, name := fieldOf(c.text), printable(tidy(c.text))
		switch first, taken := f.columns[field]; {
		case field == "":
			f.Ignored = append(f.Ignored, name)
		case taken:
			f.Faults = append(f.Faults, Fault{Row: header.number, Column: int(c.column), Header: name, Field: field,
				Reason: phrase.Sprintf("column %s (%s) gives the %s too: delete or rename one of them", ColumnName(first.number), first.header, field)})
		default:
			f.columns[field] = column{number: int(c.column), header: name, keyed: keyed}
		}
	}
	for i, field := range required {
		if _, ok := f.columns[field]; ok {
			continue
		}
		reason := phrase.Sprintf("no column gives the %s: head one %s or %s", field, string(field), []string{"orden", "máquina", "receta", "cantidad"}[i])
		if keyed {
			reason = phrase.Sprintf("no order has the key %s: add it to each", string(field))
		}
		f.Faults = append(f.Faults, Fault{Row: header.number, Field: field, Reason: reason})
	}
}
