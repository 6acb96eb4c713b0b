package orderfile

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/taktworks/takt/internal/config/calendar"
	"github.com/taktworks/takt/internal/config/order"
	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	head  = "id,machine,recipe,quantity\n"
	plain = `id,machine,recipe,quantity,due,priority,customer
A-1,punch-1,rim-15,1200,2027-01-25,30,Talleres Muñoz
0042,coiler-1,bph-02,300,2027-02-03,,"Ferretería León, S.A."
`
	spanish = "Plan de producción;;;\r\n;;;\r\nNº de orden;Máquina;Receta;Cantidad (uds.);Fecha de entrega;Prioridad;Cliente\r\n" +
		"A-1;PUNCH-1 ;Rim-15;1.200;25/01/2027;Alta;Talleres Muñoz\r\n;;\r\n0042;coiler-1;bph-02;300;3/2/2027;;Ferretería León, S.A.\r\nTotal;;;1.500\r\n"
	plainJSON = `[{"id": "A-1", "machine": "punch-1", "recipe": "rim-15", "quantity": 1200, "due": "2027-01-25", "priority": 30, "customer": "Talleres Muñoz"},
{"Cliente": "Ferretería León, S.A.", "ID": "0042", "Machine": "coiler-1", "recipe": "bph-02", "qty": "300", "due": "2027-02-03", "priority": null}]`
)

var plainOrders = []Order{
	{ID: "A-1", Machine: "punch-1", Recipe: "rim-15", Quantity: 1200, Due: "2027-01-25", Priority: 30, Customer: "Talleres Muñoz"},
	{ID: "0042", Machine: "coiler-1", Recipe: "bph-02", Quantity: 300, Due: "2027-02-03", Customer: "Ferretería León, S.A."},
}

func works() Options {
	return Options{
		Plant: &plant.Plant{Units: []plant.Unit{
			{Name: "punch-1", Kind: "punch"}, {Name: "coiler-1", Kind: "coiler"}, {Name: "chute-1", Kind: "chute", Feeds: "punch-1"},
		}},
		Recipes: map[string][]string{"punch": {"rim-15", "rim-xl"}, "coiler": {"bph-02"}},
	}
}

func encode(t testing.TB, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func wantOrders(t *testing.T, f *File, want []Order) {
	t.Helper()
	if diff := cmp.Diff(want, f.Orders, cmpopts.IgnoreFields(Order{}, "Row")); diff != "" || f.Faults != nil {
		t.Errorf("faults %v; orders (-want +got):\n%s", f.Faults, diff)
	}
}

// wantFaults takes, for each fault, the parts of its text joined by "…".
func wantFaults(t *testing.T, f *File, want ...string) {
	t.Helper()
	if len(f.Faults) != len(want) {
		t.Fatalf("got the faults %q, want %q", f.Faults, want)
	}
	for i, fault := range f.Faults {
		for part := range strings.SplitSeq(want[i], "…") {
			if !strings.Contains(fault.Error(), part) {
				t.Errorf("got %q, want %q", fault.Error(), want[i])
			}
		}
	}
}

func TestTheSameOrdersHoweverTheyAreSaved(t *testing.T) {
	tabs := strings.ReplaceAll(spanish, ";", "\t")
	for name, text := range map[string]string{
		"plain":              plain,
		"UTF-8 mark":         "\ufeff" + plain,
		"decomposed accents": norm.NFD.String(spanish),
		"Windows":            encode(t, charmap.Windows1252, spanish),
		"Windows, English":   encode(t, charmap.Windows1252, plain),
		"MS-DOS":             encode(t, charmap.CodePage850, spanish) + "\x1a",
		"Macintosh":          encode(t, charmap.Macintosh, strings.ReplaceAll(spanish, "\n", "")),
		"UTF-16":             encode(t, utf.UTF16(utf.LittleEndian, utf.UseBOM), tabs),
		"UTF-16 unmarked":    encode(t, utf.UTF16(utf.LittleEndian, utf.IgnoreBOM), tabs),
		"UTF-16 big-endian":  encode(t, utf.UTF16(utf.BigEndian, utf.IgnoreBOM), tabs),
		"UTF-32":             encode(t, utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), tabs),
		"bars":               strings.ReplaceAll(spanish, ";", " | "),
		"separator line":     "sep=^\r\n" + strings.ReplaceAll(spanish, ";", "^"),
		"title with commas":  "Orders, week 4, by machine\n" + spanish,
		"spaces and quotes":  strings.ReplaceAll(plain, `,"F`, `, "F`),
		"zeros kept":         strings.ReplaceAll(plain, "0042", `="0042"`),
		"line in a cell":     strings.ReplaceAll(plain, "León, ", "León,\r\n"),
		"layout":             strings.ReplaceAll(plain, "0042", "---,---\n# springs\nID,Machine,Recipe,Qty\n0042"),
		"JSON":               plainJSON,
		"JSON in an object":  `{"week": 4, "Orders": ` + plainJSON + `, "by": {"name": "MES"}}`,
		"JSON lines":         strings.ReplaceAll(strings.Trim(plainJSON, "[]"), "},\n", "}\n"),
		"JSON in UTF-16":     encode(t, utf.UTF16(utf.LittleEndian, utf.UseBOM), plainJSON),
	} {
		t.Run(name, func(t *testing.T) { wantOrders(t, Read([]byte(text), works()), plainOrders) })
	}
}

