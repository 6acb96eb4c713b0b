//go:build long

package web

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/test/proc"
)

var shots = flag.String("shots", "", "a folder for a screenshot of every page")

// misfits lists what a page has that is too small to press, or that makes it scroll sideways.
const misfits = `(() => {
	const found = [], name = e => e.tagName + " " + (e.innerText || e.name || "").slice(0, 40);
	for (const e of document.querySelectorAll("a, button, input, select, summary")) {
		// A box to tick is pressed by its whole label.
		const box = (e.closest("label.tick") ?? e).getBoundingClientRect();
		if (e.checkVisibility() && Math.min(box.width, box.height) < 49) found.push(name(e) + " is " + box.width + " by " + box.height);
	}
	for (const e of document.querySelectorAll("body, header, main, footer, #menu a, #tab-links, .stack, .table, td, button, .button")) {
		if (e.scrollWidth > e.clientWidth + 1 && !e.closest(".confirm")) found.push(name(e) + " overflows");
	}
	return found.join("; ");
})()`

// page has words that show, in English, that it has its content.
type page struct{ name, path, words string }

var pages = []page{
	{"plant", "/", "15 min / target"},
	{"punch", "/unit?name=punch-1", "jammed"},
	{"coiler", "/unit?name=coiler-1", "Good today"},
	{"assembler", "/unit?name=assembler-1", "Good today"},
	{"flanger", "/unit?name=flanger-1", "Good today"},
	{"printer", "/unit?name=printer-1", "Good today"},
	{"feeder", "/unit?name=coiler-1-feeder", "Machine"},
	{"steps-punch", "/unit/steps?name=punch-1", "On activation"},
	{"steps-assembler", "/unit/steps?name=assembler-1", "Actions: "},
	{"manual", "/unit/manual?name=printer-1", "Hold to move"},
	{"io", "/unit/io?name=coiler-1", "Wire is in the entry guide"},
	{"timing", "/unit/cycle?name=coiler-1", "Wind spring"},
	{"fault", "/unit/fault?name=punch-1", "pusher_extend"},
	{"settings", "/unit/settings?name=flanger-1", "clamp.lower.travel"},
	{"commission-inputs", "/unit/commission/inputs?name=coiler-1", "Only on"},
	{"commission-outputs", "/unit/commission/outputs?name=printer-1", "Hold to move"},
	{"commission-cycle", "/unit/commission/cycle?name=assembler-1", "Press Stop"},
	{"commission-feeder", "/unit/commission/cycle?name=coiler-1-feeder", "Cycle coiler-1"},
	{"commission-compare", "/unit/commission/compare?name=assembler-1", "index.extend.travel"},
	{"commission-block", "/unit/commission/block?name=assembler-1", "index.extend.travel"},
	{"twin", "/unit/twin?name=punch-1", "Injected: rim-jam"},
	{"orders", "/orders", "Hornos del Sur"},
	{"orders-add", "/orders/add", "Machine and recipe"},
	{"orders-import", "/orders/import", "Choose a file"},
	{"orders-ended", "/orders/ended", "Cancelled"},
	{"order", "/orders/order?id=PO-1042", "Cancel the order"},
	{"recipes", "/recipes", "tray-650x450"},
	{"recipe", "/recipes/recipe?name=tray-650x450", "Path on the tray"},
	{"lots", "/lots", "SIM-PUNCH-1-RIM"},
	{"alarms", "/alarms", "jammed"},
	{"alarms-shelve", "/alarms/shelve?unit=flanger-1&code=not_loaded", "For how long"},
	{"alarms-shelved", "/alarms/shelved", "shelved"},
	{"alarms-history", "/alarms/history?from=yesterday", "jammed"},
	{"alarms-notifications", "/alarms/notifications", "Not delivered"},
	{"trace", "/trace", "Lots now loaded"},
	{"trace-part", "/trace?q=assembler-1-00000002", "Torque"},
	{"trace-lot", "/trace?q=SIM-PUNCH-1-RIM-0001", "punch-1-00000002"},
	{"maintenance", "/maintenance", "Renew punch"},
	{"maintenance-task", "/maintenance/task?unit=punch-1&task=renew-punch", "Regrind"},
	{"maintenance-done", "/maintenance/done?from=yesterday", "edge chipped"},
	{"maintenance-strokes", "/maintenance/strokes", "Pusher: extend"},
	{"reports", "/reports?from=yesterday", "Where the time went"},
	{"reports-timeline", "/reports/timeline?from=yesterday", "printer-1"},
	{"reports-downtime", "/reports/downtime?from=yesterday", "The push did not bring a rim"},
	{"reports-quality", "/reports/quality?from=yesterday", "Blank length"},
	{"reports-chart", "/reports/chart?unit=assembler-1&of=torque&from=yesterday", "Moving range"},
	{"reports-samples", "/reports/samples?from=yesterday", "Failed"},
	{"reports-shift", "/reports/shift", "Shift report"},
	{"orders-find", "/orders/find?q=hornos", "PO-1044"},
	{"maintenance-relearn", "/maintenance/relearn?unit=punch-1&cylinder=pusher", "Your name"},
	{"quality", "/quality", "On hold"},
	{"quality-decide", "/quality/decide?serial=punch-1-00000003", "Decision"},
	{"quality-range", "/quality/decide", "Last serial"},
	{"quality-holds", "/quality/holds", "Failed sample"},
	{"quality-add-hold", "/quality/add-hold", "Hold a lot"},
	{"quality-sample", "/quality/sample", "Pitch"},
	{"quality-boxes", "/quality/boxes", "B-coiler-1-"},
}

