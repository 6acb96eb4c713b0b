package orderfile

import (
	"fmt"
	"html"
	"strings"
	"testing"

	utf "golang.org/x/text/encoding/unicode"
)

// styled is a workbook of one order whose style 1 has a number format: a code, or the number of a built-in one.
// The cell goes in the column of the field.
func styled(t testing.TB, format, field, cell string) []byte {
	t.Helper()
	cells := map[string]string{"id": inline("A"), "machine": inline("punch-1"), "recipe": inline("rim-15"), "quantity": five, "due": "<c/>", "customer": "<c/>"}
	cells[field] = cell
	parts := bookParts(`<row>` + cells["id"] + cells["machine"] + cells["recipe"] + cells["quantity"] + cells["due"] + cells["customer"] + `</row></sheetData>`)
	parts[sheetPart] = strings.Replace(parts[sheetPart], "</row>", inline("customer")+"</row>", 1)
	number, builtIn := strings.CutPrefix(format, "built-in ")
	if !builtIn {
		number = "164"
	}
	parts["xl/styles.xml"] = `<styleSheet ` + namespace + `><numFmts><numFmt numFmtId="164" formatCode="` + html.EscapeString(format) + `"/></numFmts>` +
		`<cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="` + number + `"/></cellXfs>` +
		`<dxfs><dxf><numFmt numFmtId="164" formatCode="0%"/></dxf></dxfs></styleSheet>`
	return archive(t, parts)
}

const sheetPart = "xl/worksheets/sheet1.xml"

func styledNumber(value string) string { return `<c s="1"><v>` + value + `</v></c>` }
func styledText(value string) string {
	return `<c s="1" t="inlineStr"><is><t>` + value + `</t></is></c>`
}

func TestTextsAreWhatTheCellShows(t *testing.T) {
	const phone = `[<=9999999]###\-####;\(###\)\ ###\-####`
	for _, c := range []struct{ format, field, cell, want string }{
		{`00\-0000`, "id", styledNumber("270043"), "27-0043"},
		{`00-0000`, "id", styledNumber("43"), "00-0043"},
		{`00\-00`, "id", styledNumber("123456"), "1234-56"},
		{`0000\/0000`, "id", styledNumber("20270044"), "2027/0044"},
		{`000"."000`, "id", styledNumber("1044"), "001.044"},
		{`"OP-"General`, "id", styledNumber("45"), "OP-45"},
		{`"OP-"#`, "id", styledNumber("46"), "OP-46"},
		{`"OP-"@`, "id", styledText("47"), "OP-47"},
		{`"OP-"@`, "id", styledNumber("47"), "OP-47"},
		{`"OP-"0000`, "id", styledText("47"), "47"},
		{`\O\P0;0;"none";"T"@`, "id", styledText("47"), "T47"},
		{`\O\P0;0;"Z"0;"T"@`, "id", styledNumber("0"), "Z0"},
		{`"a;b\"0`, "id", styledNumber("7"), `a;b\7`},
		{`[Blue][$-409]???0_)`, "id", styledNumber("7"), "7"},
		{`[$OP-409]\ 0`, "id", styledNumber("7"), "OP 7"},
		{phone, "id", styledNumber("5551234"), "555-1234"},
		{phone, "id", styledNumber("2125551234"), "(212) 555-1234"},
		{"built-in 3", "id", styledNumber("999"), "999"},
		{"built-in 49", "id", styledNumber("12"), "12"},
		{`"punch-"0`, "machine", styledNumber("1"), "punch-1"},
		{`"RIM-"@`, "recipe", styledText("15"), "rim-15"},
		{`"C"000`, "customer", styledNumber("1.2E+1"), "C012"},
		{`@" S.A."`, "customer", styledText("Sol"), "Sol S.A."},
		{"General", "customer", styledNumber("1.1000000000000001"), "1.1"},
		{`0000\-00\-00`, "due", styledNumber("20270125"), "2027-01-25"},
		{`00\/00\/00`, "due", styledNumber("50527"), "2027-05-05"},
		{"built-in 31", "due", styledNumber("46412"), "2027-01-25"},
	} {
		f := Read(styled(t, c.format, c.field, c.cell), works())
		if f.Faults != nil {
			t.Errorf("%s as %s: %v", c.cell, c.format, f.Faults)
			continue
		}
		o := f.Orders[0]
		if got := map[string]string{"id": o.ID, "machine": o.Machine, "recipe": o.Recipe, "customer": o.Customer, "due": o.Due}[c.field]; got != c.want {
			t.Errorf("%s as %s is the %s %q, want %q", c.cell, c.format, c.field, got, c.want)
		}
	}
}

