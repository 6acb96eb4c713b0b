package orderfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/order"
)

var (
	jsonStart  = regexp.MustCompile(`^(\{|\[\s*([\[\]{"\d]|$))`)
	beforeJSON = regexp.MustCompile("^(?:(?://|/\\*|```).*\\s+)+[\\[{]")
	// listKeys are those under which an object may hold the orders.
	listKeys = []string{"orders", "ordenes", "pedidos", "data", "items"}
)

// jsonReader turns objects into rows, and their keys into a header.
type jsonReader struct {
	*json.Decoder

	table   *table
	header  row
	columns map[string]int
	objects int
}

// readJSON reads a list of orders, an object that holds such a list, or one order after another.
func readJSON(text string) (*table, error) {
	r := jsonReader{Decoder: json.NewDecoder(strings.NewReader(text)), table: &table{keyed: true}, columns: map[string]int{}}
	r.UseNumber()
	err := r.readAll()
	if _, syntax := errors.AsType[*json.SyntaxError](err); syntax {
		offset := len(text) - len(strings.TrimLeft(text[r.InputOffset():], " \t\r\n"))
		return nil, fmt.Errorf("the JSON is broken at line %d (%w): correct it", 1+strings.Count(text[:offset], "\n"), err)
	} else if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, errors.New("the JSON ends too soon: save or copy the file again")
	} else if err != nil {
		return nil, err
	}
	if len(r.table.rows) == 0 {
		return nil, errNoOrders
	}
	r.table.rows = slices.Insert(r.table.rows, 0, r.header)
	return r.table, nil
}

func (r *jsonReader) readAll() error {
	for {
		token, err := r.Token()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
		case token == json.Delim('['):
			err = r.readList(1)
		default:
			err = r.readObject(token, 1)
		}
		if err != nil {
			return err
		}
	}
}

func (r *jsonReader) readList(depth int) error {
	for {
		token, err := r.Token()
		if err != nil || token == json.Delim(']') {
			return err
		}
		if err := r.readObject(token, depth+1); err != nil {
			return err
		}
	}
}

type member struct {
	key string
	cell
}

func (r *jsonReader) readObject(first json.Token, depth int) error {
	if first != json.Delim('{') {
		return Fault{Row: r.objects + 1, Reason: `this is not an order: write each as {"id": …, "machine": …, "recipe": …, "quantity": …}`}
	}
	var members []member
	for wrapper := false; ; {
		token, err := r.Token()
		if err != nil {
			return err
		}
		key, ok := token.(string)
		switch {
		case !ok && wrapper:
			return passOver(members)
		case !ok:
			return r.addRow(members)
		case len(members) == MaxColumns:
			return Fault{Row: r.objects + 1, Reason: fmt.Sprintf("there are more than %d keys: delete those that are not needed", MaxColumns)}
		}
		if token, err = r.Token(); err != nil {
			return err
		}
		var value cell
		if depth == 1 && token == json.Delim('[') && slices.Contains(listKeys, fold(tidy(key))) {
			wrapper, err = true, r.readList(depth+1)
		} else {
			value, err = r.readValue(token, depth)
			members = append(members, member{key, value})
		}
		if err != nil {
			return err
		}
	}
}

// passOver accounts for the keys beside the list. A due date there might be meant for every order.
func passOver(members []member) error {
	for _, m := range members {
		if field := fieldOf(m.key); field != "" && field != order.ID {
			return Fault{Header: printable(m.key), Reason: "it is outside the list of orders: put it in each order, or delete it"}
		}
	}
	return nil
}

func (r *jsonReader) readValue(token json.Token, depth int) (cell, error) {
	switch v := token.(type) {
	case nil:
		return cell{}, nil
	case string:
		return cell{text: v}, nil
	case json.Number:
		return cell{kind: numberCell, text: v.String()}, nil
	case bool:
		return cell{kind: badCell, text: fmt.Sprintf("the value is %t: give a text or a number", v)}, nil
	}
	for level := depth + 1; level > depth; {
		token, err := r.Token()
		switch token {
		case json.Delim('['), json.Delim('{'):
			level++
		case json.Delim(']'), json.Delim('}'):
			level--
		}
		if err != nil {
			return cell{}, err
		} else if level > MaxJSONDepth {
			return cell{}, fmt.Errorf("the JSON is nested more than %d deep: give a plain list of orders", MaxJSONDepth)
		}
	}
	return cell{kind: badCell, text: "the value is a list or an object: give a text or a number"}, nil
}

func (r *jsonReader) addRow(members []member) error {
	r.objects++
	added := row{number: r.objects}
	var given [MaxColumns + 1]bool
	for _, m := range members {
		// Keys for one field share a column, since each object may spell them its own way.
		name := string(fieldOf(m.key))
		used := name != ""
		if !used {
			name = " " + m.key
		}
		if r.columns[name] == 0 {
			if len(r.columns) == MaxColumns {
				return Fault{Row: r.objects, Reason: fmt.Sprintf("there are more than %d different keys: delete those that are not needed", MaxColumns)}
			}
			r.columns[name] = len(r.columns) + 1
			r.header.cells = append(r.header.cells, cell{column: len(r.columns), text: m.key})
		}
		m.column = r.columns[name]
		if given[m.column] && used {
			m.kind, m.text = badCell, fmt.Sprintf("two keys give the %s: keep one of them", name)
		}
		given[m.column] = true
		if err := r.table.put(&added, m.cell); err != nil {
			return err
		}
	}
	return r.table.add(added)
}