// linked are the pages whose address has a record's id. Each is the first link of its kind on another page.
var linked = []struct{ name, from, to, words string }{
	{"trace-box", "/quality/boxes", "/trace", "Box B-coiler-1-"},
	{"quality-label", "/quality/boxes", "/quality/label", "First serial"},
	{"quality-hold", "/quality/holds", "/quality/hold?", "Release the hold"},
	{"reports-void", "/reports/samples?from=yesterday", "/reports/void", "Why it is wrong"},
	{"reports-stop", "/reports/downtime?from=yesterday", "/reports/stop", "Reason"},
}

// busyPlant has a past, cells that are running, one that is jammed and one in Manual mode.
func busyPlant(t *testing.T) *plant {
	data := t.TempDir()
	file := proc.Pasted(t, "../../internal/config/plant/demo.yaml", "punch-1", "    checks: [{name: burr, pass_fail: true, every_parts: 20}]\n")
	file = proc.Pasted(t, proc.Patient(t, file), "coiler-1", "    pack: 1\n")
	proc.Simulate(t, "history", "--data", data, "--for", "5m", "--faults=false", "--plant", file)
	p := up(t, data, "--idle", "--plant", file)
	p.Takt("quality enter punch-1 hole=11.5 burr=fail --serial punch-1-00000025")
	p.Takt("part scrap punch-1-00000002 --reason", "Hole too large")
	p.Takt("note", "The pusher sticks when it is cold")
	for i, line := range []string{
		"--id PO-1042 --machine punch-1 --recipe rim-15 --quantity 300 --due 2037-01-25", "--id PO-1043 --machine punch-1 --recipe rim-17 --quantity 1200 --due 2020-01-25",
		"--id PO-1044 --machine coiler-1 --recipe bph-02 --quantity 5000", "--id PO-1045 --machine coiler-1 --recipe bph-02 --quantity 10",
	} {
		p.Takt("order add "+line, "--customer", []string{"Ruedas Peña", "Hornos del Sur"}[i/2])
	}
	p.Takt("order cancel PO-1045")
	p.Takt("maintenance done punch-1 renew-punch --note", "edge chipped")
	p.Notified()
	p.Takt("sim fault punch-1 rim-jam")
	for _, machine := range []string{"punch-1", "coiler-1", "assembler-1", "flanger-1"} {
		p.Takt("unit reset " + machine)
		p.Takt("unit start " + machine)
	}
	p.Takt("unit mode printer-1 manual")
	p.Takt("unit reset printer-1")
	p.Await("alarm list", "rim_not_seated")
	p.Await("box list", "B-coiler-1-")
	return p
}

