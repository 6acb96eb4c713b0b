package page

import (
	"context"
	"slices"
	"strings"

	g "maragu.dev/gomponents"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// importsUnderWay shows how far each import has got while its orders are being stored.
func (v *view) importsUnderWay() g.Node {
	return v.polled("imports", func(ctx context.Context) (g.Node, error) {
		// The import itself reports any trouble.
		list, _ := v.api.Line.ListImports(ctx, &taktv1.ListImportsRequest{})
		return g.Map(list.GetImports(), func(i *taktv1.ImportProgress) g.Node {
			return hint(v.f("Import by %s: %d of %d orders are stored.", i.GetSender(), i.GetStored(), i.GetSize()))
		}), nil
	})
}

// stillThere counts an import's repeated orders that are open or completed.
func stillThere(answer *taktv1.ImportOrdersResponse) uint32 {
	return answer.GetRepeated() - answer.GetDropped()
}

// endedRepeats says which of an import's repeated orders change, or are not going to be made. It begins with a space, or is empty.
func (v *view) endedRepeats(answer *taktv1.ImportOrdersResponse) (text string) {
	if changed := len(slices.CompactFunc(slices.Clone(answer.GetUpdates()), func(a, b *taktv1.OrderUpdate) bool { return a.GetId() == b.GetId() })); changed > 0 {
		text += " " + v.f("Of those, with changes: %d.", changed)
	}
	if answer.GetCompleted() > 0 {
		text += " " + v.f("Of those, completed: %d.", answer.GetCompleted())
	}
	if answer.GetDropped() > 0 {
		ids := strings.Join(answer.GetDroppedIds(), ", ")
		if int(answer.GetDropped()) > len(answer.GetDroppedIds()) {
			ids += ", …"
		}
		text += " " + v.f("Cancelled or refused earlier, and not queued again: %d (%s). To have one made, give it a new id.", answer.GetDropped(), ids)
	}
	return text
}
