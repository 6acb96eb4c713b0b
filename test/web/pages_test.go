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

var shots = flag.String("shots", "", "a folder for a screenshot of every page, at more sizes and with a longer past")

// misfits lists what a page has that is too small to press, or that makes it scroll sideways.
const misfits = `(() => {
	const found = [], name = e => e.tagName + " " + (e.innerText || e.name || "").slice(0, 40);
	for (const e of document.querySelectorAll("a, button, input, select, summary")) {
		const box = e.getBoundingClientRect();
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
	{"plant", "/", "Per hour"},
	{"punch", "/unit?name=punch-1", "jammed"},
	{"coiler", "/unit?name=coiler-1", "Good today"},
	{"assembler", "/unit?name=assembler-1", "Good today"},
	{"flanger", "/unit?name=flanger-1", "Good today"},
	{"printer", "/unit?name=printer-1", "Manual mode"},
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
	{"reports-sample", "/reports/sample", "Pitch"},
}

// busyPlant has a past, cells that are running, one that is jammed and one in Manual mode.
func busyPlant(t *testing.T) *plant {
	data, past := t.TempDir(), "5m"
	if *shots != "" {
		past = "6h"
	}
	proc.Simulate(t, "history", "--data", data, "--for", past, "--faults="+fmt.Sprint(*shots != ""))
	p := up(t, data, "--idle")
	for i, line := range []string{
		"--id PO-1042 --machine punch-1 --recipe rim-15 --quantity 300 --due 2037-01-25", "--id PO-1043 --machine punch-1 --recipe rim-17 --quantity 1200 --due 2020-01-25",
		"--id PO-1044 --machine coiler-1 --recipe bph-02 --quantity 5000", "--id PO-1045 --machine coiler-1 --recipe bph-02 --quantity 10",
	} {
		p.Takt("order add "+line, "--customer", []string{"Ruedas Peña", "Hornos del Sur"}[i/2])
	}
	p.Takt("order cancel PO-1045")
	p.Takt("maintenance done punch-1 renew-punch --note", "edge chipped")
	p.Takt("sim fault punch-1 rim-jam")
	for _, machine := range []string{"punch-1", "coiler-1", "assembler-1", "flanger-1"} {
		p.Takt("unit reset " + machine)
		p.Takt("unit start " + machine)
	}
	p.Takt("unit mode printer-1 manual")
	p.Takt("unit reset printer-1")
	p.Await("alarm list", "rim_not_seated")
	return p
}

func TestEveryPageFitsInBothLanguages(t *testing.T) {
	if proc.Race {
		t.Skip("five cells and a browser are too much for the race detector on a small computer")
	}
	b := newBrowser(t)
	b.site = busyPlant(t).Web
	sizes := [][2]int64{{800, 480}}
	if *shots != "" {
		sizes = append(sizes, [2]int64{1920, 1080}, [2]int64{768, 1024})
	}
	for _, language := range []string{"en", "es"} {
		b.open("/?lang=" + language)
		b.open("/reports/downtime?from=yesterday")
		stop := evaluate[string](b, `document.querySelector("td a").getAttribute("href")`)
		for _, page := range append(slices.Clone(pages), page{"reports-stop", stop, "Reason"}) {
			if b.open(page.path); language == "en" {
				b.see("main", page.words)
			}
			for _, size := range sizes {
				name := fmt.Sprintf("%s-%s-%d", page.name, language, size[0])
				b.do(chromedp.EmulateViewport(size[0], size[1]))
				if found := evaluate[string](b, misfits); found != "" {
					t.Errorf("%s: %s", name, found)
				}
				if text := b.text("main"); strings.Contains(text, "%!") || strings.Contains(text, "NaN") || evaluate[bool](b, `document.querySelector(".trouble") != null`) {
					t.Errorf("%s says:\n%s", name, text)
				}
				b.shoot(name)
			}
		}
	}
	// The last page gives a stop its reason.
	b.fill("reason", evaluate[string](b, `document.querySelector("[name=reason]").options[1].value`), "note", "told by the night shift")
	b.press("main button", "Registrar")
	b.see("main td", "told by the night shift")
}

func (b *browser) shootInBothLanguages(name string) {
	b.t.Helper()
	if *shots == "" {
		return
	}
	for _, language := range []string{"es", "en"} {
		b.press("#language", strings.ToUpper(language))
		b.until(`document.documentElement.lang == %q && document.readyState == "complete" && document.body.dataset.link != "connecting"`, language)
		for _, size := range [][2]int64{{1920, 1080}, {800, 480}} {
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
