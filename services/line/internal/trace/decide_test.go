//go:build long

package trace_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"time"

	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/quality"
	"github.com/taktworks/takt/services/line/internal/trace"
)

const (
	good, reject, suspect = taktv1.Result_RESULT_GOOD, taktv1.Result_RESULT_REJECT, taktv1.Result_RESULT_SUSPECT
	scrap, accept         = taktv1.Decision_DECISION_SCRAP, taktv1.Decision_DECISION_ACCEPT
)

// book is an order book that knows only which order has ended.
type book string

func (b book) Find(_ *history.Tx, id string) (exists, closed bool) {
	return id == string(b), id == string(b)
}
func (book) Short(*history.Tx, string, int64) *taktv1.ReopenedOrder { return nil }

// day makes parts with rising serials.
type day struct {
	rig

	last          uint64
	order, recipe string
}

func nth(n uint64) string { return serial.Of(punch, n) }

func newDay(t *testing.T) *day { return (&day{rig: newRig(t)}).assign("A", "rim-15") }

func (d *day) assign(order, recipe string) *day {
	d.order, d.recipe = order, recipe
	d.Emit(punch, &taktv1.OrderAssigned{OrderId: order, Recipe: recipe, Pack: 3, Characteristics: []*taktv1.Characteristic{
		{Name: "hole", Unit: "mm", Entered: true, HasLower: true, Lower: 11, HasUpper: true, Upper: 12, EveryParts: 3},
		{Name: "burr", Unit: control.PassFail, Entered: true, PassFail: true, HasLower: true, Lower: 1, EveryS: 3600},
	}})
	return d
}

func (d *day) made(lot string, results ...taktv1.Result) {
	for _, result := range results {
		d.last++
		d.make(nth(d.last), d.order, result, lot)
	}
}

func (d *day) decisions() *trace.Decisions {
	return &trace.Decisions{History: d.History, Orders: book(""), TellUnits: func(context.Context) []string { return nil }}
}

func (d *day) decide(req *taktv1.DecidePartsRequest) uint32 {
	d.T.Helper()
	req.Reason, req.Sender = "gauged", "inspector"
	res, err := d.decisions().DecideParts(d.T.Context(), req)
	d.Must(err)
	return res.Decided
}

func (d *day) hold(req *taktv1.PlaceHoldRequest) uint64 {
	d.T.Helper()
	req.Reason = "in doubt"
	res, err := d.decisions().PlaceHold(d.T.Context(), req)
	d.Must(err)
	return res.Hold.Id
}

func (d *day) release(id uint64) {
	_, err := d.decisions().ReleaseHold(d.T.Context(), &taktv1.ReleaseHoldRequest{Hold: id})
	d.Must(err)
}

func (d *day) numbers(req *taktv1.ListPartsRequest) string {
	d.T.Helper()
	res, err := (&trace.Service{History: d.History, Orders: book("")}).ListParts(d.T.Context(), req)
	d.Must(err)
	var all []int64
	for _, p := range res.Parts {
		all = append(all, serial.Number(punch, p.Serial))
	}
	return strings.Trim(fmt.Sprint(all), "[]")
}

func (d *day) want(got, want string) {
	d.T.Helper()
	if got != want {
		d.T.Errorf("got %q, want %q", got, want)
	}
}

func (d *day) waiting(want string) {
	d.T.Helper()
	d.want(d.numbers(&taktv1.ListPartsRequest{Waiting: true}), want)
}

// sample enters one value, for a part unless that is 0, and returns its hold.
func (d *day) sample(part uint64, name string, value float64, unit string) uint64 {
	d.T.Helper()
	req := &taktv1.EnterSampleRequest{Unit: punch, Measurements: []*taktv1.Measurement{{Name: name, Value: value, Unit: unit}}}
	if part > 0 {
		req.Serial = nth(part)
	}
	res, err := (&quality.Service{History: d.History}).EnterSample(d.T.Context(), req)
	d.Must(err)
	return res.Hold
}

