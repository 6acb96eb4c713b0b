package yamlfile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/taktworks/takt/sdk/decimal"
	"github.com/taktworks/takt/sdk/phrase"
)

// Value is one value of a File. A method that cannot read it as asked records a fault and
// returns false; for an absent value it just returns false, so one mistake makes one fault.
type Value struct {
	report *Report
	node   *node
	// label is what messages call the value.
	label string
	line  int
}

// Line returns the line of the value's key, or of the value itself in a list.
func (v Value) Line() int { return v.line }

// Present reports whether there is a value: a key that is left out, empty or null has none.
func (v Value) Present() bool { return v.node != nil && v.node.form != null }

// IsMapping reports whether the value has keys, for a place that takes a short and a long form.
func (v Value) IsMapping() bool { return v.node != nil && v.node.form == mapping }

// IsList is IsMapping for a list.
func (v Value) IsList() bool { return v.node != nil && v.node.form == list }

// Refuse records a fault at the value's line.
func (v Value) Refuse(cause, remedy string) { v.report.Add(v.line, cause, remedy) }

// RefuseTyped is Refuse for a value that people also type into a form, whose fault is therefore translated.
func (v Value) RefuseTyped(cause, remedy phrase.Text) {
	v.report.add(Fault{File: v.report.File, Line: v.line, Cause: cause.String(), Remedy: remedy.String(), causeKey: cause.Key()})
}

func (v Value) is(want form, remedy string) bool {
	if v.node == nil || v.report.full() {
		return false
	}
	if v.node.form != want {
		v.Refuse(fmt.Sprintf("%s is %s, not %s", v.label, v.node.form, want), remedy)
		return false
	}
	return true
}

// List returns the entries of a list.
func (v Value) List() ([]Value, bool) {
	if !v.is(list, `start each entry with "- "`) {
		return nil, false
	}
	values := make([]Value, len(v.node.items))
	label := "an entry of " + v.label
	for i, item := range v.node.items {
		values[i] = Value{report: v.report, node: item, label: label, line: item.line}
	}
	return values, true
}

// Text returns a single value as it was typed: 01 and no stay that text, quoted or not.
func (v Value) Text() (string, bool) {
	if !v.is(scalar, "write one value after the colon") {
		return "", false
	}
	return v.node.text, true
}

// Number returns a finite decimal number. A leading zero does not make it octal.
func (v Value) Number() (float64, bool) {
	text, ok := v.Text()
	if !ok {
		return 0, false
	}
	text = strings.TrimSpace(text)
	n, err := strconv.ParseFloat(text, 64)
	if err != nil || !decimal.Plain(text) {
		v.Refuse(fmt.Sprintf("%s is %s, not a number", v.label, Quote(text)), "write it like 12 or 1.5, with no comma or unit")
		return 0, false
	}
	return n, true
}

// Bool returns true or false, which may also be written yes or no.
func (v Value) Bool() (value, ok bool) {
	text, ok := v.Text()
	switch word := strings.ToLower(strings.TrimSpace(text)); {
	case word == "true" || word == "yes":
		return true, true
	case ok && word != "false" && word != "no":
		v.Refuse(fmt.Sprintf("%s is %s", v.label, Quote(text)), "write true or false")
		return false, false
	}
	return false, ok
}

// Whole returns a whole number within limits. It may be hexadecimal, as in 0x1F.
func (v Value) Whole(least, most int) (int, bool) {
	text, ok := v.Text()
	if !ok {
		return 0, false
	}
	digits, hex := strings.CutPrefix(strings.ToLower(strings.TrimSpace(text)), "0x")
	base := 10
	if hex {
		base = 16
	}
	n, err := strconv.ParseInt(digits, base, 32)
	if err != nil || int(n) < least || int(n) > most {
		v.Refuse(fmt.Sprintf("%s is %s", v.label, Quote(text)), fmt.Sprintf("write a whole number from %d to %d", least, most))
		return 0, false
	}
	return int(n), true
}

// Choice returns which of some words the value is, in any letter case.
func (v Value) Choice(words ...string) (int, bool) {
	text, ok := v.Text()
	i := slices.Index(words, strings.ToLower(strings.TrimSpace(text)))
	if ok && i < 0 {
		v.Refuse(fmt.Sprintf("%s is %s", v.label, Quote(text)), Suggest(text, words))
	}
	return max(i, 0), i >= 0
}

// Duration returns a length of time such as 500ms, 1.5 s or 1h30m.
func (v Value) Duration() (time.Duration, bool) {
	text, ok := v.Text()
	if !ok {
		return 0, false
	}
	text = strings.TrimSpace(text)
	if decimal.Plain(text) {
		v.Refuse(fmt.Sprintf("%s is %s, a number with no unit", v.label, Quote(text)), "add ms or s, as in 500ms")
		return 0, false
	}
	d, err := time.ParseDuration(strings.Join(strings.Fields(text), ""))
	if err != nil || splitNumber.MatchString(text) {
		v.Refuse(fmt.Sprintf("%s is %s, not a duration", v.label, Quote(text)), "write it like 500ms, 1.5s or 1h30m")
		return 0, false
	}
	return d, true
}

// splitNumber keeps "1 5s" from reading as 15s.
var splitNumber = regexp.MustCompile(`[\d.][\s\pZ]+[\d.]`)
