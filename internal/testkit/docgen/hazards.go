package docgen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/taktworks/takt/internal/report/manual"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/sim"
	"github.com/taktworks/takt/sdk/twin"
)

// hazardTable lists the pairs of faults that the twins declare harmful. Those that read alike share a row.
func hazardTable(kinds sim.Catalog) string {
	type row struct {
		twin.Hazard

		owners, pairs []string
	}
	var rows []row
	for _, k := range kinds {
		for _, h := range twin.New(k.Twin, 0, nil).Hazards() {
			i := slices.IndexFunc(rows, func(r row) bool { return r.Harm == h.Harm })
			if i < 0 {
				i, rows = len(rows), append(rows, row{Hazard: h})
			}
			rows[i].owners = slices.Compact(append(rows[i].owners, k.Control.Name))
			rows[i].pairs = append(rows[i].pairs, "`"+strings.Join(h.First, "` or `")+"`, with `"+strings.Join(h.Second, "` or `")+"`")
		}
	}
	lines := make([]string, len(rows))
	for i, r := range rows {
		owners, pairs := strings.Join(r.owners, ", "), strings.Join(r.pairs, "; ")
		if len(r.owners) == len(kinds) {
			owners, pairs = "all", "Such as "+r.pairs[0]
		}
		lines[i] = fmt.Sprintf("%s | %s | %s | %s", owners, pairs, r.Harm, r.Catch)
	}
	return manual.Table("Kind | Faults | What can happen | What would catch it", lines)
}

// unseenTable lists the interlocks whose loss the twins do not show. Those with one reason share a row.
func unseenTable(kinds sim.Catalog) string {
	var reasons []string
	locks := map[string][]string{}
	for _, k := range kinds {
		for _, l := range controller.Declare(k.Control).Unit.Interlocks {
			name := k.Control.Name + " `" + l.Name + "`"
			if l.Name == "estop" || l.Name == "guard" {
				name = "every `" + l.Name + "`"
			}
			if l.Unseen == "" || slices.Contains(locks[l.Unseen], name) {
				continue
			}
			if locks[l.Unseen] == nil {
				reasons = append(reasons, l.Unseen)
			}
			locks[l.Unseen] = append(locks[l.Unseen], name)
		}
	}
	rows := make([]string, len(reasons))
	for i, reason := range reasons {
		rows[i] = strings.Join(locks[reason], ", ") + " | " + reason
	}
	return manual.Table("Interlock | Why jogging does no harm without it", rows)
}
