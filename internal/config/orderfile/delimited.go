package orderfile

import (
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/taktworks/takt/sdk/phrase"
)

var (
	// separatorLine is how a file tells Excel its separator.
	separatorLine = regexp.MustCompile(`^("?(?i:sep)=([[:punct:]\t])"?[,;\t ]*)[\r\n]`)

	errTooManyLines = phrase.Errorf("the file has more than %d rows, counting the blank ones: delete those", maxLines)
	errOpenQuote    = errors.New(`the quote that opens this cell is not closed: close it, and write a quote inside it as ""`)
	errLongCell     = phrase.Errorf("the cell is over %d MiB long: check that this is a file of orders", maxTokenBytes>>20)
)

// readDelimited reads CSV with whichever separator gives the best header.
func readDelimited(s *source) (*table, error) {
	text := newWindow(s.throttled)
	if m := separatorLine.FindStringSubmatch(s.start); m != nil {
		text.reset(s.open())
		text.view()
		text.skip(len(m[1]))
		return split(text, m[2][0], maxRows+1)
	}
	best, most := byte(','), 0
	for _, separator := range []byte(",;\t|") {
		// A fault further down does not count against a separator: it is reported if that one wins.
		text.reset(strings.NewReader(s.start))
		start, _ := split(text, separator, maxHeaderRow)
		if _, found := findHeader(start.rows); found > most {
			best, most = separator, found
		}
	}
	text.reset(s.open())
	return split(text, best, maxRows+1)
}

// splitter reads the cells of a delimited text. It is not encoding/csv because that either refuses the
// inch mark in `15" rim`, or lets a quote that is never closed swallow the orders below it.
type splitter struct {
	*window

	separator byte
	table     *table
	// unquoted is reused from cell to cell.
	unquoted []byte
}

// split reads up to limit rows.
func split(text *window, separator byte, limit int) (*table, error) {
	s := splitter{window: text, separator: separator, table: &table{tally: &tally{}}}
	for number := 1; len(s.view()) > 0 && len(s.table.rows) < limit; number++ {
		if number > maxLines {
			return s.table, errTooManyLines
		}
		if err := s.readRow(number); err != nil {
			return s.table, err
		}
	}
	if s.err != nil && !errors.Is(s.err, io.EOF) {
		return s.table, unreadable(s.err)
	}
	return s.table, nil
}

func (s *splitter) readRow(number int) error {
	r := row{number: number}
	for {
		r.width++
		v := s.view()
		value, size, err := s.cutCell(v)
		if err != nil {
			return Fault{Row: number, Column: r.width, Reason: phrase.Of(err)}
		}
		// ="000417" is how a program makes Excel keep the zeros.
		if len(value) > 2 && value[0] == '=' && value[1] == '"' && value[len(value)-1] == '"' {
			value = value[2 : len(value)-1]
		}
		if len(value) > 0 {
			err = s.table.put(&r, r.width, cell{}, value)
		}
		switch {
		case err != nil:
			return err
		case size == len(v) || v[size] != s.separator:
			s.skip(size)
			s.skipLineEnd()
			return s.table.add(r)
		}
		// Empty cells come in long runs.
		for size++; size < len(v) && v[size] == s.separator; size++ {
			r.width++
		}
		s.skip(size)
	}
}

// skipLineEnd passes CR, LF, CR LF, or the CR CR LF of a file that was converted twice.
func (s *splitter) skipLineEnd() {
	v := s.view()
	for _, end := range [...]string{"\n", "\r\n", "\r\r\n", "\r"} {
		if bytes.HasPrefix(v, []byte(end)) {
			s.skip(len(end))
			return
		}
	}
}

func (s *splitter) endsCell(c byte) bool { return c == s.separator || c == '\n' || c == '\r' }

// cutCell returns the first cell's value, and how far off the separator or line end after it is.
func (s *splitter) cutCell(v []byte) (value []byte, size int, err error) {
	if start := skipSpaces(v, 0); start < len(v) && v[start] == '"' {
		end, closed := s.unquote(v, start+1)
		size = skipSpaces(v, end)
		switch {
		case !closed || size > maxTokenBytes:
			return nil, 0, errOpenQuote
		case size == len(v) || s.endsCell(v[size]):
			return s.unquoted, size, nil
		case slices.ContainsFunc(s.unquoted, s.endsCell):
			return nil, 0, errOpenQuote
		}
		// The quotes are part of the text, as in `"Sol" Bakery`.
	}
	for size < len(v) && !s.endsCell(v[size]) {
		size++
	}
	if size > maxTokenBytes {
		return nil, 0, errLongCell
	}
	return v[:size], size, nil
}

// unquote reads up to the closing quote into s.unquoted, and returns the place after that quote.
func (s *splitter) unquote(v []byte, i int) (end int, closed bool) {
	s.unquoted = s.unquoted[:0]
	for ; i < len(v); i++ {
		if v[i] == '"' {
			i++
			if i == len(v) || v[i] != '"' {
				return i, true
			}
		}
		s.unquoted = append(s.unquoted, v[i])
	}
	return i, false
}

func skipSpaces(v []byte, i int) int {
	for i < len(v) && v[i] == ' ' {
		i++
	}
	return i
}
