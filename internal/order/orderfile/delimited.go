package orderfile

import (
	"regexp"
	"strings"
)

var (
	// separatorLine is how a file tells Excel its separator.
	separatorLine = regexp.MustCompile(`^"?(?i:sep)=([[:punct:]\t])"?[,;\t ]*\n`)
	lineEnds      = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")
)

// readDelimited reads CSV with whichever separator gives the best header.
func readDelimited(text string) (*table, error) {
	text = lineEnds.Replace(text)
	if m := separatorLine.FindStringSubmatch(text); m != nil {
		return split(text[len(m[0])-1:], m[1], maxRows+1)
	}
	best, most := ",", 0
	for _, separator := range []string{",", ";", "\t", "|"} {
		// A fault further down does not count against a separator: it is reported if that one wins.
		start, _ := split(text, separator, maxHeaderRow)
		if _, found := findHeader(start.rows); found > most {
			best, most = separator, found
		}
	}
	return split(text, best, maxRows+1)
}

// split reads up to limit rows. It is not encoding/csv because that either refuses the inch mark in
// `15" rim`, or lets a quote that is never closed swallow the orders below it.
func split(text, separator string, limit int) (*table, error) {
	t := &table{}
	stops := separator + "\n"
	for number := 1; text != "" && len(t.rows) < limit; number++ {
		r := row{number: number}
		for more := true; more; {
			r.width++
			value, rest, ok := cutField(text, stops)
			if !ok {
				return t, Fault{Row: number, Column: r.width, Reason: `the quote that opens this cell is not closed: close it, and write a quote inside it as ""`}
			}
			// ="000417" is how a program makes Excel keep the zeros.
			if len(value) > 2 && strings.HasPrefix(value, `="`) && strings.HasSuffix(value, `"`) {
				value = value[2 : len(value)-1]
			}
			if err := t.put(&r, cell{column: r.width, text: value}); err != nil {
				return t, err
			}
			more, text = strings.HasPrefix(rest, separator), rest[min(1, len(rest)):]
		}
		if err := t.add(r); err != nil {
			return t, err
		}
	}
	return t, nil
}

// cutField returns the first field, and the text from the separator or line end that follows it.
func cutField(text, stops string) (value, rest string, ok bool) {
	if quoted, found := strings.CutPrefix(strings.TrimLeft(text, " "), `"`); found {
		end := closingQuote(quoted)
		if end < 0 {
			return "", "", false
		}
		value, rest = quoted[:end], strings.TrimLeft(quoted[end+1:], " ")
		if rest == "" || strings.IndexByte(stops, rest[0]) >= 0 {
			return strings.ReplaceAll(value, `""`, `"`), rest, true
		}
		if strings.ContainsAny(value, stops) {
			return "", "", false
		}
		// The quotes are part of the text, as in `"Sol" Bakery`.
	}
	if end := strings.IndexAny(text, stops); end >= 0 {
		return text[:end], text[end:], true
	}
	return text, "", true
}

func closingQuote(text string) int {
	for i := 0; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if !strings.HasPrefix(text[i:], `""`) {
			return i
		}
		i++
	}
	return -1
}
