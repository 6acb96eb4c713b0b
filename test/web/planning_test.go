//go:build long

package web

import (
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

func workbook(t *testing.T, rows ...[]string) string {
	t.Helper()
	book := excelize.NewFile()
	for i, row := range append([][]string{{"Orden", "Máquina", "Receta", "Cantidad", "Entrega"}}, rows...) {
		cell, err := excelize.CoordinatesToCellName(1, i+1)
		must.Do(t, err)
		must.Do(t, book.SetSheetRow("Sheet1", cell, &row))
	}
	data, err := book.WriteToBuffer()
	must.Do(t, err)
	return must.File(t, "week.xlsx", data.String())
}

func (b *browser) awaitQueue(want string) {
	b.t.Helper()
	b.until(`[...document.querySelectorAll(".queue .entry b")].map(e => e.innerText).join("") == %q`, want)
}

func TestAPlannersMorning(t *testing.T) {
	proc.Parallel(t)
	b := newBrowser(t)
	p := idlePunch(t)
	b.site = p.Web

	t.Log("a bad spreadsheet lists its faults, and stores nothing")
	b.open("/orders/import")
	b.upload(workbook(t, []string{"A", "punch-1", "rim-15", "5"}, []string{"B", "punch-1", "rim-99", "5"}, []string{"C", "punch-1", "rim-15", markup}))
	b.see("#preview", "Nothing was imported from week.xlsx. Faults: 2.")
	b.see("#preview tr", "3\tC · Receta\tpunch-1 has no recipe \"rim-99\"")
	b.see("#preview tr", "4\tD · Cantidad\tQuantity")
	if evaluate[bool](b, `document.querySelector("#store, img") != null`) || strings.Contains(p.Takt("order list"), "rim-15") {
		t.Error("a file with faults can be stored, or its text became markup")
	}

	t.Log("an ambiguous date is settled on the page")
	b.upload(workbook(t, []string{"A", "punch-1", "rim-15", "5"}, []string{"B", "punch-1", "rim-15", "6", "03/04/2027"},
		[]string{"C", "punch-1", "rim-15", "7"}, []string{"D", "punch-1", "rim-15", "8"}))
	b.see("#preview", "is ambiguous")
	b.fill("date-order", "day-first")
	b.see("#preview", "2027-04-03")
	if strings.Contains(p.Takt("order list"), "rim-15") {
		t.Error("a preview stored its orders")
	}
	b.press("#store", "")
	b.see("#toast", "Queued: 4.")

	t.Log("the queue is reordered, and an order cancelled")
	b.awaitQueue("BACD")
	b.press("tbody tr:nth-child(4) .up", "")
	b.awaitQueue("BADC")
	b.press("tbody tr:nth-child(2) .down", "")
	b.awaitQueue("BDAC")
	b.press("main a", "D")
	b.press("summary", "Cancel the order")
	b.press("#cancel", "")
	b.see("#order", "Cancelled")
	b.press("#tabs a", "Queues")
	b.awaitQueue("BAC")

	t.Log("a recipe's figures follow what is typed, and only one that the machine can make is stored")
	b.press("#menu a", "Recipes")
	b.press("main a", "rim-17")
	b.see("#preview", "The machine can make this.")
	b.fill("value.mass_kg", "40")
	b.see("#preview", "tilt load is 1035.501 N, over the most of 990 N")
	b.press("#store", "")
	b.see("#toast", "cannot be made")
	b.fill("value.mass_kg", "1,500")
	b.see("#preview", "is ambiguous")
	b.fill("value.mass_kg", "12,5", "note", "lighter")
	b.see("#preview", "12.5")
	b.press("#store", "")
	b.see("h1", "rim-17 v2")
	if file := p.Takt("recipe show rim-17"); !strings.Contains(file, "mass_kg: 12.5\n") {
		t.Errorf("the stored recipe is\n%s", file)
	}
}

func TestRecordsAreEnteredAndDownloaded(t *testing.T) {
	proc.Parallel(t)
	b := newBrowser(t)
	p := idlePunch(t)
	b.site = p.Web
	p.Takt("unit reset punch-1")
	p.Takt("unit start punch-1")
	p.Takt("sim fault punch-1 estop")

	b.open("/alarms")
	b.see(".occurrence.unacknowledged", "The e-stop is pressed")
	if evaluate[bool](b, `document.querySelector("a[href*='code=estop']") != null`) {
		t.Error("an e-stop can be shelved")
	}
	b.press(".occurrence:has(.high) button", "Acknowledge")
	b.see(".occurrence.acknowledged", "The e-stop is pressed")
	b.open("/alarms/shelve?unit=punch-1&code=no_order")
	p.Takt("sim fault punch-1 estop --clear")
	for _, command := range []string{"clear", "reset", "start"} {
		p.Takt("unit " + command + " punch-1")
	}
	p.Await("alarm list", "no_order")
	b.fill("reason", "between orders")
	b.press("main button", "Shelve")
	b.see("#shelves", "between orders")
	b.press("main button", "Unshelve")
	b.see("#shelves", "No alarm is shelved.")

	b.press("#menu a", "Maintenance")
	b.press("main a", "Renew punch")
	b.fill("note", "=1+1")
	b.press("main button", "Record as done")
	b.see("main td", "=1+1")
	req, err := http.NewRequestWithContext(t.Context(), http.MethodGet, evaluate[string](b, `document.querySelector("a[href^='/download']").href`), nil)
	must.Do(t, err)
	res, err := http.DefaultClient.Do(req)
	must.Do(t, err)
	defer res.Body.Close() //nolint:errcheck // It is read by then.
	book, err := excelize.OpenReader(io.LimitReader(res.Body, 1<<20))
	must.Do(t, err)
	sheet := book.GetSheetName(0)
	cells, err := book.SearchSheet(sheet, "=1+1")
	if must.Do(t, err); len(cells) != 1 {
		t.Fatalf("the note is in %v", cells)
	}
	if formula, err := book.GetCellFormula(sheet, cells[0]); formula != "" || err != nil {
		t.Errorf("the note is the formula %q (%v)", formula, err)
	}
}
