package orderfile

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

const namespace = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`

func archive(t testing.TB, parts map[string]string) []byte {
	t.Helper()
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for name, content := range parts {
		part, err := w.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		fmt.Fprint(part, content)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// bookParts is a workbook with a header in row 1, followed by the XML given. Its styles are
// 1 a built-in date, 2 LibreOffice's date, 3 six digits, 4 a prefix and four digits, and 5 "days" after a number.
func bookParts(rest string) map[string]string {
	const relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	rels := func(kind, target string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="rId1" Type="` +
			relations + "/" + kind + `" Target="` + target + `"/></Relationships>`
	}
	return map[string]string{
		"_rels/.rels":                rels("officeDocument", "xl/workbook.xml"),
		"xl/_rels/workbook.xml.rels": rels("worksheet", "worksheets/sheet1.xml"),
		"xl/workbook.xml": `<workbook ` + namespace + ` xmlns:r="` + relations + `"><workbookPr date1904="false"/>` +
			`<sheets><sheet name="Plan" sheetId="1" state="visible" r:id="rId1"/></sheets></workbook>`,
		"xl/sharedStrings.xml": `<sst ` + namespace + `><si><t>punch-1</t></si><si><r><t>rim</t></r><r><rPr><b/></rPr><t>-15</t></r></si></sst>`,
		"xl/styles.xml": `<styleSheet ` + namespace + `><numFmts><numFmt numFmtId="164" formatCode="General"/><numFmt numFmtId="165" formatCode="dd/mm/yy"/>` +
			`<numFmt numFmtId="166" formatCode="000000"/><numFmt numFmtId="167" formatCode="&quot;OP&quot;\-0000"/>` +
			`<numFmt numFmtId="168" formatCode="[Red]#,##0 &quot;days&quot;"/></numFmts><cellXfs><xf numFmtId="164"/><xf numFmtId="14"/>` +
			`<xf numFmtId="165"/><xf numFmtId="166"/><xf numFmtId="167"/><xf numFmtId="168"/></cellXfs></styleSheet>`,
		"xl/worksheets/sheet1.xml": `<worksheet ` + namespace + `><sheetData><row r="1">` +
			inline("id") + inline("machine") + inline("recipe") + inline("quantity") + inline("due") + `</row>` + rest + `</worksheet>`,
	}
}

func inline(text string) string { return `<c t="inlineStr"><is><t>` + text + `</t></is></c>` }

const (
	rimOnPunch = `<c t="s"><v>0</v></c><c t="s"><v>1</v></c>`
	five       = `<c><v>5</v></c>`
)

func oneRow(id, quantity, due string) string {
	return `<row r="7">` + id + rimOnPunch + quantity + due + `</row></sheetData>`
}

