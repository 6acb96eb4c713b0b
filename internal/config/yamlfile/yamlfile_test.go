package yamlfile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/goccy/go-yaml/lexer"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// show prints a tree on one line, with the line of each key after an @.
func show(n *node) string {
	var parts []string
	switch n.form {
	case scalar:
		return fmt.Sprintf("%q", n.text)
	case list:
		for _, item := range n.items {
			parts = append(parts, show(item))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case mapping:
		for _, p := range n.pairs {
			parts = append(parts, fmt.Sprintf("%s@%d=%s", p.key, p.line, show(p.value)))
		}
		return "{" + strings.Join(parts, " ") + "}"
	}
	return "null"
}

func mustParse(t *testing.T, text string) *File {
	t.Helper()
	f, err := Parse("f.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if _, typed := errors.AsType[*Error](err); !typed || err.Error() != want {
		t.Errorf("error\n got %v\nwant %s", err, want)
	}
}

func TestEveryWayOfSavingGivesTheSameValuesAndLines(t *testing.T) {
	const text = "# Größe\nsite: a # café\n\nunits:\n  # one\n  - name: \"b\"\n    at: 01\nend: z\n"
	const want = `{site@2="a" units@4=[{name@6="b" at@7="01"}] end@8="z"}`
	encode := func(e encoding.Encoding, s string) string {
		out, err := e.NewEncoder().String(s)
		if err != nil {
			t.Fatal(err)
		}
		return out
	}
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	for name, data := range map[string]string{
		"UTF-8":               text,
		"UTF-8 with BOM":      "\ufeff" + text,
		"UTF-16LE":            encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), crlf),
		"UTF-16BE":            encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM), text),
		"UTF-16LE, no BOM":    encode(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), text),
		"UTF-16BE, no BOM":    encode(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), text),
		"Windows-1252":        encode(charmap.Windows1252, crlf),
		"code page 850":       encode(charmap.CodePage850, text),
		"CRLF":                crlf,
		"CR":                  strings.ReplaceAll(text, "\n", "\r"),
		"Ctrl-Z":              crlf + "\x1a",
		"no last line end":    strings.TrimSuffix(text, "\n"),
		"trailing blanks":     strings.ReplaceAll(text, "\n", " \t \n"),
		"tab before comments": strings.ReplaceAll(text, " #", "\t#"),
		"tab after colons":    strings.ReplaceAll(text, ": ", ":\t"),
		"leading marker":      "--- " + text,
		"closing marker":      text + "...\n",
		"empty next document": text + "---\n# nothing\n",
	} {
		t.Run(name, func(t *testing.T) {
			if got := show(mustParse(t, data).root); got != want {
				t.Errorf("\n got %s\nwant %s", got, want)
			}
		})
	}
}

var spellings = []struct{ name, text, want string }{
	{"an assignment between braces", "a: {b: [c := 1, d]}", `{a@1={b@1=["c := 1" "d"]}}`},
	{"scalars stay text", "[01, no, 0x1F, 1.50, 1e3, True, .inf, 1_000, 12:30, 2026-01-02, 'null', \"a\\u00e9\", 'it''s']",
		`["01" "no" "0x1F" "1.50" "1e3" "True" ".inf" "1_000" "12:30" "2026-01-02" "null" "aé" "it's"]`},
	{"keys stay text", "01: a\n1: b\nno: c\n", `{01@1="a" 1@2="b" no@3="c"}`},
	{"nulls", "a:\nb: ~\nc: null\nd:", `{a@1=null b@2=null c@3=null d@4=null}`},
	{"directive", "%YAML 1.2\n---\na: 1\n", `{a@3="1"}`},
	{"standard tag", "a: !!str 01\nb: 2\n", `{a@1="01" b@2="2"}`},
	{"compact JSON", `{"a":1,"b":[true,"x\/y"],"c":{"d":null}}`, `{a@1="1" b@1=["true" "x/y"] c@1={d@1=null}}`},
	{"JSON with tabs", "{\n\t\"a\": 1,\n\t\"b\": [\n\t\t{\n\t\t\t\"c\": 2\n\t\t}\n\t]\n}\n", `{a@2="1" b@3=[{c@5="2"}]}`},
	{"list level with its key", "a:\n- b: 1\n  c: 2\n- d\ne: 3\n", `{a@1=[{b@2="1" c@3="2"} "d"] e@5="3"}`},
	{"block text", "a: |\n  x\n  \ty\n\nb: >-\n  p\n  q\nc: 1\n", `{a@1="x\n\ty\n" b@5="p q" c@8="1"}`},
	{"text over lines", "a: \"x\n  y\"\nb: 'p\n\n  q'\nc: r\n  s\nd: 1\n", `{a@1="x y" b@3="p\nq" c@6="r s" d@8="1"}`},
	{"alias", "a: &x\n  k: 1\nb: *x\n", `{a@1={k@2="1"} b@3={k@2="1"}}`},
	{"anchor used again", "- &x 1\n- *x\n- &x 2\n- *x\n", `["1" "1" "2" "2"]`},
	{"own key wins a merge", "a: &x {k: 1, l: 2}\nb:\n  k: 3\n  <<: *x\n", `{a@1={k@1="1" l@1="2"} b@2={l@1="2" k@3="3"}}`},
	{"first merge wins", "- &x {k: 1}\n- &y {k: 2, l: 3}\n- <<: [*x, *y]\n", `[{k@1="1"} {k@2="2" l@2="3"} {k@1="1" l@2="3"}]`},
	{"merge in brackets", "- &x {k: 1}\n- {<<: *x, l: 2}\n", `[{k@1="1"} {k@1="1" l@2="2"}]`},
	{"merge as yq writes it", "a: &x {k: 1}\nb:\n  !!merge <<: *x\n  l: 2\n", `{a@1={k@1="1"} b@2={k@1="1" l@4="2"}}`},
}

