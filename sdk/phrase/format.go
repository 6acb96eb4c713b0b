package phrase

import (
	"encoding/json"
	"fmt"
	"iter"
	"strconv"
	"strings"
	"unicode"
)

// A controller makes messages while it holds its scan up, so this file uses no regular expression and decodes no JSON.

// verb is one verb of a format, such as %.2[3]f, with the text before it. The last one has only that text.
type verb struct{ before, flags, index, letter string }

func verbs(format string) iter.Seq[verb] {
	return func(yield func(verb) bool) {
		for {
			before, rest, _ := strings.Cut(format, "%")
			afterFlags := strings.TrimLeft(rest, "+-# .0123456789")
			afterIndex := strings.TrimLeft(afterFlags, "[0123456789]")
			if afterIndex == "" {
				yield(verb{before: format})
				return
			}
			if !yield(verb{before, strings.TrimSuffix(rest, afterFlags), strings.TrimSuffix(afterFlags, afterIndex), afterIndex[:1]}) {
				return
			}
			format = afterIndex[1:]
		}
	}
}

// KeyOf returns the key of a format: the same, with each verb as %s.
func KeyOf(format string) string {
	var key strings.Builder
	for v := range verbs(format) {
		key.WriteString(v.before)
		if v.letter == "%" {
			key.WriteString("%%")
		} else if v.letter != "" {
			key.WriteString("%" + v.index + "s")
		}
	}
	return key.String()
}

func compose(english, format string, args []any) Text {
	encoded := make([]string, len(args))
	next := 0
	for v := range verbs(format) {
		if v.index != "" {
			number, _ := strconv.Atoi(strings.Trim(v.index, "[]"))
			next = max(number, 1) - 1
		}
		if v.letter == "" || v.letter == "%" || next >= len(args) {
			continue
		}
		switch arg := args[next].(type) {
		case error:
			encoded[next] = Of(arg).encode()
		case Texter:
			encoded[next] = arg.Text().encode()
		default:
			encoded[next] = encodeLiteral(fmt.Sprintf("%"+v.flags+v.letter, arg))
		}
		next++
	}
	return Received(english, `{"key":`+quote(KeyOf(format))+`,"args":[`+strings.Join(encoded, ",")+`]}`)
}

// encode returns the text as a Message in JSON.
func (t Text) encode() string {
	var row []string
	for _, s := range t.segments() {
		row = append(row, s.encode()...)
	}
	if len(row) == 1 {
		return row[0]
	}
	return `{"args":[` + strings.Join(row, ",") + `]}`
}

// encode leaves the spaces around a constant, and a constant with no word, out of any key.
func (s segment) encode() (row []string) {
	if s.key != "" {
		return []string{s.key}
	}
	if !strings.ContainsFunc(s.english, unicode.IsLetter) {
		return []string{encodeLiteral(s.english)}
	}
	key := strings.Trim(s.english, " ")
	before, after, _ := strings.Cut(s.english, key)
	if before != "" {
		row = append(row, encodeLiteral(before))
	}
	row = append(row, encodeKey(key))
	if after != "" {
		row = append(row, encodeLiteral(after))
	}
	return row
}

func encodeKey(key string) string { return `{"key":` + quote(key) + `}` }

func encodeLiteral(text string) string { return `{"literal":` + quote(text) + `}` }

func quote(text string) string {
	quoted, _ := json.Marshal(text) // A string always encodes.
	return string(quoted)
}