func TestEveryFaultHasItsPlace(t *testing.T) {
	f := Read([]byte(`Week 4

Order,Máquina,Recipe,Qty,Due,Priority,Customer
A-1,punch-1,bph-02,10,,,"two
lines"
A-1,punch-9,rim-15,-5,2027-02-30,100,#N/A
,chute-1,,,1999-01-01,0,`+strings.Repeat("x", 129)+`
ord-000001,punch-1,rim-15,1,,,Sol, S.A.
1.23457E+11,punch-1,RIM-xl,1
`), works())
	wantFaults(t, f,
		`row 4, column C (Recipe): punch-1 has no recipe "bph-02"`,
		"row 5, column A (Order):…in row 4 too", "row 5, column B (Máquina):…punch-9", "row 5, column D…-5", "row 5, column E…not in the calendar",
		"row 5, column F…100", "row 5, column G…#N/A",
		"row 6, column A…no id", "row 6, column B…feeder", "row 6, column C…no recipe", "row 6, column D…no quantity", "row 6, column E…2000",
		"row 6, column F", "row 6, column G…129 bytes",
		"row 7, column A…makes up", "row 7, column H:…beyond the last header", "row 8, column A…rounded")
	if got := f.Orders[4].Recipe; got != "rim-xl" {
		t.Errorf("the recipe is spelled %q", got)
	}
}

