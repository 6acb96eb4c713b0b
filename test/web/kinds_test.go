//go:build long

package web

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/taktworks/takt/internal/testkit/drilltest"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/test/proc"
)

// upCappers runs two kinds that the web interface has no drawing and no words for.
func upCappers(t *testing.T) (*plant, *browser) {
	t.Helper()
	b, data := newBrowser(t), t.TempDir()
	p := &plant{proc.AwaitUp(t, proc.Start(t, "takt-cappers", "up", "--idle", "--data", data, "--port-base", "0", "--plant", "takt-cappers/plant.yaml"), data)}
	b.site = p.Web
	return p, b
}

// startWith has a unit make jars while its twin has a fault.
func (p *plant) startWith(unit, recipe, fault string) {
	p.T.Helper()
	p.Until(unit, "to have its inputs", func(s *taktv1.UnitStatus) bool { return len(s.GetAlarms()) == 0 })
	p.Takt(fmt.Sprintf("order add --machine %s --recipe %s --quantity 500", unit, recipe))
	p.Takt("sim fault " + unit + " " + fault)
	p.Takt("unit reset " + unit)
	p.Takt("unit start " + unit)
}

// awaitAll waits until the elements that a selector finds have these texts, which are joined by " | ".
func (b *browser) awaitAll(selector, want string) {
	b.t.Helper()
	b.until(`[...document.querySelectorAll(%q)].map(e => (e.innerText ?? e.textContent).replace(/\s+/g, " ").trim()).join(" | ") == %q`, selector, want)
}

// fits checks the page at a panel's size and at a tablet's.
func (b *browser) fits(name string) {
	b.t.Helper()
	for _, size := range [][2]int64{{768, 1024}, {1280, 800}, {800, 480}} {
		b.do(chromedp.EmulateViewport(size[0], size[1]))
		name := fmt.Sprintf("%s-%s-%d", name, evaluate[string](b, "document.documentElement.lang"), size[0])
		if found := evaluate[string](b, misfits); found != "" || strings.Contains(b.text("main"), "%!") {
			b.t.Errorf("%s: %s\n%s", name, found, b.text("main"))
		}
		b.shoot(name)
	}
}

func TestAWaitingStepIsShownWithItsTermsInItsChartAndItsDrawing(t *testing.T) {
	p, b := upCappers(t)
	b.open("/unit?name=capper-1")
	b.awaitAll(".schematic :is(.cylinder, .drive) > text", "Grip | Chuck")
	b.awaitAll(".schematic .sensor.on", "B1 | S1 | S2")
	b.awaitAll(".schematic .parts text", "In work: 0")
	const rodEnd = `document.querySelector(".cylinder .tool").getAttribute("x")`
	home := evaluate[string](b, rodEnd)
	p.startWith("capper-1", "jam", "inspector-away")

	t.Log("the overview")
	b.awaitAll(".active-step h2", "Step 5 Await inspector")
	const terms = "True “the grip is shut” (B2) is on | False “the inspector is 100% <b>sure</b>” (S1) is on"
	b.awaitAll(".active-step li", terms)
	b.awaitAll(".schematic .sensor.on", "B2 | S2")
	b.awaitAll(".schematic .coil.on", "Y1")
	b.awaitAll(".schematic :is(.reading, .unit)", "82.5 | %")
	b.awaitAll(".schematic .parts text", "In work: 1 | 0001")
	b.until(`document.querySelector(".lamp.on") && %s > %s + 50`, rodEnd, home)
	b.fits("capper")

	t.Log("the chart")
	b.press("#tabs a", "Steps")
	b.awaitAll(".chart .number", "Step 0 | Step 1 | Step 2 | Step 3 | Step 4 | Step 5 | Step 6 | Step 7 | Step 8 | Step 9 | Step 0 | Step 10")
	b.awaitAll(".initial .actions b", "Ready | Arm")
	b.awaitAll(".parallel > li .actions b", "Shut grip | Settle")
	b.awaitAll("#step-2 .actions p", "On activation: switch “shut the grip” (Y1) on")
	b.awaitAll(".loop > li > .transition", "the number of twists < 2 Passes: at most 3 | Otherwise")
	b.awaitAll("#step-6 .choice > li > .transition", "“how full the jar is” (B3) ≥ 50 % | “how full the jar is” (B3) < 10 %")
	b.awaitAll("[aria-current=step] .number", "Step 5")
	b.awaitAll("[aria-current=step] .transition li", terms)
	b.fits("capper-steps")
	b.press("#active-steps a", "Await inspector")
	b.until(`(box => box.top > 0 && box.bottom < innerHeight)(document.getElementById("step-5").getBoundingClientRect())`)
	b.shoot("capper-step-5")
	p.Takt("sim fault capper-1 inspector-away --clear")
	b.awaitAll("[aria-current=step] .number", "Step 4")
	p.Takt("unit stop capper-1")
	b.awaitAll("[aria-current=step]", "")
	b.see("#active-steps", "Waiting for Reset")
}