func TestSpellings(t *testing.T) {
	for _, tc := range spellings {
		t.Run(tc.name, func(t *testing.T) {
			if got := show(mustParse(t, tc.text).root); got != tc.want {
				t.Errorf("\n got %s\nwant %s", got, tc.want)
			}
		})
	}
}

const (
	empty     = "1: the file is empty: check that it is the right file and that it was saved"
	badIndent = "bad indentation: align this line, or the one above, with the other entries at its level"
	brackets  = "brackets or commas do not match: close each [ and {, with a comma between entries"
	notAPair  = `this line is not "key: value": check its indentation, and put a colon and a space after the key`
	second    = "a second document starts here: remove this line, or keep one document to a file"
)

var syntaxFaults = []struct{ name, text, want string }{
	{"empty", "", empty},
	{"only comments", "---\n# nothing\n\n", empty},
	{"tab", "a:\n\tb: 1\n", "2: a tab indents this line: indent with spaces"},
	{"tab after spaces", "a:\n  b: 1\n  \tc: 2\n", "3: a tab indents this line: indent with spaces"},
	{"tab below a value", "a:\n  b: x\n\tc: 2\n", "3: a tab indents this line: indent with spaces"},
	{"tab inside a value", "a: 1\t5s\n", "1: a tab is out of place: use spaces"},
	{"tab before dash", "a:\n\t- b\n", "2: a tab indents this line: indent with spaces"},
	{"no-break indent", "a:\n\u00a0\u00a0b: 1\n", "2: a no-break or other special space indents this line: indent with ordinary spaces"},
	{"no-break after colon", "a: 1\nb:\u00a02\n", "2: a no-break space follows the colon or dash: type an ordinary space there"},
	{"fence", "```yaml\na: 1\n```\n", "1: this line is a Markdown fence, not YAML: remove the ``` lines"},
	{"too little indent", "a:\n    b: 1\n  c: 2\n", "3: " + badIndent},
	{"too much indent", "a:\n  b: 1\n    c: 2\n", "3: " + badIndent},
	{"too much indent after a comment", "a:\n  b: x\n\n  # note\n   c: 2\n", "5: " + badIndent},
	{"dash out of line", "a:\n  - b: 1\n - c: 2\n", "3: " + badIndent},
	{"two colons", "a: 1\nb: c: d\n", `2: a value holds ": ": put the text in quotes, or start the next key on its own line`},
	{"no colon", "a: 1\nb 2\nc: 3\n", "2: " + notAPair},
	{"no space after colon", "a: 1\nb:2\n", "2: " + notAPair},
	{"duplicate key", "a: 1\nb: 2\n'a': 3\n", `3: key "a" is already on line 1: remove one, or put "- " before a new list entry`},
	{"second document", "a: 1\n---\nb: 2\n", "2: " + second},
	{"text after the end", "---\na: 1\n...\nb: 2\n", "3: " + second},
	{"open double quote", "a: 1\nb: \"x\nc: 2\n", "2: a quote is not closed: add the closing quote"},
	{"open single quote", "a: 1\nb: 'x\nc: 2\n", "2: a quote is not closed: add the closing quote"},
	{"open bracket", "a: 1\nb: {c: 2\n", "2: " + brackets},
	{"missing comma", "{\n \"a\": [1]\n \"b\": 2\n}\n", "3: " + brackets},
	{"backslash", `a: "C:\data"`, "1: a backslash in double quotes starts an unknown escape: use single quotes"},
	{"reserved character", "a: @b\n", "1: a value starts with a character that YAML reserves: put the text in quotes"},
	{"percent", "a: 1\nb: %I0.1\n", "2: a value starts with a character that YAML reserves: put the text in quotes"},
	{"curly quotes", "a: 1\nb: “I1”\n", "2: curly quotes do not quote in YAML: use straight quotes, or none"},
	{"no colon above a list", "a: 1\nb\n  - c: 2\n  - d: 3\ne:\n  - f: 4\n", "2: " + notAPair},
	{"tag", "a: !I1\nb: 2\n", `1: "!I1" is a YAML tag: remove it, or put the text in quotes`},
	{"alias before anchor", "a: *x\nb: &x 1\n", `1: alias "*x" has no anchor: put "&x" on a value that ends before this line`},
	{"alias inside itself", "a: &x\n  b: *x\n", `2: alias "*x" has no anchor: put "&x" on a value that ends before this line`},
	{"merge of text", "a: 1\n<<: b\n", `2: "<<" merges only mappings: write <<: *name, where &name marks a mapping`},
	{"null key", "null: 1\n", "1: a key is empty: write a name before the colon, in quotes if it is null"},
	{"code page in a value", "a: 1\nb: caf\xe9\n", "2: \"caf\ufffd\" is not UTF-8: save the file as plain text in UTF-8"},
	{"binary", "PK\x03\x04", "1: control character U+0003 is not text: save the file as plain text in UTF-8"},
}

