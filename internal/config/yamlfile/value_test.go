package yamlfile

import (
	"fmt"
	"testing"
)

func TestTypedValues(t *testing.T) {
	text := func(v Value) (string, bool) { return v.Text() }
	number := func(v Value) (string, bool) { n, ok := v.Number(); return fmt.Sprint(n), ok }
	duration := func(v Value) (string, bool) { d, ok := v.Duration(); return d.String(), ok }
	length := func(v Value) (string, bool) { l, ok := v.List(); return fmt.Sprint(len(l)), ok }
	pairs := func(v Value) (string, bool) { e, ok := v.Entries(); return fmt.Sprint(len(e)), ok }
	const notNumber = ", not a number: write it like 12 or 1.5, with no comma or unit"
	const notDuration = ", not a duration: write it like 500ms, 1.5s or 1h30m"
	for _, tc := range []struct {
		typed       string
		read        func(Value) (string, bool)
		want, fault string
	}{
		{"no", text, "no", ""},
		{"[a]", text, "", "a list, not a single value: write one value after the colon"},
		{"010", number, "10", ""},
		{"'-1.5e2'", number, "-150", ""},
		{"1,5", number, "", `"1,5"` + notNumber},
		{"12mm", number, "", `"12mm"` + notNumber},
		{"NaN", number, "", `"NaN"` + notNumber},
		{"0x1p4", number, "", `"0x1p4"` + notNumber},
		{"1e999", number, "", `"1e999"` + notNumber},
		{"500ms", duration, "500ms", ""},
		{"1.5 s", duration, "1.5s", ""},
		{"1 h 30 m", duration, "1h30m0s", ""},
		{"500", duration, "", `"500", a number with no unit: add ms or s, as in 500ms`},
		{"0", duration, "", `"0", a number with no unit: add ms or s, as in 500ms`},
		{"1 5s", duration, "", `"1 5s"` + notDuration},
		{"soon", duration, "", `"soon"` + notDuration},
		{"[a, b]", length, "2", ""},
		{"{a: b}", length, "", `a mapping, not a list: start each entry with "- "`},
		{"{a: b}", pairs, "1", ""},
		{"a", pairs, "", "a single value, not a mapping: " + writePairs},
	} {
		t.Run(tc.typed, func(t *testing.T) {
			f := mustParse(t, "\nk: "+tc.typed)
			got, ok := tc.read(f.Root().Peek("k"))
			if ok != (tc.fault == "") {
				t.Fatalf("got %s, %v with fault %v", got, ok, f.Err())
			}
			if !ok {
				wantError(t, f.Err(), `f.yaml:2: "k" is `+tc.fault)
			} else if got != tc.want || f.Err() != nil {
				t.Errorf("got %s with fault %v, want %s", got, f.Err(), tc.want)
			}
		})
	}
}

func TestMappingMakesOneFaultOfOneMistake(t *testing.T) {
	for text, want := range map[string]string{
		"size: 1":             `1: missing key "name": add it, as in name: rim`,
		"size: 1\nname:":      `2: "name" has no value: write one, as in name: rim`,
		"size: 1\nanme: a":    `2: unknown key "anme": did you mean "name"?`,
		"NAME: a":             `1: unknown key "NAME": did you mean "name"?`,
		"name: a\nweight: 1":  `2: unknown key "weight": use one of name, size`,
		"- a":                 "1: the file is a list, not a mapping: " + writePairs,
		"size:\nname: [a]":    `2: "name" is a list, not a single value: write one value after the colon`,
		"size: []\nweight: 1": `1: missing key "name": add it, as in name: rim (and 2 more)`,
	} {
		t.Run(text, func(t *testing.T) {
			f := mustParse(t, text)
			m, _ := f.Root().Mapping("name", "size")
			m.Required("name", "rim").Text()
			m.Optional("size").Number()
			wantError(t, f.Err(), "f.yaml:"+want)
		})
	}
}
