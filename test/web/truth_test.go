//go:build long

package web

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/taktworks/takt/internal/testkit/await"
	"github.com/taktworks/takt/test/proc"
)

// The tests of this file check that a page shows a cause where its reader is looking, and does only what was pressed.

func (p *plant) send(unit string, commands ...string) {
	p.T.Helper()
	for _, command := range commands {
		p.Takt("unit " + command + " " + unit)
	}
}

// doubleTap presses one place twice, with time between for the first press to take effect.
func (b *browser) doubleTap(selector, words string) {
	b.t.Helper()
	at := b.find(selector, words)
	b.do(chromedp.MouseClickXY(at.X, at.Y), chromedp.Sleep(350*time.Millisecond), chromedp.MouseClickXY(at.X, at.Y))
}

func TestADoubleTapDoesOneThing(t *testing.T) {
	b := newBrowser(t)
	p := idlePunch(t)
	b.site = p.Web
	for _, unit := range []string{"punch-1", "punch-1-feeder"} {
		p.Takt("sim fault " + unit + " estop")
		p.UntilState(unit, "Aborted")
		p.Takt("sim fault " + unit + " estop --clear")
	}
	b.open("/alarms")
	b.until(`document.querySelectorAll(".occurrence button").length == 2`)
	b.doubleTap(".occurrence button", "Acknowledge")
	b.until(`document.querySelectorAll(".occurrence button").length == 1`)

	for _, id := range []string{"A", "B", "C"} {
		p.Takt("order add --machine punch-1 --recipe rim-15 --quantity 5 --id " + id)
	}
	b.open("/orders")
	b.awaitQueue("ABC")
	b.doubleTap("tbody tr:nth-child(3) .up", "")
	b.awaitQueue("ACB")
	if n := strings.Count(p.Takt("events --unit line"), "alarm.acknowledged"); n != 1 {
		t.Errorf("alarms were acknowledged %d times", n)
	}
	if list := p.Takt("order list --json"); strings.Count(list, `"priority":50`) != 3 || strings.Count(p.Takt("events --unit line"), "order.moved") != 1 {
		t.Errorf("after one move the orders are %s", list)
	}
}

func TestAMachinesPageNamesTheCause(t *testing.T) {
	proc.Parallel(t)
	b := newBrowser(t)
	p := up(t, t.TempDir(), "--idle", "--plant", proc.Patient(t, punchCell))
	b.site = p.Web
	p.Takt("order add --machine punch-1 --recipe rim-15 --quantity 50")
	b.open("/unit?name=punch-1")

	t.Log("an e-stop, and Clear while it is pressed")
	p.Takt("sim fault punch-1 estop")
	b.see("#situation .alarm:first-child", "The e-stop is pressed")
	b.command("Clear")
	b.see("#toast", "e-stop")
	p.Takt("sim fault punch-1 estop --clear")
	p.send("punch-1", "clear")

	t.Log("a feeder that was left in Manual")
	p.Takt("unit mode punch-1-feeder manual")
	p.send("punch-1-feeder", "reset", "start")
	p.send("punch-1", "reset", "start")
	b.see("#situation", "The feeder is in Manual mode.")
	b.see(".partner .state", "Manual mode")

	t.Log("a feeder that has aborted")
	p.send("punch-1-feeder", "stop")
	p.Takt("unit mode punch-1-feeder production")
	p.Takt("sim fault punch-1-feeder estop")
	b.see("#situation", "The e-stop is pressed")
	b.see("#situation a[href$=feeder]", "Go to the feeder")
	p.Takt("sim fault punch-1-feeder estop --clear")
	p.send("punch-1-feeder", "clear")

	t.Log("single steps")
	p.send("punch-1", "stop")
	p.Takt("unit mode punch-1 maintenance")
	p.send("punch-1", "reset", "start")
	b.open("/unit/manual?name=punch-1")
	b.see(".paused", "No part is in work.")
	b.press("main "+enabled, "Step")
	b.see(".paused", "After step 1")
	await.Every(t, time.Second, "a part to be in work", func() bool {
		b.press("main "+enabled, "Step")
		return strings.Contains(b.text(".paused"), "In work: punch-1-00000001. Stop now would make it suspect.")
	})

	t.Log("what follows from a cause is in sight")
	p.Takt("sim fault punch-1 estop")
	b.open("/alarms")
	b.see(".followers", "punch-1-00000001")
}

func TestAPlannerUpdatesAndFindsOrders(t *testing.T) {
	proc.Parallel(t)
	b := newBrowser(t)
	p := idlePunch(t)
	b.site = p.Web
	rows := [][]string{{"PO/Ñ 7", "punch-1", "rim-15", "5"}}
	for _, c := range "abcdefghijklmnopqrstuvwxyz" {
		rows = append(rows, []string{"L" + string(c), "punch-1", "rim-15", "5"}, []string{"M" + string(c), "punch-1", "rim-15", "5"})
	}
	p.Takt("order import", workbook(t, rows...))

	t.Log("an import shows what it would change, and says so on the page if it may not")
	b.open("/orders/import")
	b.upload(workbook(t, []string{"Mz", "punch-1", "rim-15", "9"}))
	b.see("#preview", "tick “Update the orders that are there already”")
	b.press("label.tick", "Update")
	b.wantRows("#preview", "What changes", "Mz Quantity 5 9")
	if strings.Contains(p.Takt("order list --json"), `"quantity":9`) {
		t.Error("a preview changed an order")
	}
	b.press("#store", "")
	b.see("#toast", "with changes: 1.")

	t.Log("the end of a long queue is a page away, and part of an id finds an order")
	b.press("main a", "Next (3 more)")
	b.see("main td", "0 / 9")
	b.open("/orders/find?q=po/ñ")
	b.press("main td a", "PO/Ñ 7")
	b.see("#order", "rim-15 v1")
	b.fill("priority", "0")
	b.press("main button", "Change")
	b.see("#toast", "There is no priority 0")

	if _, header, _ := call(t, http.MethodGet, p.Web+"/download/order?q=La", ""); !strings.Contains(header.Get("Content-Disposition"), "takt-order-La.xlsx") {
		t.Errorf("the download is %q", header.Get("Content-Disposition"))
	}
}