func (d *day) alarms(want string) {
	d.T.Helper()
	var codes []string
	d.Must(d.Read(d.T.Context(), func(tx *history.Tx) error {
		for _, a := range (&quality.Service{History: d.History}).Alarms(tx, d.Now()) {
			codes = append(codes, a.Alarm.Code)
		}
		return nil
	}))
	d.want(strings.Join(codes, " "), want)
}

func TestAHeldLotsPartsWaitUntilTheyAreDecidedOrReleased(t *testing.T) {
	d := newDay(t)
	d.made("L1", good, suspect)
	d.made("Heat 2", good, reject, good, 0)
	id := d.hold(&taktv1.PlaceHoldRequest{Lot: " heat  2"})
	d.Emit(punch, &taktv1.PartFinished{Serial: nth(6), OrderId: "A", Result: reject})
	d.made("Heat 2", good, 0)
	d.waiting("2 3 5 7 8")
	d.decide(&taktv1.DecidePartsRequest{Decision: accept, Serials: []string{" PUNCH-1-00000003", nth(2)}})
	d.waiting("3 5 7 8")
	d.decide(&taktv1.DecidePartsRequest{Decision: accept, Serials: []string{nth(3)}, Hold: id})
	d.want(fmt.Sprint(d.decide(&taktv1.DecidePartsRequest{Decision: scrap, Hold: id})), "2")
	for _, disturb := range []func(){func() {}, d.Restart, d.Rebuild} {
		disturb()
		d.waiting("8")
		d.want(d.numbers(&taktv1.ListPartsRequest{Hold: id}), "3 4 5 6 7 8")
		use, part := d.lot("heat 2", "").Uses[0], d.part(nth(5)).Part
		d.want(fmt.Sprint(use.Good, use.Reject, use.InWork, part.Result, part.Decision, " ", part.DecidedBy), "1 4 1 RESULT_GOOD DECISION_SCRAP inspector")
	}
	d.release(id)
	d.made("Heat 2", good)
	d.waiting("")
}

func TestAcceptingOneHoldsPartsLeavesOtherHoldsAndRework(t *testing.T) {
	d := newDay(t)
	d.made("L1", good, good)
	d.made("L2", good)
	lot, serials := d.hold(&taktv1.PlaceHoldRequest{Lot: "L2"}), &taktv1.PlaceHoldRequest{FirstSerial: nth(1), LastSerial: nth(3)}
	d.hold(serials)
	d.decide(&taktv1.DecidePartsRequest{Decision: taktv1.Decision_DECISION_REWORK, FirstSerial: nth(1), LastSerial: nth(3)})
	d.waiting("3")
	d.decide(&taktv1.DecidePartsRequest{Decision: accept, Serials: []string{nth(1)}})
	res, err := d.decisions().DecideParts(t.Context(), &taktv1.DecidePartsRequest{Decision: accept, Hold: d.hold(serials), Reason: "gauged"})
	d.Must(err)
	d.want(fmt.Sprint(res.Decided, res.StillHeld), fmt.Sprint(3, []uint64{lot}))
	d.Rebuild()
	d.waiting("3")
	d.want(fmt.Sprint(d.part(nth(1)).Part.Decision, d.part(nth(2)).Part.Decision), "DECISION_ACCEPT DECISION_REWORK")
}

func TestAFailedSampleOfAMadeUpPartHoldsNoOtherRecipe(t *testing.T) {
	d := newDay(t)
	d.made("L", good)
	d.assign("B", "rim-16").made("L", good)
	d.assign("A", "rim-15").made("L", good)
	d.sample(3, "hole", 13, "")
	d.waiting("3")
}

