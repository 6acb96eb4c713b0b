//go:build long

package web

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/taktworks/takt/test/proc"
)

// It is not parallel, since it holds a jog.
func TestAPunchIsCommissionedFromItsPage(t *testing.T) {
	b, bare := newBrowser(t), proc.Patient(t, punchCell)
	p := up(t, t.TempDir(), "--idle", "--plant", proc.Pasted(t, bare, "punch-1", "    settings: {cradle.tilt.travel: 1.6s}\n"))
	b.site = p.Web
	step := func(name string) {
		t.Helper()
		b.until(`location.pathname == "/unit/commission/%s" && document.body.dataset.link == "live"`, name)
	}
	// follow does what the page says.
	follow := func(words string, do func(string), what string) {
		t.Helper()
		b.see("#next-move", words)
		do(what)
	}
	choose := func(mode string) { b.press(enabled+"#mode-"+mode, "") }

	b.open("/unit/settings?name=punch-1")
	b.until(`[...document.querySelectorAll("#settings tr")].some(r => /cradle.tilt.travel\s+1.6\ss\s+Plant file\s+1.2\ss\s+0.02 to 120\ss/.test(r.innerText))`)
	b.shootInBothLanguages("settings-given")
	b.press("main a", "Commissioning")

	step("inputs")
	b.see("#seen-estop_ok", "Only on")
	p.Takt("sim fault punch-1 estop")
	b.see("#seen-estop_ok", "On and off")
	p.Takt("sim fault punch-1 estop --clear")
	b.see("#signal-estop_ok", "1")
	b.see("#seen-cradle_tilted", "Only off")
	b.shootInBothLanguages("step-1")
	b.press("main button", "Start again")
	b.see("#seen-estop_ok", "Only on")
	b.press("#next", "")

	step("outputs")
	follow("Choose the mode Manual", choose, "manual")
	follow("Clear", b.command, "Clear")
	follow("press Reset", b.command, "Reset")
	b.see("#next-move", "hold each button")
	b.see("#unseen", "B1,")
	at := b.find(enabled+"[data-jog='cradle.tilt']", "")
	b.do(chromedp.MouseEvent(chromedp.MousePressed, at.X, at.Y, chromedp.ButtonLeft))
	b.until(`!document.querySelector("#unseen").innerText.includes("B1,")`)
	b.do(chromedp.MouseEvent(chromedp.MouseReleased, at.X, at.Y, chromedp.ButtonLeft))
	b.shootInBothLanguages("step-2")
	b.press("#next", "")

	step("cycle")
	follow("Press Stop", b.command, "Stop")
	follow("Choose the mode Maintenance", choose, "maintenance")
	follow("press Reset", b.command, "Reset")
	follow("Start", b.command, "Start")
	b.see("#next-move", "Cycles ended: 0.")
	b.press("main "+enabled, "Dry cycle")
	b.see("#next-move", "Cycles ended: 1.")
	b.shootInBothLanguages("step-3")
	b.press("#next", "")

	step("compare")
	b.until(`[...document.querySelectorAll("#compare tr")].some(r => r.innerText.includes("cradle.tilt.travel") && /^-[123]\d%%$/.test(r.querySelector(".flag")?.innerText))`)
	b.shootInBothLanguages("step-4")
	b.press("#next", "")

	step("block")
	b.see("#block", "punch.lower.travel was not measured: a dry cycle")
	printed := p.Takt("unit teach punch-1 --cycles 1")
	if !strings.Contains(printed, "# was 1.6s") {
		t.Errorf("takt unit teach prints\n%s", printed)
	}
	b.until(`document.querySelector("#block").textContent == %q`, printed)
	if got := evaluate[string](b, `fetch(document.querySelector("#download").href).then(r => r.text())`); got != printed {
		t.Errorf("the download is\n%swant\n%s", got, printed)
	}
	proc.Succeed(t, "takt", "plant", "check", proc.Pasted(t, bare, "punch-1", printed))
	b.shootInBothLanguages("step-5")

	t.Log("Copy works from the keyboard, and selects the text where there is no clipboard")
	for clipboard, copied := range map[string]string{"{writeText: async text => window.copied = text}": "window.copied", "undefined": "getSelection().getRangeAt(0).toString()"} {
		evaluate[bool](b, fmt.Sprintf(`Object.defineProperty(navigator, "clipboard", {value: %s, configurable: true}), document.querySelector("#copy").focus(), true`, clipboard))
		b.do(chromedp.KeyEvent("\r"))
		b.until(`%s == %q`, copied, printed)
	}
}
