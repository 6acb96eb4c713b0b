package orderfile

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"html"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"

	"github.com/taktworks/takt/internal/config/order"
)

// checkRead holds any file to this: either it has faults of one line each, or orders that the server would take.
func checkRead(t *testing.T, data []byte) {
	options := works()
	f := Read(data, options)
	for _, fault := range f.Faults {
		if fault.Reason == "" || strings.ContainsAny(fault.Error(), "\n\r\x1b") {
			t.Errorf("the fault %q is not one line", fault.Error())
		}
	}
	if f.Faults != nil {
		return
	}
	if len(f.Orders) == 0 {
		t.Error("there is neither an order nor a fault")
	}
	seen := map[string]bool{"": true}
	for _, o := range f.Orders {
		if faults := order.Check(options.Plant, o.Request()); faults != nil || seen[o.ID] {
			t.Errorf("%+v passed, with the faults %v or a repeated id", o, faults)
		}
		seen[o.ID] = true
	}
}

func FuzzText(f *testing.F) {
	for _, text := range []string{plain, spanish, plainJSON, "sep=,\n" + plain, `{"orders":` + plainJSON + "}", plain + ",,,1500\n",
		encode(f, utf.UTF16(utf.LittleEndian, utf.UseBOM), spanish), encode(f, charmap.Windows1252, spanish)} {
		f.Add([]byte(text))
	}
	f.Fuzz(checkRead)
}

func FuzzCells(f *testing.F) {
	f.Add("1.200,00", "25 de enero de 2027", "alta")
	f.Add("12,000 pcs", "2027-01-25T23:00:00-05:00", "7")
	f.Fuzz(func(t *testing.T, quantity, due, priority string) {
		checkRead(t, []byte("id\tmachine\trecipe\tquantity\tdue\tpriority\nA\tpunch-1\trim-15\t"+quantity+"\t"+due+"\t"+priority))
	})
}

// FuzzWorkbook changes one part at a time, since a changed archive only fails its checksum.
func FuzzWorkbook(f *testing.F) {
	rows := oneRow(`<c s="4"><v>12</v></c>`, five, `<c s="2"><f>A1</f><v>46412</v></c>`) + `<mergeCells><mergeCell ref="B7:B9"/></mergeCells>`
	for name, content := range bookParts(rows) {
		f.Add(name, content)
	}
	f.Fuzz(func(t *testing.T, name, content string) {
		if parts := bookParts(rows); parts[name] != "" {
			parts[name] = content
			checkRead(t, archive(t, parts))
		}
	})
}

// FuzzArchive is for the zip archive itself.
func FuzzArchive(f *testing.F) {
	f.Add(archive(f, bookParts(orderRow("A")+"</sheetData>")))
	f.Fuzz(checkRead)
}

// FuzzEveryFormatAgrees writes one order with the standard library's writers, and wants the same from each file.
func FuzzEveryFormatAgrees(f *testing.F) {
	f.Add("0042", "1.200", `Ferretería "León", S.A.`)
	f.Add("A & <B>", "5 pcs", "two\nlines")
	f.Add("Total", "x", " ")
	f.Fuzz(func(t *testing.T, id, quantity, customer string) {
		// XML has no control characters, and each format has one escape that the writers do not know of.
		all := id + " " + quantity + " " + customer
		if !utf8.ValidString(all) || strings.ContainsFunc(all, func(r rune) bool { return r < ' ' && r != '\n' }) ||
			strings.Contains(all, "_x") || strings.Contains(all, `="`) {
			t.Skip()
		}
		var text bytes.Buffer
		list, err := json.Marshal([]map[string]string{{"id": id, "machine": "punch-1", "recipe": "rim-15", "quantity": quantity, "customer": customer}})
		if err := errors.Join(err, csv.NewWriter(&text).WriteAll([][]string{
			{"id", "machine", "recipe", "quantity", "customer"}, {id, "punch-1", "rim-15", quantity, customer},
		})); err != nil {
			t.Fatal(err)
		}
		parts := bookParts(oneRow(inline(html.EscapeString(id)), inline(html.EscapeString(quantity)), inline(html.EscapeString(customer))))
		parts[sheetPart] = strings.Replace(parts[sheetPart], "due", "customer", 1)
		var read []Order
		for _, data := range [][]byte{text.Bytes(), list, archive(t, parts)} {
			file := Read(data, works())
			if len(file.Orders) != 1 {
				t.Fatalf("%q gives %v, %v", data, file.Orders, file.Faults)
			}
			file.Orders[0].Row = 0
			read = append(read, file.Orders[0])
		}
		if read[0] != read[1] || read[0] != read[2] {
			t.Errorf("CSV, JSON and xlsx give %+v", read)
		}
	})
}