func TestTextsThatCannotBeReadAsShownAreRefused(t *testing.T) {
	for _, c := range []struct{ format, field, cell, want string }{
		{"built-in 3", "id", styledNumber("1234"), `column A…"#,##0"…as text`},
		{"0.00", "id", styledNumber("12"), `column A…"0.00"`},
		{"0,", "id", styledNumber("12"), "column A…format"},
		{"0%", "id", styledNumber("12"), "column A…format"},
		{"0E+00", "id", styledNumber("12"), "column A…format"},
		{"# ?/?", "id", styledNumber("12"), "column A…format"},
		{"*00", "id", styledNumber("12"), "column A…format"},
		{"[DBNum1]0", "id", styledNumber("12"), "column A…format"},
		{"built-in 5", "id", styledNumber("12"), "column A…format"},
		{"built-in 31", "id", styledNumber("46412"), "column A…a date"},
		{";;;", "customer", styledText("Sol"), "column F…format"},
		{"0", "customer", styledNumber("1.5"), "column F…format"},
		{"d-mmm", "customer", styledNumber("46412"), "column F…a date"},
		{"[h]", "quantity", styledNumber("5"), "column D…a date"},
	} {
		t.Run(c.format, func(t *testing.T) { wantFaults(t, Read(styled(t, c.format, c.field, c.cell), works()), c.want) })
	}
}

var twoOrders = []Order{{ID: "A", Machine: "punch-1", Recipe: "rim-15", Quantity: 5}, {ID: "B", Machine: "punch-1", Recipe: "rim-15", Quantity: 5}}

func orderRow(id string) string { return `<row>` + inline(id) + rimOnPunch + five + `</row>` }

func TestTotalsArePassedOverAndNamed(t *testing.T) {
	book := func(total string) []byte {
		return archive(t, bookParts(orderRow("A")+orderRow("B")+`<row>`+total+`</row></sheetData>`))
	}
	text := func(total string) []byte { return []byte(head + "A,punch-1,rim-15,5\nB,punch-1,rim-15,5\n" + total) }
	for name, data := range map[string][]byte{
		"Excel's subtotal":     book(`<c/>` + inline("punch-1 Total") + `<c/><c><f>SUBTOTAL(9,D2:D3)</f><v>10</v></c>`),
		"any label":            book(`<c/>` + inline("punch-1 Ergebnis") + `<c/><c><f>SUBTOTAL(3,D2:D3)</f><v>2</v></c>`),
		"bare formula":         book(`<c r="D4"><f>SUM(D2,D3)</f><v>10</v></c>`),
		"with no saved result": book(`<c r="D4"><f>SUM(D2:D3)</f></c>`),
		"added by hand":        book(`<c r="D4"><f>D2+D3</f><v>10</v></c>`),
		"subtotal as CSV":      text(",punch-1 Total,,10"),
		"subtotal by id":       text("B Total,,,5"),
		"LibreOffice's":        text(",,rim-15 Resultado,10"),
		"bare sum as CSV":      text(",,,10"),
	} {
		t.Run(name, func(t *testing.T) {
			f := Read(data, works())
			if wantOrders(t, f, twoOrders); len(f.Notes) != 1 || !strings.HasSuffix(f.Notes[0].String(), "in row 4") {
				t.Errorf("the notes are %q", f.Notes)
			}
		})
	}
	if f := Read([]byte(head+"A,punch-1,rim-15,5\n,,,5\nB,punch-1,rim-15,5\n,,,5\n,,,10"), works()); len(f.Orders) != 2 || f.Faults != nil {
		t.Errorf("bare subtotals give %v, %v", f.Orders, f.Faults)
	}
	for name, data := range map[string][]byte{
		"a quantity that is no sum":  text(",,,7"),
		"an order with no recipe":    text("Sol Total,punch-1,,10"),
		"an order with only its id":  text("C,,,10"),
		"an order of a sum, no id":   book(`<c/>` + rimOnPunch + `<c><f>SUM(D2:D3)</f><v>10</v></c>`),
		"an order of a sum, with id": book(inline("C") + `<c r="D4"><f>SUM(H2:H3)</f><v>10</v></c>`),
	} {
		if f := Read(data, works()); len(f.Faults) == 0 || f.Faults[0].Row != 4 {
			t.Errorf("%s gives the faults %v", name, f.Faults)
		}
	}
}

