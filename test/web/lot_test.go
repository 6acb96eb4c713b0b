//go:build long

package web

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	cdp "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

// Order PO-1 is for 4 rims of lot HEAT-7731, in boxes of 2.
//
//	part  sample  decision  counts as
//	1                       good
//	2     passes            good
//	3             rework    for the order, but not good the first time
//	4     fails   scrap     a reject, which the order makes up
//	5     passes            good
//
// So the shift has 3 good, 1 reworked and 1 reject, and its quality is 3 ÷ 5 = 60%.
func TestALotFromLoadingToTheShiftReport(t *testing.T) {
	proc.Parallel(t)
	scanner := proc.Program(t, "zbarimg")
	b := newBrowser(t)
	file, day := nightShift(t)
	file, data := proc.Pasted(t, proc.Patient(t, file), "punch-1", "    pack: 2\n    checks: [{name: burr, pass_fail: true, every_parts: 3}]\n"), t.TempDir()
	p := up(t, data, "--idle", "--plant", file)
	b.site = p.Web

	b.makeFourRims()
	b.failASample()
	b.holdTheLot()
	b.decideAndMakeUp()

	t.Log("the lot's parts are as decided, and a box's label leads to them")
	b.open("/trace?q=heat-7731")
	b.wantRows("main", "Serial\tResult", "00000001 PO-1 Good", "00000002 PO-1 Good", "00000003 PO-1 Rework Deburred · Inés", "00000004 PO-1 Scrap Hole too large · Inés", "00000005 PO-1 Good")
	b.open("/quality/boxes")
	b.see("main td", "Scrapped since: 1")
	b.press("tr:last-child a", "Label")
	b.see(".label", "punch-1-00000002")
	b.wantOneSheet()
	label := b.scan(scanner)
	b.open("/trace?q=" + label)
	b.see("main", "Box B-punch-1-00000001")
	b.see("main a", "Rim: HEAT-7731 (2)")

	t.Log("the shift's report")
	b.press("#menu a", "Reports")
	b.press("#tabs a", "Shift")
	b.see("main h2", day+" · night")
	b.fill("text", "Renew the die "+markup, "by", "Luis")
	b.press("main button", "Add the note")
	b.see("#notes", "Renew the die "+markup)
	b.wantShiftReport()
	b.wantTimes(p)
	b.wantOneSheet()

	t.Log("it is the same after a restart that rebuilds the history")
	p.Stop()
	must.Do(t, os.Remove(filepath.Join(data, "history.db")))
	b.site = up(t, data, "--idle", "--plant", file).Web
	b.open("/reports/shift")
	b.see("#notes", "Luis")
	b.wantShiftReport()
}

func (b *browser) makeFourRims() {
	b.t.Log("a lot is loaded, and an order made from it")
	b.open("/lots")
	b.fill("lot", "HEAT-7731")
	b.press("main button", "Load")
	b.see(".load a", "HEAT-7731")
	b.open("/orders/add")
	b.fill("product", "punch-1 rim-15", "quantity", "4", "id", "PO-1")
	b.press("main button", "Add the order")
	b.see("#queues", "PO-1")
	b.open("/unit?name=punch-1")
	b.command("Reset")
	b.command("Start")
	b.see(".made", "2")
	b.see("#situation", "The check of burr is due.")
	b.see("#unit-state", "Completed")
}

func (b *browser) enterSample(serial, hole string) {
	b.t.Helper()
	b.open("/quality/sample")
	b.fill("value.hole", hole, "value.burr", "1", "serial", serial, "by", "Luis")
	b.press("main button", "Record")
	b.see("#toast", "is recorded for order PO-1.")
}

func (b *browser) failASample() {
	b.t.Log("a failed sample holds the parts since the last good one")
	b.enterSample("punch-1-00000002", "11,5")
	b.enterSample("punch-1-00000004", "14")
	b.see("#toast", "Out of limits: Hole. The parts since the last good sample are held.")
	b.see("#banner", "A sample has failed.")
	b.press("#tabs a", "To decide")
	b.see("main h2", "Parts that wait for a decision: 2")
	b.wantRows("main", "Serial\tResult", "00000003 PO-1 On hold Good", "00000004 PO-1 On hold Good")
}