func TestAHoldGoesOnIfTheSampleThatClosedItIsVoided(t *testing.T) {
	d := newDay(t)
	d.made("L", good)
	d.sample(0, "hole", 13, "")
	samples := &quality.Service{History: d.History}
	passed, err := samples.EnterSample(t.Context(), &taktv1.EnterSampleRequest{Unit: punch, Measurements: []*taktv1.Measurement{{Name: "hole", Value: 11.5}}})
	d.Must(err)
	d.made("L", good)
	d.waiting("1")
	_, err = samples.VoidSample(t.Context(), &taktv1.VoidSampleRequest{Sample: passed.Sample, Reason: "wrong gauge"})
	d.Must(err)
	d.Must(d.StoreDue(t.Context(), quality.DueHold))
	d.made("L", good)
	d.sample(0, "hole", 11.5, "")
	d.made("L", good)
	d.waiting("1 2 3")
}

func TestARangeLeavesItsRejectsAndASerialDoesNot(t *testing.T) {
	d := newDay(t)
	d.made("L", good, reject, suspect, good, 0)
	d.decide(&taktv1.DecidePartsRequest{Decision: scrap, Serials: []string{nth(4)}})
	all := &taktv1.DecidePartsRequest{Decision: accept, FirstSerial: nth(1), LastSerial: nth(5)}
	d.want(fmt.Sprint(d.decide(all), d.decide(all), d.decide(&taktv1.DecidePartsRequest{Decision: accept, Serials: []string{nth(2), nth(4), nth(4)}})), "2 0 2")

	d.decide(&taktv1.DecidePartsRequest{Decision: scrap, Serials: []string{nth(1)}, RequestId: "id"})
	for words, req := range map[string]*taktv1.DecidePartsRequest{
		"still in work":         {Serials: []string{nth(5)}},
		"no part has":           {Serials: []string{nth(2), nth(9)}},
		"change them round":     {FirstSerial: nth(2), LastSerial: nth(1)},
		"only one end":          {FirstSerial: nth(2)},
		"give exactly one":      {Serials: []string{nth(2)}, FirstSerial: nth(1), LastSerial: nth(2)},
		"there is no hold":      {Hold: 1},
		"was used for another ": {Serials: []string{nth(1), nth(2)}, RequestId: "id"},
	} {
		req.Decision, req.Reason = scrap, "gauged"
		if _, err := d.decisions().DecideParts(t.Context(), req); !strings.Contains(fmt.Sprint(err), words) {
			t.Errorf("got %v, want %q", err, words)
		}
	}
	d.want(d.part(nth(2)).Part.Decision.String(), "DECISION_ACCEPT")
}

func TestAFailedSampleHoldsFromTheLastGoodOneToTheNext(t *testing.T) {
	d := newDay(t)
	d.made("L", good, good)
	d.want(fmt.Sprint(d.sample(0, "hole", 11.5, "")), "0")
	d.made("L", good, good, good)
	d.alarms("check_due.hole")
	id := d.sample(4, "hole", 13, "")
	d.made("L", good)
	d.waiting("3 4 5 6")
	d.alarms("sample_failed")
	// Neither another characteristic nor an earlier part shows that the process is right again.
	d.sample(0, "burr", 1, control.PassFail)
	d.sample(1, "hole", 11.5, "")
	d.made("L", good, good)
	d.sample(7, "hole", 11.5, "")
	d.made("L", good)
	for _, disturb := range []func(){func() {}, d.Rebuild} {
		disturb()
		d.waiting("3 4 5 6 7")
	}
	d.release(id)
	d.alarms("")
	d.Pass(time.Hour)
	d.alarms("check_due.burr")
}

func TestAFailedSamplesHoldBeginsWithItsOrderAndEndsWithItsRecipe(t *testing.T) {
	d := newDay(t)
	d.made("L", good)
	d.assign("B", "rim-15").made("L", good, good)
	_, err := (&quality.Service{History: d.History}).EnterSample(t.Context(), &taktv1.EnterSampleRequest{Unit: punch, Measurements: []*taktv1.Measurement{{Name: "burr", Value: 1}}})
	d.Refused(err, codes.InvalidArgument, "say whether it passes or fails")
	d.sample(0, "burr", 0, control.PassFail)
	d.assign("overtaken", "rim-16").assign("C", "rim-15").made("L", good)
	d.assign("D", "rim-16").made("L", good)
	d.waiting("2 3 4 5")
	d.Must(d.StoreDue(t.Context(), quality.DueHold))
	d.waiting("2 3 4")
}

