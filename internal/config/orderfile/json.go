package orderfile

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/sdk/phrase"
)

var (
	jsonStart  = regexp.MustCompile(`^(\{|\[\s*([\[\]{"\d]|$))`)
	beforeJSON = regexp.MustCompile("^(?:(?://|/\\*|```).*\\s+)+[\\[{]")
	// listKeys are those under which an object may hold the orders.
	listKeys = []string{"orders", "ordenes", "pedidos", "data", "items"}

	errLongJSON      = phrase.Errorf("the JSON has a text or a gap of over %d MiB: shorten it", maxTokenBytes>>20)
	errTooManyValues = phrase.Errorf("the JSON has more than %d values: delete the keys that are not needed, or split it", MaxCells)
)

// jsonReader turns objects into rows, and their keys into a header. The tokens of encoding/json are too slow for the limits.
type jsonReader struct {
	decoder   *jsontext.Decoder
	text      io.Reader
	throttled *throttle
	// unread is how much of the text the decoder has taken since its last token.
	unread int
	// failure is the error that Read gave the decoder, before the decoder wrapped it.
	failure error

	table   *table
	header  row
	columns map[string]int
	// spellings has the column of each key as it is spelled.
	spellings       map[string]int
	objects, values int
}

// readJSON reads a list of orders, an object that holds such a list, or one order after another.
func readJSON(s *source) (*table, error) {
	r := &jsonReader{text: s.open(), throttled: s.throttled, table: &table{tally: &tally{}, keyed: true}, columns: map[string]int{}, spellings: map[string]int{}}
	r.decoder = jsontext.NewDecoder(r, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	err := r.readAll()
	syntax, broken := errors.AsType[*jsontext.SyntacticError](err)
	switch {
	case r.failure != nil:
		return nil, r.failure
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("the JSON ends too soon: save or copy the file again")
	case broken:
		return nil, phrase.Errorf("the JSON is broken at line %d (%w): correct it", lineAt(s, syntax.ByteOffset), syntax.Err)
	case err != nil:
		return nil, err
	case len(r.table.rows) == 0:
		return nil, errNoOrders
	}
	r.table.rows = slices.Insert(r.table.rows, 0, r.header)
	return r.table, nil
}

// lineAt returns the line of what is at an offset or, if that is a comma, of what follows it.
func lineAt(s *source, offset int64) int {
	w := newWindow(s.throttled)
	text := s.open()
	w.reset(io.LimitReader(text, offset))
	line := 1 + w.count("\n")
	w.reset(text)
	after := bytes.TrimPrefix(w.view(), []byte(","))
	return line + bytes.Count(after[:skipBlanks(after, 0)], []byte("\n"))
}

// Read feeds the decoder, and limits a token's length, which the decoder does not.
func (r *jsonReader) Read(p []byte) (int, error) {
	if r.unread > maxTokenBytes {
		r.failure = errLongJSON
		return 0, r.failure
	}
	n, err := r.text.Read(p)
	r.unread += n
	r.throttled.step()
	if err != nil && !errors.Is(err, io.EOF) {
		r.failure = unreadable(err)
	}
	return n, err
}

// next returns a token, which is valid until the next call.
func (r *jsonReader) next() (jsontext.Token, error) {
	r.unread = 0
	token, err := r.decoder.ReadToken()
	if err == nil && r.decoder.StackDepth() > MaxJSONDepth {
		err = phrase.Errorf("the JSON is nested more than %d deep: give a plain list of orders", MaxJSONDepth)
	}
	return token, err
}

// nextValue is next for what is not an order's key, and counts it.
func (r *jsonReader) nextValue() (jsontext.Token, error) {
	token, err := r.next()
	if err != nil || token.Kind() == ']' || token.Kind() == '}' {
		return token, err
	}
	r.values++
	if r.values > MaxCells {
		return token, errTooManyValues
	}
	return token, nil
}

func (r *jsonReader) readAll() error {
	for {
		token, err := r.nextValue()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
		case token.Kind() == '[':
			err = r.readList()
		default:
			err = r.readObject(token, nil)
		}
		if err != nil {
			return err
		}
	}
}

func (r *jsonReader) readList() error {
	room := make([]member, 0, 16)
	for {
		token, err := r.nextValue()
		if err != nil || token.Kind() == ']' {
			return err
		}
		if err := r.readObject(token, room); err != nil {
			return err
		}
	}
}