func TestARefusedJogShowsItsFalseTermAndCoversNoTab(t *testing.T) {
	_, b := upCappers(t)
	b.open("/unit/manual?name=capper-1")
	b.press("#mode-manual", "")
	b.command("Reset")
	b.awaitAll("[id='refused-chuck.run'] li", "True “the e-stop is released” (S2) is on | False “the grip is shut” (B2) is on")
	b.press("[data-jog='chuck.run']", "")
	b.see("#toast", "until “the grip is shut” (B2) is on")
	b.fits("capper-jog")
	b.until(`(([note, body]) => note.height > 0 && note.top >= body.top && note.bottom <= body.bottom)(["#toast", "main"].map(s => document.querySelector(s).getBoundingClientRect()))`)
	b.press("#language", "ES")
	b.see("[id='refused-chuck.run'] b", "Mandril")
	b.until(`/^Falso\s+.*la mordaza está cerrada/.test(document.querySelector("[id='refused-chuck.run'] .unmet").innerText)`)
	b.awaitAll(".jogs b", "La mordaza | Mandril")
	b.fits("capper-jog")
}

func TestAKindsOwnWordsApplyToItsUnitAlone(t *testing.T) {
	p, b := upCappers(t)
	p.startWith("capper-1", "jam", "inspector-away")
	p.startWith("lidder-1", "honey", "inspector-away")
	const sure = "el inspector está 100%s <b>seguro</b>"
	b.open("/unit?name=lidder-1&lang=es")
	b.awaitAll(".active-step h2", "Paso 5 Await inspector")
	b.see(".unmet", "the inspector is 100% <b>sure</b>")
	b.open("/unit?name=capper-1")
	b.awaitAll(".active-step h2", "Paso 5 Esperar al inspector")
	b.see(".unmet", sure)
	b.awaitAll(".schematic :is(.cylinder, .drive) > text", "La mordaza | Mandril")
	b.awaitAll("#command-stop", "Parar")
	b.fits("capper")
	b.open("/unit/steps?name=capper-1")
	b.see("#step-5", sure)
	b.fits("capper-steps")

	for _, unit := range []string{"capper-1", "lidder-1"} {
		p.Takt("sim fault " + unit + " short-fill")
		p.Takt("sim fault " + unit + " inspector-away --clear")
		p.UntilState(unit, "Aborted")
	}
	const crooked = "La tapa está torcida al 5%d."
	for path, words := range map[string][]string{
		"/":                              {"Tapadora", "Lidder", crooked, "The lid is crooked."},
		"/unit?name=capper-1":            {crooked, "Take the jar out."},
		"/unit/io?name=capper-1":         {"La mordaza está cerrada"},
		"/unit/settings?name=capper-1":   {"Lo que dura un giro", "la mordaza"},
		"/unit/settings?name=lidder-1":   {"How long a twist lasts"},
		"/recipes/recipe?name=jam":       {"Ancho de la tapa (mm)"},
		"/recipes/recipe?name=honey":     {"Lid width (mm)"},
		"/alarms":                        {crooked, "The lid is crooked."},
		"/alarms/history?from=yesterday": {crooked, "The lid is crooked."},
	} {
		b.open(path)
		for _, w := range words {
			b.see("main", w)
		}
	}
	b.open("/reports/downtime?from=yesterday")
	b.see(".pareto", crooked)
}

func TestAKindFromFilesIsDrawnAndTakesNewWords(t *testing.T) {
	b, files := newBrowser(t), drilltest.New(t, false)
	p := up(t, t.TempDir(), "--idle", "--plant", files.File)
	b.site = p.Web
	const names = ".schematic :is(.cylinder, .drive) > text"
	b.open("/unit?name=drill-1")
	b.awaitAll(names, "Clamp | Quill | Transfer | Ejector | Gate | Spindle")
	p.Takt("order add --machine drill-1 --recipe block-12 --quantity 500")
	b.command("Reset")
	b.command("Start")
	b.see(".active-step", "Lower quill")
	b.until(`document.querySelector(".drive .coil.on") && document.querySelector(".part")`)
	b.fits("drill")
	b.open("/unit/steps?name=drill-1")
	b.see(".parallel [aria-current=step]", "Lower quill")
	b.fits("drill-steps")
	b.press("#language", "ES")
	b.see(".parallel [aria-current=step]", "Bajar la caña")
	b.fits("drill-steps")
	b.open("/unit?name=drill-1")
	b.awaitAll(names, "La mordaza | La caña | El transferidor | El expulsor | La compuerta | El husillo")
	b.fits("drill")

	t.Log("an open page follows a change of the file")
	files.Replace(files.Machine, "the quill: la caña", "the quill: el 100% <i>pínola</i>")
	b.until(`document.querySelectorAll(".cylinder > title")[1].textContent == "El 100%% <i>pínola</i>"`)
}