func TestSyntaxFaults(t *testing.T) {
	for _, tc := range syntaxFaults {
		t.Run(tc.name, func(t *testing.T) {
			_, err := Parse("f.yaml", []byte(tc.text))
			wantError(t, err, "f.yaml:"+tc.want)
		})
	}
}

func TestLimits(t *testing.T) {
	lines := func(n int, line func(i int) string) string {
		var b strings.Builder
		for i := range n {
			b.WriteString(line(i) + "\n")
		}
		return b.String()
	}
	const deep = "values nest more than 32 deep: check the brackets and indentation"
	const long = "a list or mapping has more than 5000 entries: split the file"
	for _, tc := range []struct {
		name  string
		limit int
		text  func(n int) string
		want  string
	}{
		{"bytes", MaxBytes, func(n int) string { return "a: 1" + strings.Repeat(" ", n-4) },
			" the file is larger than 4 MiB: check that it is the right file, or use anchors for what repeats"},
		{"brackets", MaxDepth, func(n int) string { return strings.Repeat("[", n) + strings.Repeat("]", n) }, "1: " + deep},
		{"dashes", MaxDepth, func(n int) string { return strings.Repeat("- ", n) + "a" }, "1: " + deep},
		{"indents", MaxDepth, func(n int) string { return lines(n, func(i int) string { return strings.Repeat(" ", i) + "a:" }) }, "33: " + deep},
		{"keys", MaxEntries, func(n int) string { return lines(n, func(i int) string { return fmt.Sprintf("k%d: 1", i) }) }, "5001: " + long},
		{"items", MaxEntries, func(n int) string { return lines(n, func(int) string { return "- a: 1\n  b: 2" }) }, "10001: " + long},
		{"commas", MaxEntries, func(n int) string { return "[" + strings.Repeat("1,", n-1) + "1]" }, "1: " + long},
		{"aliases that double", 17, func(n int) string {
			return "- &a0 [x]\n" + lines(n-1, func(i int) string { return fmt.Sprintf("- &a%d [*a%d, *a%d]", i+1, i, i) })
		}, "18: the file has more than 500000 values once its aliases are expanded: use fewer aliases within aliases, or split the file"},
	} {
		t.Run(tc.name, func(t *testing.T) {
			mustParse(t, tc.text(tc.limit))
			_, err := Parse("f.yaml", []byte(tc.text(tc.limit+1)))
			wantError(t, err, "f.yaml:"+tc.want)
		})
	}
}