func (b *browser) holdTheLot() {
	b.t.Log("the whole lot is held, and cannot be loaded")
	b.open("/trace?q=HEAT-7731")
	b.press("main a", "Place a hold")
	b.fill("reason", "Steel too soft?", "by", "Luis")
	b.press("details[open] button", "Place the hold")
	b.see("#toast", "The hold is in force.")
	b.press("#tabs a", "To decide")
	b.see("main h2", "Parts that wait for a decision: 4")
	b.open("/lots")
	b.fill("lot", "heat-7731")
	b.press("main button", "Load")
	b.see("#toast", "on hold")
}

func (b *browser) decideAndMakeUp() {
	decide := func(serial string, decision taktv1.Decision, reason string) {
		b.open("/quality")
		b.press("a[href^='/quality/decide'][href$='"+serial+"']", "Decide")
		b.see("main h2", serial)
		b.fill("decision", strconv.Itoa(int(decision)), "reason", reason, "by", "Inés")
		b.press("main button", "Record the decision")
		b.see("#toast", "Parts decided: 1.")
		if warned := strings.Contains(b.text("#toast"), "still on hold"); warned != (decision == taktv1.Decision_DECISION_REWORK) {
			b.t.Errorf("only scrap ends the lot's hold on a part, but the page says %q", b.text("#toast"))
		}
	}
	release := func(what string) {
		b.open("/quality/holds")
		b.press("main td a", what)
		b.press("summary", "Release the hold")
		b.fill("reason", "Gauged", "by", "Inés")
		b.press("details[open] button", "Release")
		b.see("#toast", "The hold is released.")
	}
	b.t.Log("one part is reworked and one scrapped, so the order is open again")
	decide("punch-1-00000003", taktv1.Decision_DECISION_REWORK, "Deburred")
	decide("punch-1-00000004", taktv1.Decision_DECISION_SCRAP, "Hole too large")
	b.see("#toast", "Queued again, to make them up: PO-1.")

	b.t.Log("the machine makes nothing from the lot until that is released")
	b.open("/unit?name=punch-1")
	b.command("Reset")
	b.command("Start")
	b.see("#unit-state", "Suspended")
	b.see("#situation", "The feeder's lot is on hold.")
	b.see(".made", "3")
	release("Lot HEAT-7731")
	b.open("/unit?name=punch-1")
	b.see("#unit-state", "Completed")

	b.t.Log("the new part is held too, until a sample has passed and the hold is released")
	b.open("/quality")
	b.wantRows("main", "Serial\tResult", "00000005 PO-1 On hold Good")
	b.enterSample("punch-1-00000005", "11.5")
	release("From punch-1-00000003 to punch-1-00000005")
	b.see("main", "No hold is in force.")
	b.until(`!document.querySelector("#banner").innerText.includes("sample")`)
	b.open("/orders/ended")
	b.see("main tr", "Completed")
	b.see("main td", "4 / 4")
}

func (b *browser) wantShiftReport() {
	b.t.Helper()
	b.wantRows("#machines", "Quality\tGood\tReworked\tRejects\tSuspect", "% 60.0% 3 1 1 0")
	b.wantRows("#orders", "Good\tReworked\tRejects\tSuspect", "PO-1 punch-1 3 1 1 0")
	b.wantRows("#holds", "Parts\tTo decide", "Luis 3 0 Released", "Luis 4 0 Released")
	b.wantRows("#decisions", "Decision\tParts", "punch-1 Rework 1 Deburred Inés", "punch-1 Scrap 1 Hole too large Inés")
}