func TestFilesThatAreRefused(t *testing.T) {
	const one = `{"id": "A", "machine": "punch-1", "recipe": "rim-15", "quantity": `
	var manyKeys strings.Builder
	for i := range MaxColumns + 1 {
		fmt.Fprintf(&manyKeys, `{"k%d": 1}`, i)
	}
	for _, c := range [][2]string{
		{" \n", "empty"},
		{head, "no orders"},
		{"[]", "no orders"},
		{"```json\n[]\n```", "before the JSON"},
		{"A,punch-1,rim-15,5\n", "no header"},
		{"machine,recipe,quantity\npunch-1,rim-15,5", "row 1: no column gives the id"},
		{"id,machine,recipe,quantity (kg)\nA,punch-1,rim-15,5", "no column gives the quantity"},
		{"id,machine,recipe,quantity,Cantidad\n", "row 1, column E (Cantidad): column D (quantity)"},
		{head + "A,punch-1,rim-15,1,200\n", "row 2, column E…beyond"},
		{head + "A,punch-1,rim-15,\"5\nB,punch-1,rim-15,5\n", "row 2, column D…not closed"},
		{head + "A,punch-1,rim-15,\"5\nB,punch-1,\"rim-15\",5\n", "row 2, column D…not closed"},
		{head + "A\x1b[2J,punch-1,rim-15,5\n", "unprintable"},
		{head + "Total 1,punch-9,rim-15,5\n", "punch-9"},
		{head + "A,punch-1,rim-15," + strings.Repeat("1", 2000), "2000 bytes"},
		{"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", ".xls…save it as .xlsx"},
		{"<html><table>", "web page"},
		{"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x01\x00\x01", "not text"},
		{"[" + one + "1.200}]", `row 1, key quantity: quantity "1.200" is not`},
		{"[" + one + "true}]", "true"},
		{"[" + one + "[1]}]", "a list or an object"},
		{"[" + one + `1, "Qty": 2}]`, "two keys"},
		{"[" + one + "1}", "ends too soon"},
		{"[" + one + "1},\n]", "line 2"},
		{"[" + one + "1}, 7]", "row 2: this is not an order"},
		{`{"due": "2027-01-25", "orders": [` + one + "1}]}", "key due: it is outside"},
		{`[{"id": 1, "machine": "punch-1", "recipe": "rim-15"}]`, "no order has the key quantity"},
		{`{"a": ` + strings.Repeat("[", MaxJSONDepth), "nested more than 32"},
		{manyKeys.String(), "more than 256"},
		{head + strings.Repeat(",", MaxColumns) + "x", "more than 256 columns"},
		{strings.Repeat("due,", maxWanted) + head + strings.Repeat("x\n", maxHeaderRow), "more than 14 columns are headed"},
		{head + strings.Repeat("x\n", maxRows), "200000 orders"},
		{head + strings.Repeat("x\n", order.MaxImport+1), "200000 orders"},
		{strings.Repeat(" ", MaxBytes+1), "64 MiB"},
	} {
		t.Run(c[1], func(t *testing.T) { wantFaults(t, Read([]byte(c[0]), works()), c[1]) })
	}
}

// failingFile cannot be read past its data, though it is said to be longer.
type failingFile struct{ *strings.Reader }

func (f failingFile) ReadAt(p []byte, offset int64) (int, error) {
	n, err := f.Reader.ReadAt(p, offset)
	if err != nil {
		err = errors.New("the share is gone")
	}
	return n, err
}

func TestAFileThatFailsPartWayGivesNoOrders(t *testing.T) {
	for _, text := range []string{
		"", plain + strings.Repeat("\n", headBytes), plain + strings.Repeat(strings.Repeat(",", 99)+"\n", 30_000), strings.Repeat(plainJSON, 9000),
	} {
		f := ReadFile(failingFile{strings.NewReader(text)}, int64(len(text)+1), works())
		if wantFaults(t, f, "cannot read the file (the share is gone)"); f.Orders != nil {
			t.Errorf("%d orders were read", len(f.Orders))
		}
	}
}

func TestTheLimitOnCells(t *testing.T) {
	full := table{tally: &tally{cells: MaxCells - 1}}
	var r row
	if first, second := full.put(&r, 1, cell{}, []byte("x")), full.put(&r, 2, cell{}, []byte("x")); first != nil || second == nil {
		t.Errorf("the last cell gives %v, and one more %v", first, second)
	}
}

func TestWhatIsPassedOverIsNamed(t *testing.T) {
	f := Read([]byte("id,Notes,machine,recipe,quantity,,Fecha\nA,15\" rim,punch-1,rim-15,5,x,x\nB,,punch-1,rim-15,5,x,x\n,,TOTAL:,,10\n,checked\n"), works())
	if got := fmt.Sprint(len(f.Orders), f.Faults, f.Ignored); got != "2 [] [Notes Fecha F (no header)]" || !strings.HasSuffix(f.Notes[0].String(), "rows 4, 5") {
		t.Errorf("got %s, %q", got, f.Notes)
	}
	if f := Read([]byte("notes,"+head+"x,A,punch-1,rim-15,5\nx;B;punch-1;rim-15;5\n"), works()); len(f.Faults) == 0 {
		t.Error("an order with the wrong separator is passed over")
	}
}