func TestWorkbookCells(t *testing.T) {
	a := inline("A")
	for _, c := range []struct{ id, quantity, due, want string }{
		{`<c s="3"><v>417</v></c>`, five, `<c s="1"><v>46412</v></c>`, "000417 5 2027-01-25"},
		{`<c s="4" t="n"><v>12</v></c>`, `<c s="5"><v>12000</v></c>`, `<c s="2" t="n"><v>46412.99</v></c>`, "OP-0012 12000 2027-01-25"},
		{`<c><v>1.23456789012E+11</v></c>`, `<c><f>0.1*12000</f><v>1199.9999999999998</v></c>`, `<c><v>46412</v></c>`, "123456789012 1200 2027-01-25"},
		{`<c t="str"><f>"A"&amp;1</f><v>A1</v></c>`, inline("1.200"), `<c t="str"><f>""</f><v></v></c>`, "A1 1200 "},
		{inline("A_x000D_"), five, `<c t="d"><v>2027-01-25T00:00:00</v></c>`, "A 5 2027-01-25"},
		{a, five, `<c><v>20270125</v></c>`, "A 5 2027-01-25"},
	} {
		f := Read(archive(t, bookParts(oneRow(c.id, c.quantity, c.due))), works())
		if f.Faults != nil || fmt.Sprintf("%s %d %s", f.Orders[0].ID, f.Orders[0].Quantity, f.Orders[0].Due) != c.want {
			t.Errorf("got %v, %v; want %s", f.Orders, f.Faults, c.want)
		}
	}
	for _, c := range []struct{ id, quantity, due, want string }{
		{a, `<c><v>1.2</v></c>`, "", "row 7, column D…1.2"},
		{a, `<c s="2"><v>46412</v></c>`, "", "column D…a date"},
		{`<c s="1"><v>46412</v></c>`, five, "", "column A…a date"},
		{`<c><v>1.2345678901234501E+18</v></c>`, five, "", "column A…15 digits"},
		{a, `<c t="b"><v>1</v></c>`, "", "column D…TRUE"},
		{a, five, `<c t="e"><f>1/0</f><v>#DIV/0!</v></c>`, "column E…#DIV/0!"},
		{a, five, `<c><f>TODAY()</f><v/></c>`, "column E…no saved result"},
		{a, five, `<c s="1"><v>12</v></c>`, "column E…2000 to 2199"},
		{a, five, `<c t="s"><v>2</v></c>`, "damaged"},
		{a, five, `<c r="A7"><v>2</v></c>`, "damaged"},
		{a, five, `</row><row><c>`, "damaged"},
	} {
		wantFaults(t, Read(archive(t, bookParts(oneRow(c.id, c.quantity, c.due))), works()), c.want)
	}
}

func TestThe1904DateSystem(t *testing.T) {
	parts := bookParts(oneRow(inline("A"), five, `<c s="1"><v>44950</v></c>`))
	parts["xl/workbook.xml"] = strings.Replace(parts["xl/workbook.xml"], `"false"`, `"1"`, 1)
	wantOrders(t, Read(archive(t, parts), works()), []Order{{ID: "A", Machine: "punch-1", Recipe: "rim-15", Quantity: 5, Due: "2027-01-25"}})
}

func TestDatesThatASpreadsheetMayHaveSwapped(t *testing.T) {
	for serial, notes := range map[string]int{"46448": 1, "46412": 0} { // 2 March and 25 January
		rows := `<row>` + inline("B") + rimOnPunch + five + inline("25/01/2027") + `</row>` + oneRow(inline("A"), five, `<c s="1"><v>`+serial+`</v></c>`)
		if f := Read(archive(t, bookParts(rows)), works()); len(f.Notes) != notes || f.Faults != nil {
			t.Errorf("%s gives %q, %v", serial, f.Notes, f.Faults)
		}
	}
}

func TestMergedCells(t *testing.T) {
	rows := `<row>` + inline("A") + rimOnPunch + five + inline("2027-01-25") + `</row><row>` + inline("B") + `<c/><c t="s"><v>1</v></c>` + five + `</row></sheetData>`
	merged := func(areas string) *File {
		return Read(archive(t, bookParts(rows+`<mergeCells><mergeCell ref="B2:B3"/><mergeCell ref="`+areas+`"/></mergeCells>`)), works())
	}
	wantOrders(t, merged("E2:E9"), []Order{
		{ID: "A", Machine: "punch-1", Recipe: "rim-15", Quantity: 5, Due: "2027-01-25"},
		{ID: "B", Machine: "punch-1", Recipe: "rim-15", Quantity: 5, Due: "2027-01-25"},
	})
	wantFaults(t, merged("D2:D3"), "row 3, column D…merged")
}