func TestBoxesTakeUsablePartsThatAreNotHeld(t *testing.T) {
	d := newDay(t)
	boxes := func(ended book) (text string) {
		s := &trace.Service{History: d.History, Orders: ended}
		d.Must(d.Read(t.Context(), func(*history.Tx) error { return nil }))
		d.Must(d.StoreDue(t.Context(), s.DueBox))
		res, err := s.ListBoxes(t.Context(), &taktv1.ListBoxesRequest{OrderId: "A"})
		d.Must(err)
		for _, b := range res.Boxes {
			text += fmt.Sprintf("%s: %s less %d. ", b.Id, d.numbers(&taktv1.ListPartsRequest{Box: strings.ToLower(b.Id)}), b.Scrapped)
		}
		return text
	}
	d.made("L", good, reject, good, suspect, good, good)
	d.decide(&taktv1.DecidePartsRequest{Decision: scrap, Serials: []string{nth(3)}})
	id := d.hold(&taktv1.PlaceHoldRequest{FirstSerial: nth(5), LastSerial: nth(5)})
	d.want(boxes(""), "")
	d.made("L", good, good)
	d.want(boxes(""), "B-punch-1-00000001: 1 6 7 less 0. ")
	d.release(id)
	d.decide(&taktv1.DecidePartsRequest{Decision: scrap, Serials: []string{nth(6)}})
	d.decide(&taktv1.DecidePartsRequest{Decision: accept, Serials: []string{nth(7)}})
	d.Rebuild()
	d.want(boxes("A"), "B-punch-1-00000005: 5 8 less 0. B-punch-1-00000001: 1 6 7 less 1. ")
}

func TestAUnitIsToldUntilItsLogShowsIt(t *testing.T) {
	d := newDay(t)
	untaken := func() (all []*taktv1.SetRulingsRequest) {
		d.Must(d.Read(t.Context(), func(tx *history.Tx) error {
			all = trace.UntakenRulings(tx, d.Plant)
			return nil
		}))
		return all
	}
	d.Emit(punch, &taktv1.PartFinished{Serial: nth(1), OrderId: "A", Result: good, FirstPiece: true})
	d.waiting("1")
	d.want(fmt.Sprint(untaken()), "[]")
	d.decide(&taktv1.DecidePartsRequest{Decision: scrap, Serials: []string{nth(1)}})
	want := &taktv1.Rulings{FirstPiece: nth(1), FirstPieceDecision: scrap, Good: -1, Reject: 1}
	if got := untaken(); len(got) != 1 || !proto.Equal(got[0].Rulings, want) {
		t.Fatalf("got %v", got)
	}
	d.Emit(punch, &taktv1.RulingsTaken{Rulings: want})
	d.want(fmt.Sprint(untaken()), "[]")
	d.hold(&taktv1.PlaceHoldRequest{Lot: "never loaded"})
	d.want(fmt.Sprint(len(untaken())), fmt.Sprint(len(d.Plant.Units)))
}

func TestAPartWithTwoLotsOfOneMaterialIsUncertain(t *testing.T) {
	r := newRig(t)
	body := func(name string) *taktv1.Lot { return &taktv1.Lot{Material: "body", Lot: name} }
	r.Emit(punch, &taktv1.PartStarted{Serial: nth(1), Lots: []*taktv1.Lot{body("old"), {Material: "needle", Lot: "N"}}},
		&taktv1.PartStarted{Serial: nth(2), Lots: []*taktv1.Lot{body("old"), body("new")}})
	if parts := r.lot("OLD", "").Parts; parts[0].Uncertain || !parts[1].Uncertain {
		t.Errorf("got %v", parts)
	}
}