func TestCodePages(t *testing.T) {
	file := func(e encoding.Encoding, customer string) []byte {
		return []byte(encode(t, e, "id,machine,recipe,quantity,customer\nA,punch-1,rim-15,5,"+customer))
	}
	for _, c := range []struct {
		page             encoding.Encoding
		option, customer string
	}{
		{charmap.Windows1250, "windows-1250", "Łódź"},
		{charmap.Windows1250, "cp1250", "Kovač"},
		{charmap.Windows1251, "windows-1251", "Колесо"},
		{charmap.Macintosh, "macintosh", "Panadería"}, // Panader’a, in Windows-1252
		{charmap.CodePage850, "cp850", "Bogotá"},
	} {
		options := works()
		wantFaults(t, Read(file(c.page, c.customer), options), "row 2, column E…--encoding")
		options.Encoding = c.option
		wantOrders(t, Read(file(c.page, c.customer), options), []Order{{ID: "A", Machine: "punch-1", Recipe: "rim-15", Quantity: 5, Customer: c.customer}})
	}
	wantFaults(t, Read([]byte(strings.Replace(plain, "Tall", "T\xffll", 1)), works()), "row 2, column G…another encoding")
	wantFaults(t, Read([]byte(plain), Options{Encoding: "latin-99"}), "no encoding")
}

// readColumn reads cells, separated by |, under a header. A cell with a fault gives its reason after a "!".
func readColumn(field order.Field, cells string, options Options) (got []string) {
	text, rest := "id;machine;recipe;quantity;"+string(field)+"\n", "1;"
	if field == order.Quantity {
		text, rest = "id;machine;recipe;quantity\n", ""
	}
	var rows strings.Builder
	for i, c := range strings.Split(cells, "|") {
		fmt.Fprintf(&rows, "%d;punch-1;rim-15;%s%s\n", i, rest, c)
	}
	f := Read([]byte(text+rows.String()), options)
	for _, o := range f.Orders {
		got = append(got, map[order.Field]string{order.Quantity: fmt.Sprint(o.Quantity), order.Priority: fmt.Sprint(o.Priority), order.Due: o.Due}[field])
	}
	for _, fault := range f.Faults {
		got[fault.Row-2] = "!" + fault.Reason.String()
	}
	return got
}

// checkColumn takes one result for all the cells, or one for each.
func checkColumn(t *testing.T, field order.Field, options Options, cells, results string) {
	t.Helper()
	want, got := strings.Split(results, "|"), readColumn(field, cells, options)
	for i, cell := range strings.Split(cells, "|") {
		w := want[i%len(want)]
		if reason, refused := strings.CutPrefix(w, "!"); got[i] != w && (!refused || !strings.HasPrefix(got[i], "!") || !strings.Contains(got[i], reason)) {
			t.Errorf("%q in %q: got %q, want %q", cell, cells, got[i], w)
		}
	}
}

func TestQuantities(t *testing.T) {
	for _, c := range []struct {
		mark        DecimalMark
		cells, want string
	}{
		{"", "1200|1.200|1,200|1 200|1\u00a0200|1\u202f200|1'200|+1200|01200|１２００|1.200E+03|1200 pcs|1.200 uds.", "1200"},
		{"", "1200.0|1,200.00|1200.000|1,200", "1200"},
		{"", "1200,00|1.200,00|1.200", "1200"},
		{"", "1.000.000|10,000,000", "1000000|10000000"},
		{"", "12.000|12,000", "!--decimal-mark"},
		{"", "12.000|300", "!point for 12 or --decimal-mark comma for 12000|300"},
		{"", "12.000|1.200", "12000|1200"},
		{"", "12,000|1,200", "12000|1200"},
		{"", "12.000|1200.000", "12|1200"},
		{"", "1.200|5.0", "!decimal point that row 3|5"},
		{Point, "12.000|12,000|1.200", "12|12000|!--decimal-mark point"},
		{Comma, "12.000|12,000|1,200", "12000|12|!--decimal-mark comma"},
		{"", "0|-5|5-|(5)|1.5|0.500|1.20|12,00,0|1 2|1e3|1.2E+03|5 kg|NaN|10000001|4294967297|0x10", "!not a number of parts"},
	} {
		checkColumn(t, order.Quantity, Options{DecimalMark: c.mark}, c.cells, c.want)
	}
}