func TestTheSameWorkbookHoweverItIsPacked(t *testing.T) {
	const link = `<Relationship Id="%s" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/%[1]s" Target="%s"/>`
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	same := replace()
	for name, c := range map[string]struct{ name, content func(string) string }{
		"outside xl":   {replace("xl/", ""), replace("xl/", "")},
		"another name": {replace("workbook.xml", "book 2.xml"), replace("xl/workbook.xml", "/xl/book%202.xml")},
		"texts and styles elsewhere": {
			replace("xl/sharedStrings", "texts", "xl/styles", "xl/a/b"),
			replace(`sheet1.xml"/>`, `sheet1.xml"/>`+fmt.Sprintf(link, "sharedStrings", "../texts.xml")+fmt.Sprintf(link, "styles", "./a/b.xml")),
		},
		"capitals":    {strings.ToUpper, same},
		"backslashes": {replace("/", `\`), same},
		"strict": {same, replace("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml",
			"schemas.openxmlformats.org/officeDocument/2006", "purl.oclc.org/ooxml/officeDocument")},
		"prefixes":            {same, replace("</", "</x:", "<", "<x:", "xmlns=", "xmlns:x=")},
		"indented":            {same, replace("><c", ">\r\n\t<c", "><row", ">\n<!-- <row> --><row", `t="s"`, "t = 's' ")},
		"CDATA and entities":  {same, replace("<t>A</t>", "<t><![CDATA[A]]></t>", "punch-1", "punch&#x2D;&#49;", "<t>rim", "<t>_x0072_im")},
		"pronunciation":       {same, replace("punch-1</t>", "punch-1</t><rPh><t>panchi</t></rPh>")},
		"UTF-8 mark":          {same, func(s string) string { return "\ufeff" + `<?xml version="1.0" encoding="UTF-8"?>` + s }},
		"UTF-16":              {same, func(s string) string { return encode(t, utf.UTF16(utf.LittleEndian, utf.UseBOM), s) }},
		"no package relation": {replace("_rels/.rels", "other"), same},
	} {
		t.Run(name, func(t *testing.T) {
			parts := map[string]string{}
			for name, content := range bookParts(orderRow("A") + oneRow(`<c s="3"><v>417</v></c>`, five, "")) {
				parts[c.name(name)] = c.content(content)
			}
			wantOrders(t, Read(archive(t, parts), works()), []Order{twoOrders[0], {ID: "000417", Machine: "punch-1", Recipe: "rim-15", Quantity: 5}})
		})
	}
}

func TestWhatAWorkbookDoesNotShowIsNotImported(t *testing.T) {
	t.Run("a row of no height", func(t *testing.T) {
		rows := strings.Replace(orderRow("A"), "<row>", `<row ht="0" customHeight="1">`, 1)
		wantFaults(t, Read(archive(t, bookParts(rows+"</sheetData>")), works()), "row 2: …--hidden-rows")
	})
	t.Run("a value under a merged cell", func(t *testing.T) {
		rows := oneRow(inline("A"), five, inline("2027-01-25")) + `<mergeCells><mergeCell ref="D7:E7"/></mergeCells>`
		wantOrders(t, Read(archive(t, bookParts(rows)), works()), twoOrders[:1])
	})
	t.Run("the 0 that a program saves for a formula", func(t *testing.T) {
		parts := bookParts(oneRow(`<c><f>"A"&amp;1</f><v>0</v></c>`, five, ""))
		parts["xl/workbook.xml"] = strings.Replace(parts["xl/workbook.xml"], "</sheets>", `</sheets><calcPr fullCalcOnLoad="1"/>`, 1)
		wantFaults(t, Read(archive(t, parts), works()), "column A…no saved result")
	})
}
