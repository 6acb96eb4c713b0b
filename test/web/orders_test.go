//go:build long

package web

import (
	"strings"
	"testing"

	"github.com/taktworks/takt/test/proc"
)

func TestAnOrdersFormUndoesNobodyElsesChange(t *testing.T) {
	proc.Parallel(t)
	b := newBrowser(t)
	p := idlePunch(t)
	b.site = p.Web
	p.Takt("order add --machine punch-1 --recipe rim-15 --quantity 5 --id A")

	b.open("/orders/order?id=A")
	p.Takt("order change A --priority 10")
	b.fill("due", "2027-01-25")
	b.press("main button", "Change")
	b.see("#toast", "Order A is changed.")
	if list := p.Takt("order list --json"); !strings.Contains(list, `"priority":10,"due":"2027-01-25"`) {
		t.Fatalf("the order is %s", list)
	}

	p.Takt("order change A --priority 20")
	b.fill("priority", "30")
	b.press("main button", "Change")
	b.see("#toast", `Somebody has changed the priority of order "A" to 20`)
}

func TestACancelledOrderIsNotSaidToBeAdded(t *testing.T) {
	proc.Parallel(t)
	b := newBrowser(t)
	p := idlePunch(t)
	b.site = p.Web
	const add = "order add --machine punch-1 --recipe rim-15 --quantity 5 --id C"
	p.Takt(add)
	p.Takt("order cancel C")
	if out := p.Takt(add); !strings.Contains(out, "order C is cancelled") || !strings.Contains(out, "nothing was added") {
		t.Fatalf("takt says %q", out)
	}

	b.open("/orders/add")
	b.fill("product", "punch-1 rim-15", "quantity", "5", "id", "C")
	b.press("main button", "Add the order")
	b.see("#toast", "Order C exists, and is cancelled. Nothing was added")

	b.open("/orders/import")
	b.upload(workbook(t, []string{"C", "punch-1", "rim-15", "5"}))
	b.see("#preview", "New orders: 0. Already there: 0. Cancelled or refused earlier, and not queued again: 1 (C).")
}