// FuzzNumberFormat wants a number's digits all shown, in their order, by any format that has a place for one.
func FuzzNumberFormat(f *testing.F) {
	for _, code := range []string{`00\-0000`, `"OP-"General`, `[<=99]#;[Red]\(??\) 0_)`, `#,##0.00`, `0;;;"T"@`, `[$€-407]* 0`} {
		f.Add(code, uint32(270043))
	}
	f.Fuzz(func(t *testing.T, code string, n uint32) {
		format, digits := parseFormat(code), strconv.FormatUint(uint64(n), 10)
		shown, ok := format.showNumber(digits)
		section, _ := format.sectionFor(float64(n))
		if !ok || n == 0 || !strings.ContainsAny(section.layout, digitPlaces+string(wholeNumber)) {
			return
		}
		rest := shown
		for _, digit := range digits {
			if _, rest, ok = strings.Cut(rest, string(digit)); !ok {
				t.Fatalf("%q shows %s as %q", code, digits, shown)
			}
		}
	})
}

// FuzzXML wants the same elements, attributes and text as encoding/xml gives, from whatever both accept.
func FuzzXML(f *testing.F) {
	for _, content := range bookParts(orderRow("A") + "</sheetData>") {
		f.Add(content)
	}
	f.Add(`<?xml version="1.0"?><x:a xmlns:x="y" x:b = 'c>&quot;'><!-- <d> -->e&#233;&#x41;<![CDATA[<f>&]]><g /></x:a >`)
	f.Fuzz(func(t *testing.T, content string) {
		// A line end is a space to the reader, however it is written.
		want, err := standardTokens(content)
		if err != nil || strings.Contains(content, "\r") {
			t.Skip()
		}
		got, err := ownTokens(content)
		if errors.Is(err, errDamaged) && len(content) < maxNameBytes || err == nil && !slices.Equal(got, want) {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	})
}

func standardTokens(content string) (tokens []string, err error) {
	for decoder := xml.NewDecoder(strings.NewReader(content)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return tokens, nil
		} else if err != nil {
			return nil, err
		}
		var names []xml.Name
		switch token := token.(type) {
		case xml.StartElement:
			tokens, names = append(tokens, "<"+token.Name.Local), append(names, token.Name)
			for _, a := range token.Attr {
				tokens, names = append(tokens, "="+a.Value), append(names, a.Name)
			}
		case xml.EndElement:
			tokens = append(tokens, ">")
		case xml.CharData:
			tokens = append(tokens, "'"+string(token))
		case xml.Directive:
			return nil, errors.New("a workbook has no directives")
		}
		if slices.ContainsFunc(names, func(n xml.Name) bool { return strings.Contains(n.Local, ":") }) {
			return nil, errors.New("a name has a stray colon")
		}
	}
}

func ownTokens(content string) (tokens []string, err error) {
	x := xmlReader{window: newWindow(nil)}
	for x.begin(strings.NewReader(content)); ; {
		switch x.next() {
		case noToken:
			return tokens, x.fault
		case startTag:
			tokens = append(tokens, "<"+string(x.name))
			for _, a := range x.attributes {
				tokens = append(tokens, "="+string(x.unescape(nil, a.value)))
			}
		case endTag:
			tokens = append(tokens, ">")
		case escapedText:
			tokens = append(tokens, "'"+string(x.unescape(nil, x.chars)))
		case literalText:
			tokens = append(tokens, "'"+string(x.chars))
		}
	}
}