func TestALongSheetKeepsTheColumnsOfAMergedHeader(t *testing.T) {
	const n = 2 * maxHeaderRow
	parts := bookParts(numbered(`<row>`+inline("A-%d")+rimOnPunch+five+inline("2027-01-25")+inline("x")+`</row>`, n) + `</sheetData>` +
		`<mergeCells><mergeCell ref="A1:A2"/><mergeCell ref="B1:C1"/><mergeCell ref="D1:D2"/><mergeCell ref="E1:E2"/></mergeCells>`)
	parts[sheetPart] = strings.NewReplacer(inline("machine")+inline("recipe"), inline("product")+"<c/>",
		inline("due")+"</row>", inline("due")+"</row><row><c/>"+inline("machine")+inline("recipe")+"</row>").Replace(parts[sheetPart])
	f := Read(archive(t, parts), works())
	want := Order{Row: n + 2, ID: fmt.Sprint("A-", n-1), Machine: "punch-1", Recipe: "rim-15", Quantity: 5, Due: "2027-01-25"}
	if len(f.Orders) != n || f.Orders[n-1] != want || f.Faults != nil || fmt.Sprint(f.Ignored) != "[F (no header)]" {
		t.Errorf("got %d orders, the faults %v, and %q ignored", len(f.Orders), f.Faults, f.Ignored)
	}
}

func TestSheetsAndHiddenRows(t *testing.T) {
	book := excelize.NewFile()
	must := func(errs ...error) {
		t.Helper()
		if err := errors.Join(errs...); err != nil {
			t.Fatal(err)
		}
	}
	read := func(sheet string, hidden HiddenRows) *File {
		t.Helper()
		data, err := book.WriteToBuffer()
		must(err)
		// excelize writes a row twice if it is changed after a save.
		book, err = excelize.OpenReader(bytes.NewReader(data.Bytes()))
		must(err)
		options := works()
		options.Sheet, options.HiddenRows = sheet, hidden
		return Read(data.Bytes(), options)
	}
	must(book.SetCellStr("Sheet1", "B9", "Notes on the machine"))
	for _, sheet := range []string{"Old", "Plan"} {
		_, err := book.NewSheet(sheet)
		must(err, book.SetSheetRow(sheet, "B3", &[]string{"Orden", "Máquina", "Receta", "Cantidad", "Entrega", "Prioridad", "Cliente"}),
			book.SetSheetRow(sheet, "B4", &[]any{"A-1", "punch-1", "rim-15", 1200, time.Date(2027, 1, 25, 0, 0, 0, 0, time.UTC), 30, "Talleres Muñoz"}))
	}
	must(book.SetSheetRow("Plan", "B6", &[]any{"0042", "coiler-1", "bph-02", 300, "3 feb 2027", nil, "Ferretería León, S.A."}))
	wantFaults(t, read("", ""), `"Old", "Plan"…--sheet`)
	wantOrders(t, read("plan", ""), plainOrders)
	must(book.SetSheetVisible("Old", false))
	wantOrders(t, read("", ""), plainOrders)
	wantOrders(t, read("Old", ""), plainOrders[:1])
	wantFaults(t, read("Week", ""), `no such sheet…"Old" (hidden)`)

	must(book.SetRowVisible("Plan", 6, false))
	wantFaults(t, read("", ""), "row 6: …--hidden-rows")
	wantOrders(t, read("", IncludeHidden), plainOrders)
	wantOrders(t, read("", SkipHidden), plainOrders[:1])
}

func TestArchivesThatAreRefused(t *testing.T) {
	var huge bytes.Buffer
	w := zip.NewWriter(&huge)
	if _, err := w.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: MaxUnpackedBytes + 1}); errors.Join(err, w.Close()) != nil {
		t.Fatal("cannot write the archive")
	}
	whole := archive(t, bookParts("</sheetData>"))
	for want, data := range map[string][]byte{
		"256 MiB":           huge.Bytes(),
		"damaged":           whole[:len(whole)/2],
		"no orders":         whole,
		".ods…save it as":   archive(t, map[string]string{"content.xml": ""}),
		".xlsb":             archive(t, map[string]string{"xl/workbook.bin": ""}),
		"no Excel workbook": archive(t, map[string]string{"orders.csv": plain}),
		"but no Excel":      archive(t, map[string]string{"xl/workbook.xml": "<document><body/></document>"}),
		"is damaged":        archive(t, map[string]string{"xl/workbook.xml": `<!DOCTYPE a [<!ENTITY b "c">]><workbook/>`}),
	} {
		wantFaults(t, Read(data, works()), want)
	}
}