func TestPriorities(t *testing.T) {
	checkColumn(t, order.Priority, Options{}, "1|99|7.0|7,000|Urgent|URGENTE|high|alta|normal|media|low|Baja||-", "1|99|7|7|10|10|30|30|50|50|70|70|0|0")
	checkColumn(t, order.Priority, Options{}, "0|100|1.5|-1|soon", "!no priority")
}

func TestDates(t *testing.T) {
	dayFirst, quito := works(), works()
	dayFirst.Plant.Calendar.DateOrder = calendar.DayFirst
	overruled := dayFirst
	overruled.DateOrder = calendar.MonthFirst
	quito.Plant.Calendar.TimeZone = time.FixedZone("", -5*3600)
	for _, c := range []struct {
		options     Options
		cells, want string
	}{
		{Options{}, "2027-03-04|2027/3/4|2027.03.04|20270304|4 Mar 2027|04-MAR-27|04MAR2027|March 4th, 2027|Thu, Mar. 4, 2027|jueves, 4 de marzo de 2027|" +
			"2027-Mar-04|2027-03-04 23:59:59|2027-03-04T00:00:00.000|2027-03-04 11:30 p. m.", "2027-03-04"},
		{Options{}, "mar, 5 ene 2027|1 sept 2027|5/5/2027|N/A|", "2027-01-05|2027-09-01|2027-05-05||"},
		{Options{}, "03/04/2027|3.4.2027|03/04/27 08:00", "!3 April or 4 March: give --date-order day-first or month-first, or --plant with a file that sets date_order"},
		{Options{}, "03/04/2027|25.1.27", "2027-04-03|2027-01-25"},
		{Options{}, "03/04/2027|1/25/2027 12:00 AM", "2027-03-04|2027-01-25"},
		{Options{}, "03/04/2027|25/01/2027|01/25/2027", "!day first in row 3 and the month first in row 4"},
		{Options{}, "27-01-25", "!either end"},
		{Options{}, "03/04/2027|2027-01-25", "!ambiguous|2027-01-25"},
		{Options{}, "2027-02-29|31/04/2027|2027-13-01|13/13/2027", "!not in the calendar"},
		{Options{}, "46412|25/01|soon|Jan 2027|2027-01-25 25:00|2027-01-25x|1/2/3|2027-01-25T10:00+99:00", "!not a date"},
		{dayFirst, "03/04/2027|25-01-27|01/25/2027", "2027-04-03|2027-01-25|!the plant's date_order is day-first"},
		{overruled, "03/04/2027|25/01/2027", "2027-03-04|!--date-order is month-first"},
		{quito, "2027-01-26T04:59:59Z|2027-01-25T05:00Z|2027-01-26 10:29+0530|2027-01-24T23:00:00-06|2027-01-25 01:00|2027-01-25 5:00 AM UTC", "2027-01-25"},
		{Options{}, "2027-01-26T03:00:00Z", "!--plant or --time-zone"},
		{Options{Zone: quito.Plant.Calendar.TimeZone}, "2027-01-26T03:00:00Z", "2027-01-25"},
	} {
		checkColumn(t, order.Due, c.options, c.cells, c.want)
	}
}

func TestTheServersFaultsJoinTheFiles(t *testing.T) {
	f := Read([]byte("\n"+head+"A,PRESS-7,lid,5\n\nB,press-8,lid,x\n"), Options{})
	f.Merge([]*taktv1.OrderFault{
		{Index: 0, Field: "id", Reason: "is taken"},
		{Index: 1, Field: "id", Reason: "differs"},
		{Index: 1, Field: "quantity", Reason: "again"},
		{Index: 1, Field: "machine", Reason: "unknown"},
		{Index: 9, Reason: "stray"},
	})
	wantFaults(t, f, "stray", "row 3, column A (id): is taken", "row 5, column B (machine): unknown", `row 5, column D (quantity): quantity "x"`)
}