func TestEveryPageFitsInBothLanguages(t *testing.T) {
	if proc.Race {
		t.Skip("five cells and a browser are too much for the race detector on a small computer")
	}
	b := newBrowser(t)
	b.site = busyPlant(t).Web
	axe, err := os.ReadFile("node/node_modules/axe-core/axe.min.js")
	if err != nil {
		proc.Absent(t, "there is no axe-core: run npm ci --prefix test/web/node to run this test")
	}
	all := slices.Clone(pages)
	for _, l := range linked {
		b.open(l.from)
		all = append(all, page{l.name, evaluate[string](b, fmt.Sprintf(`document.querySelector("td a[href^='%s']").getAttribute("href")`, l.to)), l.words})
	}
	for i, language := range []string{"en", "es"} {
		b.open("/?lang=" + language)
		for _, page := range all {
			if b.open(page.path); language == "en" {
				b.see("main", page.words)
			}
			evaluate[bool](b, string(axe)+";true")
			for j, size := range [][2]int64{{1280, 800}, {390, 844}, {800, 480}} {
				name := fmt.Sprintf("%s-%s-%d", page.name, language, size[0])
				b.do(chromedp.EmulateViewport(size[0], size[1]))
				// axe-core is slow, so each language has it at one size.
				b.check(name, j == 2-i)
				b.shoot(name)
			}
		}
	}
	// The last page gives a stop its reason.
	b.fill("reason", evaluate[string](b, `document.querySelector("[name=reason]").options[1].value`), "note", "told by the night shift")
	b.press("main button", "Registrar")
	b.see("main td", "told by the night shift")
}

// violations lists what axe-core finds against WCAG 2.2 AA and its own best practices.
const violations = `axe.run({resultTypes: ["violations"], preload: false, runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"]})
	.then(r => r.violations.map(v => v.id + " at " + v.nodes[0].html.slice(0, 120) + ": " + v.nodes[0].failureSummary).join("; "))`

func (b *browser) check(name string, withAxe bool) {
	b.t.Helper()
	if found := evaluate[string](b, misfits); found != "" {
		b.t.Errorf("%s: %s", name, found)
	}
	if text := b.text("main"); strings.Contains(text, "%!") || strings.Contains(text, "NaN") || evaluate[bool](b, `document.querySelector(".trouble") != null`) {
		b.t.Errorf("%s says:\n%s", name, text)
	}
	if !withAxe {
		return
	}
	found := evaluate[string](b, violations)
	if found != "" {
		// A page is grey, on purpose, for as long as a busy computer keeps its server silent.
		b.awaitLink("live")
		found = evaluate[string](b, violations)
	}
	if found != "" {
		b.t.Errorf("%s: %s", name, found)
	}
}

func (b *browser) shootInBothLanguages(name string) {
	b.t.Helper()
	if *shots == "" {
		return
	}
	for _, language := range []string{"es", "en"} {
		b.press("#language", strings.ToUpper(language))
		b.until(`document.documentElement.lang == %q && document.readyState == "complete" && document.body.dataset.link != "connecting"`, language)
		for _, size := range [][2]int64{{1280, 800}, {800, 480}} {
			b.do(chromedp.EmulateViewport(size[0], size[1]))
			b.shoot(fmt.Sprintf("%s-%s-%d", name, language, size[0]))
		}
	}
}

func (b *browser) shoot(name string) {
	b.t.Helper()
	if *shots != "" {
		image, err := chromedp.Run(b.ctx, chromedp.CaptureScreenshot())
		must.Do(b.t, err)
		must.Do(b.t, os.WriteFile(filepath.Join(*shots, name+".png"), image, 0o600))
	}
}
