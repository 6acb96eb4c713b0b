package control_test

import (
	"testing"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/transfer"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/retain"
	"github.com/taktworks/takt/sdk/signal"
)

// recorder keeps one part and one counter.
type recorder struct {
	inWork  []*taktv1.PartStarted
	outcome *taktv1.PartFinished
	counter taktv1.Counter
}

func (r *recorder) StartPart(*taktv1.MaterialReleased) *taktv1.PartStarted {
	r.inWork = []*taktv1.PartStarted{{Serial: "drill-1-1", OrderId: "a"}}
	return r.inWork[0]
}

func (r *recorder) FinishPart(_ *taktv1.PartStarted, outcome *taktv1.PartFinished) {
	r.inWork, r.outcome = nil, outcome
}

func (r *recorder) InWork() []*taktv1.PartStarted  { return r.inWork }
func (r *recorder) Counter(string) *taktv1.Counter { return &r.counter }

func newUnit() (*control.Unit, *recorder) {
	r := new(recorder)
	u := control.NewUnit(device.NewRack(new(signal.List)), nil, r)
	u.Intake = transfer.NewIntake(false, 1, 0)
	return u, r
}

func TestAFinishedPartHasItsMeasurementsAndNotes(t *testing.T) {
	t.Parallel()
	u, r := newUnit()
	part := u.StartPart()
	part.Measure("depth", 2.5, "mm")
	part.Note("bit", "worn")
	u.FinishReject(&part, "too deep")
	want := &taktv1.PartFinished{
		Result: taktv1.Result_RESULT_REJECT, Reason: "too deep",
		Measurements: []*taktv1.Measurement{{Name: "depth", Value: 2.5, Unit: "mm"}}, Notes: []*taktv1.Note{{Name: "bit", Text: "worn"}},
	}
	if !proto.Equal(r.outcome, want) {
		t.Errorf("got %v, want %v", r.outcome, want)
	}
	part.Measure("depth", 1, "mm")
	if _, measured := part.Measured("depth"); measured || part.Exists() {
		t.Error("the part is not empty after its end")
	}
}

func TestARetainedPartComesBackOnlyWhileItIsInWork(t *testing.T) {
	t.Parallel()
	u, r := newUnit()
	part := u.StartPart()
	part.Measure("depth", 2.5, "mm")
	values, err := retain.Pack(func(b retain.Bundle) { u.RetainPart(b, &part) })
	must.Do(t, err)
	restore := func() (p control.Part) {
		must.Do(t, retain.Unpack(values, func(b retain.Bundle) { u.RetainPart(b, &p) }))
		return p
	}
	part = restore()
	if depth, _ := part.Measured("depth"); part.OrderID() != "a" || depth != 2.5 {
		t.Errorf("got order %q and depth %g", part.OrderID(), depth)
	}
	r.inWork = nil
	if part = restore(); part.Exists() {
		t.Error("an abandoned part came back")
	}
}

func TestACounterGoesOnFromTheLogsTotal(t *testing.T) {
	t.Parallel()
	u, r := newUnit()
	r.counter.Total = 40
	holes := u.Counter("holes")
	if holes.Add(2); holes.Total() != 42 {
		t.Errorf("got %d, want 42", holes.Total())
	}
	if holes.Reset(); r.counter.GetTotal() != 0 {
		t.Errorf("the record has %d after Reset", r.counter.GetTotal())
	}
}
