package orderfile

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/taktworks/takt/internal/testkit/await"
)

// numbered writes a format n times, with a count for its %d.
func numbered(format string, n int) string {
	var text strings.Builder
	for i := range n {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

// padded is a workbook of one order in which a part has, before the text at, a start and then a filler up to a size.
func padded(t testing.TB, part, at, start, filler string, size int) []byte {
	t.Helper()
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	w.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	for name, content := range bookParts(orderRow("A") + "</sheetData>") {
		to, err := w.Create(name)
		if err != nil {
			t.Fatal(err)
		}
		if before, after, _ := strings.Cut(content, at); name == part {
			fmt.Fprint(to, before, start)
			chunk := strings.Repeat(filler, 1+(64<<10)/len(filler))
			for range size / len(chunk) {
				fmt.Fprint(to, chunk)
			}
			content = at + after
		}
		fmt.Fprint(to, content)
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

// excess is a file past a limit. Tests make it with the least size that shows this, and benchmarks with the most.
type excess struct {
	name        string
	least, most int
	file        func(t testing.TB, size int) []byte
	want        string
}

func excesses() []excess {
	const mib, rows, texts, styles = 1 << 20, "</sheetData>", "xl/sharedStrings.xml", "xl/styles.xml"
	book := func(name string, least int, part, at, start, filler, want string) excess {
		return excess{"xlsx/" + name, least * mib, 240 * mib, func(t testing.TB, size int) []byte { return padded(t, part, at, start, filler, size) }, want}
	}
	text := func(name string, least int, start, filler, want string) excess {
		return excess{name, least * mib, 63 * mib, func(_ testing.TB, size int) []byte { return []byte(start + strings.Repeat(filler, size/len(filler))) }, want}
	}
	const order = `{"id":"A","machine":"punch-1","recipe":"rim-15","quantity":5,"due":"2027-01-25","priority":7,"customer":"Muñoz"},`
	return []excess{
		book("nested tags", 1, sheetPart, rows, "", "<a>", "nested more than 64"),
		book("nested styles", 1, styles, "</cellXfs>", "", "<a>", "nested more than 64"),
		book("attributes", 1, sheetPart, rows, "<a", ` a=""`, "more than 256 attributes"),
		book("one attribute", 2, sheetPart, rows, `<a a="`, "x", "over 1 MiB"),
		book("one text", 2, texts, "</sst>", "<si><t>", "x", "over 1 MiB"),
		book("runs of one text", 3, texts, "</sst>", "<si>", "<r><t>xxxxxxxxxxxxxxxx</t></r>", "over 1 MiB"),
		book("empty tags", 80, sheetPart, rows, "", "<a/>", "XML tags"),
		book("many texts", 11, texts, "</sst>", "", "<si/>", "too many texts"),
		book("long texts", 70, texts, "</sst>", "", "<si><t>"+strings.Repeat("x", 1000)+"</t></si>", "64 MiB of text"),
		book("styles", 6, styles, "</cellXfs>", "", "<xf/>", "too many texts, styles"),
		book("formats", 1, styles, "</numFmts>", "", `<numFmt numFmtId="170" formatCode="0"/>`, "too many texts, styles"),
		book("sheets", 1, "xl/workbook.xml", "</sheets>", "", `<sheet name="a"/>`, "10000 parts"),
		book("relationships", 1, "xl/_rels/workbook.xml.rels", "</Relationships>", "", `<Relationship/>`, "10000 parts"),
		book("rows", 6, sheetPart, rows, "", "<row>"+five+"</row>", "200000 orders"),
		book("cells", 80, sheetPart, rows, "", "<row>"+strings.Repeat(five, 30)+"</row>", "5000000 filled cells"),
		book("merges", 125, sheetPart, "</worksheet>", "<mergeCells>", `<mergeCell ref="A1:A2"/>`, "5000000 filled cells"),
		{"xlsx/parts", 10_001, 600_000, func(t testing.TB, n int) []byte {
			var out bytes.Buffer
			w := zip.NewWriter(&out)
			for i := range n {
				if _, err := w.CreateRaw(&zip.FileHeader{Name: fmt.Sprint(i)}); err != nil {
					t.Fatal(err)
				}
			}
			if err := w.Close(); err != nil {
				t.Fatal(err)
			}
			return out.Bytes()
		}, "10000 parts"},
		text("csv/blank lines", 3, head, "\n", "2000000 rows"),
		text("csv/only blank lines", 3, "", "\n", "2000000 rows"),
		text("csv/one cell", 2, head, "x", "row 2, column A…over 1 MiB"),
		text("csv/one cell in a code page", 2, head, "\x80", "row 2, column A…over 1 MiB"),
		text("csv/open quote", 2, head+`"`, "x\n", "row 2, column A…not closed"),
		text("csv/columns", 1, head, "x,", "256 columns"),
		text("csv/cells", 16, head, strings.Repeat("é,", 30)+"\n", "5000000 filled cells"),
		text("csv/rows", 1, head, "x\n", "200000 orders"),
		text("csv/long rows", 63, "id,machine,recipe,quantity,due,priority,customer\n",
			strings.Repeat("é", 64)+",punch-1,rim-15,1200,2027-01-25,urgent,"+strings.Repeat("é", 75)+"\n", "200000 orders"),
		text("json/nested", 1, `{"a":`, "[", "nested more than 32"),
		text("json/one text", 2, `{"a":"`, "x", "over 1 MiB"),
		text("json/spaces", 2, `{"a":`, " ", "over 1 MiB"),
		text("json/values", 11, `{"a":[`, "1,", "5000000 values"),
		text("json/empty orders", 16, "[", "{},", "5000000 values"),
		text("json/orders", 24, "[", order, "200000 orders"),
	}
}

func TestFilesPastALimitAreRefusedByItsName(t *testing.T) {
	await.Long(t)
	for _, c := range excesses() {
		t.Run(c.name, func(t *testing.T) {
			if c.least > 8<<20 && testing.Short() {
				t.Skip("the file is large: leave out -short")
			}
			f := Read(c.file(t, c.least), works())
			wantFaults(t, f, c.want)
		})
	}
}

func TestReadingStopsAtTheLimitOnFaults(t *testing.T) {
	f := Read([]byte(head+numbered("%d,punch-1,rim-15,x\n", 6000)), works())
	if len(f.Faults) != 5000 || len(f.Orders) != 5000 || fmt.Sprint(f.Notes) != "[stopped at row 5001, after 5000 faults: the rows below it were not checked]" {
		t.Errorf("got %d faults in %d orders, and the notes %q", len(f.Faults), len(f.Orders), f.Notes)
	}
}

func TestCellsAreWholeWhereverABufferEnds(t *testing.T) {
	const n = 3000
	remark := strings.Repeat("x", 997)
	for name, data := range map[string][]byte{
		"csv":  []byte("remark," + head + numbered(`"`+remark+"\",A-%d,punch-1,rim-15,5\r\n", n)),
		"json": []byte(numbered(`{"remark":"`+remark+`","id":"A-%d","machine":"punch-1","recipe":"rim-15","quantity":5}`, n)),
		"xlsx": archive(t, bookParts(numbered(`<row>`+inline("A-%d")+rimOnPunch+five+"<c/>"+inline(remark)+`</row>`, n)+"</sheetData>")),
	} {
		want := make([]Order, n)
		for i := range want {
			want[i] = Order{ID: fmt.Sprint("A-", i), Machine: "punch-1", Recipe: "rim-15", Quantity: 5}
		}
		t.Run(name, func(t *testing.T) { wantOrders(t, Read(data, Options{Paced: true}), want) })
	}
}
