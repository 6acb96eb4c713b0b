package line_test

import (
	"fmt"
	"testing"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestListOrdersSelects(t *testing.T) {
	r := newRig(t)
	l := r.startLine()
	for i, priority := range []uint32{50, 50, 10, 50, 50, 60} {
		req := order(string(rune('a'+i)), "punch-1", "rim-15", 5)
		req.Priority = priority
		l.add(req)
	}
	for id, action := range map[string]taktv1.OrderAction{
		"a": taktv1.OrderAction_ORDER_ACTION_PAUSE, "d": taktv1.OrderAction_ORDER_ACTION_CANCEL, "e": taktv1.OrderAction_ORDER_ACTION_CANCEL,
	} {
		_, err := l.ChangeOrder(r.ctx, &taktv1.ChangeOrderRequest{Id: id, Action: action})
		must.Do(r.t, err)
	}
	for want, req := range map[string]*taktv1.ListOrdersRequest{
		"cbfa+0": {QueueOf: "punch-1"}, "cb+2": {QueueOf: "punch-1", Limit: 2}, "ed+0": {Ended: true}, "e+1": {Ended: true, Limit: 1}, "f+0": {Id: "f"},
	} {
		res, err := l.ListOrders(r.ctx, req)
		must.Do(r.t, err)
		var ids []byte
		for _, o := range res.GetOrders() {
			ids = append(ids, o.GetId()...)
		}
		if got := fmt.Sprintf("%s+%d", ids, res.GetMore()); got != want {
			t.Errorf("%v gives %s, want %s", req, got, want)
		}
	}
	for words, req := range map[string]*taktv1.ListOrdersRequest{"no order": {Id: "z"}, "no machine": {QueueOf: "lathe"}} {
		_, err := l.ListOrders(r.ctx, req)
		r.refused(err, codes.NotFound, words)
	}
	_, err := l.ListOrders(r.ctx, &taktv1.ListOrdersRequest{Id: "a", Ended: true})
	r.refused(err, codes.InvalidArgument, "give one")
}