type member struct {
	key string
	cell
}

// readObject reads one object. members is an empty buffer to reuse, or nil.
func (r *jsonReader) readObject(first jsontext.Token, members []member) error {
	if first.Kind() != '{' {
		return Fault{Row: r.objects + 1, Reason: `this is not an order: write each as {"id": …, "machine": …, "recipe": …, "quantity": …}`}
	}
	outermost := r.decoder.StackDepth() == 1
	for wrapper := false; ; {
		token, err := r.next()
		switch {
		case err != nil:
			return err
		case token.Kind() == '}' && wrapper:
			return checkWrapperKeys(members)
		case token.Kind() == '}':
			return r.addRow(members)
		case len(members) == MaxColumns:
			return Fault{Row: r.objects + 1, Reason: phrase.Sprintf("there are more than %d keys: delete those that are not needed", MaxColumns)}
		}
		key := token.String()
		if len(key) > maxCellBytes {
			key = strings.Clone(key[:maxCellBytes])
		}
		if token, err = r.nextValue(); err != nil {
			return err
		}
		if outermost && token.Kind() == '[' && slices.Contains(listKeys, fold(tidy(key))) {
			wrapper = true
			err = r.readList()
		} else {
			var value cell
			value, err = r.readValue(token)
			members = append(members, member{key, value})
		}
		if err != nil {
			return err
		}
	}
}

// checkWrapperKeys refuses an order's field beside the list of orders: a due date there might be meant for every order.
func checkWrapperKeys(members []member) error {
	for _, m := range members {
		if field := fieldOf(m.key); field != "" && field != order.ID {
			return Fault{Header: printable(m.key), Reason: "it is outside the list of orders: put it in each order, or delete it"}
		}
	}
	return nil
}

func (r *jsonReader) readValue(token jsontext.Token) (cell, error) {
	switch token.Kind() {
	case 'n':
		return cell{}, nil
	case '"':
		return cell{text: token.String()}, nil
	case '0':
		return cell{kind: numberCell, text: token.String()}, nil
	case 't':
		return cell{kind: badCell, text: "the value is true: give a text or a number"}, nil
	case 'f':
		return cell{kind: badCell, text: "the value is false: give a text or a number"}, nil
	}
	for depth := r.decoder.StackDepth(); r.decoder.StackDepth() >= depth; {
		if _, err := r.nextValue(); err != nil {
			return cell{}, err
		}
	}
	return cell{kind: badCell, text: "the value is a list or an object: give a text or a number"}, nil
}

func (r *jsonReader) addRow(members []member) error {
	r.objects++
	added := row{number: r.objects}
	var given columnSet
	for _, m := range members {
		column, err := r.columnOf(m.key)
		if err != nil {
			return err
		}
		text := []byte(m.text)
		if given.has(column) && r.table.wanted.has(column) {
			m.kind, m.text = badCell, string(phrase.Sprintf("two keys give the %s: keep one of them", fieldOf(m.key)))
			r.table.pending = slices.DeleteFunc(r.table.pending, func(c cell) bool { return int(c.column) == column })
		}
		if m.kind == badCell {
			text = nil
		}
		given.add(column)
		if err := r.table.put(&added, column, m.cell, text); err != nil {
			return err
		}
	}
	return r.table.add(added)
}

// columnOf gives the keys for one field one column, since each object may spell them its own way.
func (r *jsonReader) columnOf(key string) (int, error) {
	const mostSpellings = 4 * MaxColumns
	if column, known := r.spellings[key]; known {
		return column, nil
	}
	field := fieldOf(key)
	name := string(field)
	if field == "" {
		name = " " + key
	}
	if r.columns[name] == 0 && len(r.columns) == MaxColumns || len(r.spellings) == mostSpellings {
		return 0, Fault{Row: r.objects, Reason: phrase.Sprintf("there are more than %d different keys: delete those that are not needed", MaxColumns)}
	}
	if r.columns[name] == 0 {
		r.columns[name] = len(r.columns) + 1
		r.header.cells = append(r.header.cells, cell{column: uint16(len(r.columns)), text: key})
	}
	if field != "" {
		r.table.wanted.add(r.columns[name])
	}
	r.spellings[key] = r.columns[name]
	return r.columns[name], nil
}
