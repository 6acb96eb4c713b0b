//go:build long

package failover

import (
	"slices"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/journal"
	"github.com/taktworks/takt/internal/testkit/await"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// audit reads the whole log afresh, and checks it against all that was heard, acknowledged and made.
func (c *campaign) audit() {
	heard := c.heard()
	var stored []journal.Entry
	if err := c.journal.Replay(c.t.Context(), "", 0, func(e journal.Entry) error {
		stored = append(stored, e)
		return nil
	}); err != nil {
		c.t.Fatal(err)
	}
	if len(stored) < len(heard) || !slices.EqualFunc(heard, stored[:len(heard)], func(a, b journal.Entry) bool { return a.Position == b.Position }) {
		c.t.Errorf("the %d events that were heard are not the first of the %d that are stored", len(heard), len(stored))
	}
	last, ids := map[string]uint64{}, map[string]bool{}
	for _, e := range stored {
		if last[e.Event.Unit]++; e.Position.Sequence != last[e.Event.Unit] || ids[e.Position.ID] {
			c.t.Fatalf("event %d of %s is numbered %d, or is stored twice", last[e.Event.Unit], e.Event.Unit, e.Position.Sequence)
		}
		ids[e.Position.ID] = true
	}
	for _, lot := range c.lots {
		if !slices.ContainsFunc(since[*taktv1.MaterialLoaded](c.witness, 0, c.plant.Units[1].Name),
			func(e *taktv1.MaterialLoaded) bool { return e.GetLot().GetLot() == lot }) {
			c.t.Errorf("the lot %s was acknowledged, and is not in the log", lot)
		}
	}
	c.t.Logf("%d events", len(stored))
	for _, m := range c.plant.Machines() {
		c.auditParts(m.Name)
		c.auditOrders(m.Name)
	}
}

func (c *campaign) auditParts(machine string) {
	var started, finished []string
	var results [taktv1.Result_RESULT_SUSPECT + 1]uint64
	for _, e := range since[*taktv1.PartStarted](c.witness, 0, machine) {
		started = append(started, e.GetSerial())
	}
	for _, e := range since[*taktv1.PartFinished](c.witness, 0, machine) {
		finished = append(finished, e.GetSerial())
		results[e.GetResult()]++
	}
	if slices.Sort(finished); !slices.Equal(started, slices.Compact(slices.Clone(finished))) || len(started) != len(finished) {
		c.t.Errorf("%s started %v and finished %v", machine, started, finished)
	}
	good, reject, suspect := results[taktv1.Result_RESULT_GOOD], results[taktv1.Result_RESULT_REJECT], results[taktv1.Result_RESULT_SUSPECT]
	status, err := c.status(c.replicas(machine)[0], machine)
	if err != nil || status.GetGood() != good || status.GetReject() != reject || status.GetSuspect() != suspect {
		c.t.Errorf("the log has %d good, %d rejects and %d suspect, and the unit says %v (%v)", good, reject, suspect, status, err)
	}
	// A suspect part may or may not have been through the tool.
	twin := c.twin(machine)
	if made := twin.GetPhysical(); made < good || made > good+reject+suspect || twin.GetViolations() > 0 {
		c.t.Errorf("the log has %d good, %d rejects and %d suspect, and the twin says %v", good, reject, suspect, twin)
	}
	c.t.Logf("%s: %d good, %d rejects, %d suspect; the twin's tool completed %d", machine, good, reject, suspect, twin.GetPhysical())
}

// auditOrders wants a machine's orders dispatched once each, in turn, and made to their quantities.
func (c *campaign) auditOrders(machine string) {
	added := slices.DeleteFunc(slices.Clone(c.orders), func(o *taktv1.Order) bool { return o.GetMachine() != machine })
	for i, e := range since[*taktv1.OrderAssigned](c.witness, 0, machine) {
		if i >= len(added) || e.GetOrderId() != added[i].GetId() {
			c.t.Fatalf("%s was given %s as its order number %d", machine, e.GetOrderId(), i+1)
		}
	}
	completed := since[*taktv1.OrderCompleted](c.witness, 0, machine)
	for i, e := range completed {
		if e.GetOrderId() != added[i].GetId() || e.GetGood() != added[i].GetQuantity() {
			c.t.Errorf("%v was completed as %v", added[i], e)
		}
	}
	for _, line := range c.replicas(plant.LineName) {
		await.Every(c.t, await.Slowly, "a line service to list every order of "+machine, func() bool {
			answer, _ := call(c.site, line, taktv1.NewLineServiceClient, taktv1.LineServiceClient.ListOrders, new(taktv1.ListOrdersRequest))
			listed := slices.DeleteFunc(answer.GetOrders(), func(o *taktv1.Order) bool { return o.GetMachine() != machine })
			return len(listed) == len(added) && len(completed) == len(slices.DeleteFunc(listed,
				func(o *taktv1.Order) bool { return o.GetState() != taktv1.OrderState_ORDER_STATE_COMPLETED }))
		})
	}
}
