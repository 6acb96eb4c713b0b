package expression_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/sdk/logic"
)

// bench has the names that the tests use.
type bench struct {
	*expression.Scope

	report       yamlfile.Report
	history      logic.History
	a, b, gauged float64
}

func newBench() *bench {
	b := &bench{a: 1, gauged: 12}
	b.Scope = expression.NewScope(b.report.Add, &b.history)
	b.Define("a", 1, expression.Condition(logic.On("a", &b.a)))
	b.Define("order", 1, expression.Condition(logic.On("order", &b.b)))
	b.Define("depth", 1, expression.Number(logic.Reading("depth", &b.gauged), "mm"))
	b.Define("ram.dwell", 1, expression.Constant(0.1, expression.Seconds, "ram.dwell"))
	return b
}

func read(text string) (e expression.Expr, err error) {
	file, err := yamlfile.Parse("", []byte(strconv.Quote(text)))
	if err != nil {
		return e, err
	}
	e.Read(file.Root())
	return e, file.Err()
}

func (b *bench) value(text string) (expression.Value, error) {
	e, err := read(text)
	if err != nil {
		return expression.Value{}, err
	}
	v := b.Value(e)
	return v, b.report.Err()
}

func TestValues(t *testing.T) {
	for text, want := range map[string]string{
		"1 + 2 * 3": "7", "(1 + 2) * 3": "9", "8 / 4 / 2": "1", "8 - 4 - 2": "2", "-2 * -depth": "24 mm", "2--1": "3", ".5": "0.5",
		"300ms": "0.3 s", "1.5 min": "90 s", "2h": "7200 s", "ram.dwell + 0.2s": "0.3 s", "4 s/2": "2 s",
		"depth * depth * 2 N/mm²": "288 N", "depth / 4 mm": "3", "1 / 4s": "0.25 1/s", "6 N·m / 2 m": "3 N", "50 %": "50 %", "depth\u00a0+ 1\u00a0mm": "13 mm",
		"abs(2 mm - depth)": "10 mm", "min(depth, 3 mm)": "3 mm", "max(0, depth)": "12 mm",
		"a or order and not a": "true", "(a or order) and not a": "false", "not not a": "true", "not depth > 20 mm": "true",
		"depth > 0 and a": "true", "0 < 1 or order": "true", "depth = 12 mm": "true", "depth == 12mm": "true", "depth <> 12 mm": "false",
		"depth != 11 mm": "true", "depth <= 12 mm": "true", "depth < 12 mm": "false", "depth >= 12 mm": "true",
	} {
		v, err := newBench().value(text)
		got := strings.TrimSpace(fmt.Sprint(v.Float(), " ", v.Unit))
		if v.IsCondition() {
			got = strconv.FormatBool(v.Condition.Holds())
		}
		if err != nil || got != want {
			t.Errorf("%s is %s, not %s: %v", text, got, want, err)
		}
	}
}

func TestMistakes(t *testing.T) {
	for text, want := range map[string]string{
		"dept > 1 mm":                   `unknown name "dept": did you mean "depth"?`,
		"ram.down":                      `unknown name "ram.down": use one of ram.dwell`,
		"depth > 1":                     `">" has a number in mm and a plain number: give both the same unit, as in 2 mm`,
		"depth + 1 m":                   `"+" has a number in mm and a number in m`,
		"ram.dwell > 2 mm":              "has a time and a number in mm",
		"a and depth":                   `"and" needs a condition and has a number in mm`,
		"not depth":                     `"not" needs a condition`,
		"a + 1":                         `"+" needs a number and has a condition`,
		"a && order":                    "join conditions with and, or and not",
		"a AND order":                   "join conditions with and, or and not",
		"NOT a":                         "join conditions with and, or and not",
		"!a":                            "join conditions with and, or and not",
		"1,5s":                          "write a number with a decimal point",
		"(a or order":                   "ends too soon",
		"a and":                         "ends too soon",
		"1 < 2 < 3":                     `cannot be read from "< 3" on`,
		"1e3":                           "write it in digits alone",
		"1 / 0":                         "division by 0",
		"mix(1, 2)":                     `there is no function "mix"`,
		"max(1)":                        "write max(NUMBER, NUMBER)",
		"on_delay(a, 2)":                "the delay is a plain number, not a time",
		"rising(depth)":                 `"rising" needs a condition`,
		strings.Repeat("9", 400):        "a number is too large",
		strings.Repeat("a or ", 250):    "1249 bytes long",
		strings.Repeat("1+", 200) + "1": "more than 200 names and numbers",
		strings.Repeat("(", 17) + "a))": "nest more than 16 deep",
	} {
		if _, err := newBench().value(text); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), " more)") {
			t.Errorf("%.40s: got %v, want one fault with %q", text, err, want)
		}
	}
}

func TestTermsCannotLoopOrMultiply(t *testing.T) {
	for want, term := range map[string]func(i int) string{
		"depends on itself":               func(i int) string { return fmt.Sprintf("t%d", (i+1)%3) },
		"terms nest more than 16 deep":    func(i int) string { return fmt.Sprintf("t%d", i+1) },
		"more than 200 names and numbers": func(i int) string { return []string{fmt.Sprintf("t%d and t%[1]d", i+1), "a"}[min(i/12, 1)] },
	} {
		b := newBench()
		for i := range 40 {
			e, _ := read(term(i))
			b.DefineLater(fmt.Sprintf("t%d", i), 1, func() expression.Value { return b.Value(e) })
		}
		if _, err := b.value("t0"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDelaysAndEdges(t *testing.T) {
	for text, want := range map[string]string{"on_delay(a, 20ms)": "0000100", "rising(a)": "0010001", "falling(a)": "0100010"} {
		b, got := newBench(), ""
		v, _ := b.value(text)
		for scan, level := range []float64{1, 0, 1, 1, 1, 0, 1} {
			b.a = level
			b.history.Update(time.Duration(scan) * 10 * time.Millisecond)
			got += map[bool]string{false: "0", true: "1"}[v.Condition.Holds()]
		}
		if got != want {
			t.Errorf("%s gives %s, not %s", text, got, want)
		}
	}
}

func FuzzAnyTextIsAValueOrAFault(f *testing.F) {
	for _, seed := range []string{"not a or on_delay(depth >= 2 mm * (1 + 2), 3ms)", "max(-depth / 0, 1 N/mm2)"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if v, err := newBench().value(text); (err != nil) != v.Faulty() {
			t.Errorf("the value is %+v, and the error %v", v, err)
		}
	})
}