// wantRows waits for a table with some headings to have just these rows. Any white space is one space.
func (b *browser) wantRows(within, headings string, rows ...string) {
	b.t.Helper()
	want, err := json.Marshal(rows)
	must.Do(b.t, err)
	b.until(`[...document.querySelectorAll(%q)].some(t => t.tHead.innerText.includes(%q) && t.tBodies[0].rows.length == %d &&
		%s.every((words, i) => t.tBodies[0].rows[i].innerText.replace(/\s+/g, " ").includes(words)))`, within+" table", headings, len(rows), want)
}

// punchTimes reads from the log when the punch was switched on, how long it has run, and its calculated cycle.
func (p *plant) punchTimes() (on time.Time, running, cycle float64) {
	var since time.Time
	for line := range strings.Lines(p.Takt("events --unit punch-1 --json")) {
		var e struct {
			Time time.Time
			Type string
			Data struct {
				Previous string
				// In other events, this is a list.
				Cycle json.RawMessage `json:"cycle_s"`
			}
		}
		must.Do(p.T, json.Unmarshal([]byte(line), &e))
		if on.IsZero() {
			on = e.Time
		}
		switch e.Type {
		case "takt.v1.order.assigned":
			must.Do(p.T, json.Unmarshal(e.Data.Cycle, &cycle))
		case "takt.v1.state.changed":
			if slices.Contains([]string{"STATE_EXECUTE", "STATE_SUSPENDING", "STATE_COMPLETING"}, e.Data.Previous) {
				running += e.Time.Sub(since).Seconds()
			}
			since = e.Time
		}
	}
	return on, running, cycle
}

// wantTimes checks the figures that depend on the clock, by the formulas of the manual.
func (b *browser) wantTimes(p *plant) {
	on, running, cycle := p.punchTimes()
	least := time.Since(on).Seconds()
	b.open("/reports/shift")
	most := time.Since(on).Seconds()
	shown := strings.Fields(b.text("#machines tbody"))
	for i, want := range [][2]float64{
		{3 * cycle / most, 3 * cycle / least}, // OEE
		{running / most, running / least},     // availability
		{5 * cycle / running, 5 * cycle / running},
	} {
		got, err := strconv.ParseFloat(strings.TrimSuffix(shown[1+i], "%"), 64)
		if must.Do(b.t, err); got < math.Floor(1000*want[0])/10 || got > math.Ceil(1000*want[1])/10 {
			b.t.Errorf("figure %d of %q should be from %.4f to %.4f", 1+i, shown, want[0], want[1])
		}
	}
}

var pdfPage = regexp.MustCompile(`/Type /Page\b`)

func (b *browser) wantOneSheet() {
	b.t.Helper()
	// A4, in inches.
	pdf, err := chromedp.Call(b.ctx, cdp.PrintToPDF, cdp.PrintToPDFParams{PaperWidth: 8.27, PaperHeight: 11.69, PreferCSSPageSize: new(true)})
	must.Do(b.t, err)
	if sheets := len(pdfPage.FindAll(pdf.Data, -1)); sheets != 1 {
		b.t.Errorf("%s prints on %d sheets", b.text("main h2"), sheets)
	}
	if *shots != "" {
		must.Do(b.t, os.WriteFile(filepath.Join(*shots, fmt.Sprint(evaluate[string](b, `location.pathname.split("/").pop()`), ".pdf")), pdf.Data, 0o600))
	}
}

// scan reads the barcode that is on the screen, at a common label printer's 203 dots an inch.
func (b *browser) scan(scanner string) string {
	b.t.Helper()
	b.do(chromedp.EmulateViewport(800, 480, chromedp.EmulateScale(203.0/96)))
	defer b.do(chromedp.EmulateViewport(800, 480))
	b.until(`(document.querySelector(".barcode").scrollIntoView(), true)`)
	image, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
	must.Do(b.t, err)
	return strings.TrimSpace(proc.Succeed(b.t, scanner, "--quiet", "--raw", "--nodbus", must.File(b.t, "label.png", string(image))))
}
