package orderfile

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/taktworks/takt/internal/order"
)

// checkRead holds any file to this: either it has faults of one line each, or orders that the server would take.
func checkRead(t *testing.T, data []byte) {
	options := works()
	f := Read(data, options)
	for _, fault := range f.Faults {
		if fault.Reason == "" || strings.ContainsAny(fault.Error(), "\n\r\x1b") {
			t.Errorf("the fault %q is not one line", fault.Error())
		}
	}
	if f.Faults != nil {
		return
	}
	if len(f.Orders) == 0 {
		t.Error("there is neither an order nor a fault")
	}
	seen := map[string]bool{"": true}
	for _, o := range f.Orders {
		if faults := order.Check(options.Plant, o.Request()); faults != nil || seen[o.ID] {
			t.Errorf("%+v passed, with the faults %v or a repeated id", o, faults)
		}
		seen[o.ID] = true
	}
}

func FuzzText(f *testing.F) {
	for _, text := range []string{plain, spanish, plainJSON, "sep=,\n" + plain, encode(f, charmap.Windows1252, spanish)} {
		f.Add([]byte(text))
	}
	f.Fuzz(checkRead)
}

func FuzzCells(f *testing.F) {
	f.Add("1.200,00", "25 de enero de 2027", "alta")
	f.Add("12,000 pcs", "2027-01-25T23:00:00-05:00", "7")
	f.Fuzz(func(t *testing.T, quantity, due, priority string) {
		checkRead(t, []byte("id\tmachine\trecipe\tquantity\tdue\tpriority\nA\tpunch-1\trim-15\t"+quantity+"\t"+due+"\t"+priority))
	})
}

// FuzzWorkbook changes one part at a time, since a changed archive only fails its checksum.
func FuzzWorkbook(f *testing.F) {
	rows := oneRow(`<c s="4"><v>12</v></c>`, five, `<c s="2"><f>A1</f><v>46412</v></c>`) + `<mergeCells><mergeCell ref="B7:B9"/></mergeCells>`
	for name, content := range bookParts(rows) {
		f.Add(name, content)
	}
	f.Fuzz(func(t *testing.T, name, content string) {
		if parts := bookParts(rows); parts[name] != "" {
			parts[name] = content
			checkRead(t, archive(t, parts))
		}
	})
}
