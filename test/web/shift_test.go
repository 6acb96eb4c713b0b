//go:build long

package web

import (
	"strings"
	"testing"
)

// markup would run, or close its attribute, wherever it was not escaped.
const markup = `"><img src=x onerror=alert(1)>`

func TestAnOperatorsShift(t *testing.T) {
	b := newBrowser(t)
	p := idlePunch(t)
	if b.site = p.Web; !strings.Contains(p.Stdout.String(), "web      "+p.Web) {
		t.Error("takt up does not print the address")
	}
	noMarkup := func() {
		t.Helper()
		if evaluate[bool](b, `document.querySelector("img") != null`) {
			t.Errorf("users' text became markup in %s", evaluate[string](b, "location.href"))
		}
	}

	t.Log("a lot is loaded, and an order added and started")
	b.open("/lots")
	b.fill("lot", "HEAT "+markup)
	b.press("main button", "Load")
	b.see(".load a", "HEAT "+markup)
	noMarkup()
	b.press("#menu a", "Orders")
	b.press("#tabs a", "Add")
	b.fill("product", "punch-1 rim-15", "quantity", "0", "id", "PO "+markup, "customer", "Peña & Sons")
	b.press("main button", "Add the order")
	b.see("#toast", "Quantity 0 is out of range")
	b.fill("quantity", "50")
	b.press("main button", "Add the order")
	b.see("#queues", "Peña & Sons")
	noMarkup()
	b.press("#menu a", "Plant")
	b.press(".cell", "PO "+markup)
	b.press("footer button[aria-disabled]", "Start")
	b.see("#toast", "Cannot Start in Stopped: Reset.")
	b.command("Reset")
	b.command("Start")
	b.see("#unit-state", "Execute")
	b.see(".waits", "“a rim is in the centring guides” (B5)")
	b.see(".made", "1")
	b.see(".made", "2")
	noMarkup()

	t.Log("a jam is injected, read and recovered from")
	b.press("#tabs a", "Twin")
	b.press("main button", "rim-jam")
	b.see("#twin", "Injected: rim-jam")
	b.press("#tabs a", "Overview")
	b.see("#unit-state", "Aborted")
	b.see("#situation .alarm:first-child", "the rim or the pusher is jammed")
	b.see("#banner", "the rim or the pusher is jammed")
	// Stop and Abort are always offered, since the page may show an old state.
	if allowed := evaluate[string](b, `[...document.querySelectorAll("footer `+enabled+`")].map(e => e.innerText).join()`); allowed != "Clear,Stop,Abort" {
		t.Errorf("in Aborted the commands are %s", allowed)
	}
	b.press("#language", "ES")
	b.see("#situation", "el aro o el empujador está atascado")
	b.press("#tabs a", "Última falla")
	b.see(".lanes", "Y3 pusher_extend")
	b.press("#language", "EN")
	b.press("#tabs a", "Twin")
	b.press("main button", "Remove all")
	b.see("#twin", "No fault is injected")
	b.command("Clear")
	b.command("Reset")
	b.command("Start")
	b.press("#tabs a", "Timing")
	b.see(".lanes", "Lower punch")
	b.press("#menu a", "Plant")
	b.see(".cell .made", "3")

	t.Log("a part and its lot are traced")
	b.press("#menu a", "Trace")
	b.fill("q", "PUNCH-1-00000001")
	b.press("main button", "Find")
	for _, want := range []string{"Good", "PO " + markup, "Peña & Sons", "rim-15 v1", "web interface", "Punch stroke"} {
		b.see(".facts", want)
	}
	noMarkup()
	b.press("main a", "HEAT "+markup)
	b.see("main td", "punch-1-00000002")
	b.see("main td", "Suspect")
	noMarkup()
}
