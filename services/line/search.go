package line

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"
	"unicode"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/history"
)

// searchOrders lists the orders that only the history can pick out: those with some text, or the last to end.
func (s *service) searchOrders(ctx context.Context, req *taktv1.ListOrdersRequest, limit int) (*taktv1.ListOrdersResponse, error) {
	where, order, args := `WHERE ended_at > 0`, ` ORDER BY ended_at DESC, idx DESC`, []any(nil)
	if req.Search != "" {
		where, order, args = `WHERE id GLOB ?1 OR customer GLOB ?1`, ` ORDER BY idx DESC`, []any{anyCase(strings.TrimSpace(req.Search))}
	}
	var found []*entry
	var total int
	if err := s.scheduler.history.Read(ctx, func(tx *history.Tx) error {
		found = readOrders(tx, where+order+` LIMIT ? OFFSET ?`, append(args, limit, req.Skip)...)
		tx.Row(`SELECT count(*) FROM orders `+where, args...).Scan(&total)
		return nil
	}); err != nil {
		return nil, err
	}
	res := &taktv1.ListOrdersResponse{More: uint32(max(0, total-int(req.Skip)-len(found)))}
	finish := s.timetable.after(s.plant.Calendar, time.Now())
	return res, s.scheduler.viewLatest(ctx, func(sc *schedule) {
		for i, o := range found {
			found[i] = cmp.Or(sc.byID[o.id], o)
		}
		res.Orders = sc.forecast(found, s.plant.Calendar, finish)
	})
}

// anyCase returns the GLOB pattern for text that contains some, in any letter case. LIKE knows only ASCII's cases.
func anyCase(text string) string {
	var pattern strings.Builder
	for _, r := range text {
		if upper, lower := unicode.ToUpper(r), unicode.ToLower(r); upper != lower || strings.ContainsRune("*?[", r) {
			fmt.Fprintf(&pattern, "[%c%c%c]", r, upper, lower)
		} else {
			pattern.WriteRune(r)
		}
	}
	return "*" + pattern.String() + "*"
}