func TestFilesThatWouldCostTooMuchAreRefused(t *testing.T) {
	const many = "the file has more than 200000 keys, values, marks and blank lines: check that it is the right file, or use anchors for what repeats"
	for name, tc := range map[string]struct{ text, want string }{
		"values":      {strings.Repeat("- ["+strings.Repeat("1,", 99)+"1]\n", 1000), "991: " + many},
		"blank lines": {"a: 1" + strings.Repeat("\n", 200_000), "199999: " + many},
		"marks in a quote that seems to be a comment": {"- \"\n# \"" + strings.Repeat("]", 200_000), "2: " + many},
		"a run of <": {"a: 1\nb: " + strings.Repeat("<", 33), "2: there are more than 32 < in a row: remove them"},
		"aliases of a long text": {"- &a " + strings.Repeat("x", 64_000) + "\n" + strings.Repeat("- *a\n", 500),
			"500: the file has more than 500000 values once its aliases are expanded: use fewer aliases within aliases, or split the file"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := Parse("f.yaml", []byte(tc.text))
			wantError(t, err, "f.yaml:"+tc.want)
		})
	}
}

func TestLongKeysAndGapsAreRead(t *testing.T) {
	key, gap := strings.Repeat("k", 100), strings.Repeat("\n", 30)
	got := show(mustParse(t, key+": &"+key+" |\n  "+key+gap+"# "+strings.Repeat("<[", 40)+"\nb: *"+key+gap).root)
	if want := fmt.Sprintf(`{%[1]s@1="%[1]s\n" b@33="%[1]s\n"}`, key); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

func TestReadingStopsAtTheLimitOnFaults(t *testing.T) {
	f := mustParse(t, strings.Repeat("- x: 1\n", 2000))
	rows, _ := f.Root().List()
	for _, row := range rows {
		row.Mapping("name")
	}
	wantError(t, f.Err(), `f.yaml:1: unknown key "x": use one of name (and 1000 more)`)
	if e, _ := errors.AsType[*Error](f.Err()); e.Faults[len(e.Faults)-1].Cause != "reading stopped after 1000 faults" {
		t.Errorf("the last fault is %v", e.Faults[len(e.Faults)-1])
	}
}

func TestRead(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "f.yaml")
	_, err := Read(path)
	wantError(t, err, path+": no such file: check the path")
	_, err = Read(dir)
	wantError(t, err, dir+": this is a directory: give the path of a YAML file")

	if err := os.WriteFile(path, []byte("a: 1\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	f, err := Read(path)
	if err != nil {
		t.Fatal(err)
	}
	if got := show(f.root); got != `{a@1="1"}` || f.File != path {
		t.Errorf("read %s from %s", got, f.File)
	}

	if err := os.Truncate(path, 2*MaxBytes); err != nil {
		t.Fatal(err)
	}
	_, err = Read(path)
	wantError(t, err, path+": the file is larger than 4 MiB: check that it is the right file, or use anchors for what repeats")
}

func FuzzParse(f *testing.F) {
	for _, tc := range append(spellings, syntaxFaults...) {
		f.Add([]byte(tc.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Parse("f.yaml", data)
		if err == nil {
			if file.Root().Line() < 1 {
				t.Errorf("the root is on line %d", file.Root().Line())
			}
			// A recipe is checked from its file, and stored from its Text.
			if again, err := Parse("f.yaml", []byte(file.Text)); err != nil || show(again.root) != show(file.root) {
				t.Errorf("the text %q reads otherwise than the file: %v", file.Text, err)
			}
			return
		}
		e, typed := errors.AsType[*Error](err)
		if !typed || e.Faults[0].Remedy == "" || strings.ContainsAny(err.Error(), "\r\n") {
			t.Errorf("not one typed line with a remedy: %q", err)
		}
	})
}

// FuzzTokenCount wants the estimate that bounds the lexer's memory to be at least half of what the lexer makes.
func FuzzTokenCount(f *testing.F) {
	for _, tc := range append(spellings, syntaxFaults...) {
		f.Add([]byte(tc.text))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		text, _ := decode(data)
		var count tokenCount
		for line := range strings.SplitSeq(text, "\n") {
			count.add(line)
		}
		// The lexer panics on some broken input, which parse reports.
		defer func() { _ = recover() }()
		if made := len(lexer.Tokenize(text + "\n")); made > 2*int(count) {
			t.Errorf("%q has %d tokens, not %d", text, made, count)
		}
	})
}

func BenchmarkRefuse(b *testing.B) {
	for name, filler := range map[string]string{
		"brackets": "[", "dashes": "- ", "blank lines": "\n", "comments": "#\n", "commas": "[1,", "anchors": "&a ", "less": "<", "reserved": "@",
	} {
		b.Run(name, func(b *testing.B) {
			data := []byte(strings.Repeat(filler, MaxBytes/len(filler)))
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Parse("f.yaml", data); err == nil {
					b.Fatal("the file is accepted")
				}
			}
		})
	}
}
