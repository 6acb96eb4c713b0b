//go:build long

package trace_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"google.golang.org/grpc/codes"
	"google.golang.org/protobuf/testing/protocmp"
	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/config/plant"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/services/line/internal/alarms"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/history/historytest"
	"github.com/taktworks/takt/services/line/internal/quality"
	"github.com/taktworks/takt/services/line/internal/trace"
)

const punch, feeder = "punch-1", "punch-1-feeder"

type rig struct{ *historytest.Rig }

func newRig(t *testing.T) rig {
	t.Parallel()
	return rig{historytest.Start(t, nil, trace.Projection, alarms.Projection, quality.Projection)}
}

func (r rig) service() *trace.Service { return &trace.Service{History: r.History} }

func (r rig) part(serial string) *taktv1.TracePartResponse {
	r.T.Helper()
	res, err := r.service().TracePart(r.T.Context(), &taktv1.TracePartRequest{Serial: serial})
	r.Must(err)
	return res
}

func (r rig) lot(name, token string) *taktv1.TraceLotResponse {
	r.T.Helper()
	res, err := r.service().TraceLot(r.T.Context(), &taktv1.TraceLotRequest{Lot: name, PageToken: token})
	r.Must(err)
	return res
}

func lots(names ...string) (all []*taktv1.Lot) {
	for i, name := range names {
		all = append(all, &taktv1.Lot{Material: fmt.Sprint("m", i), Lot: name})
	}
	return all
}

// make starts a part, and finishes it unless result is 0.
func (r rig) make(serial, order string, result taktv1.Result, from ...string) {
	r.Emit(punch, &taktv1.PartStarted{Serial: serial, OrderId: order, Lots: lots(from...)})
	if result != 0 {
		r.Emit(punch, &taktv1.PartFinished{Serial: serial, OrderId: order, Lots: lots(from...), Result: result})
	}
}

func alarm(code string) *taktv1.AlarmRaised {
	return &taktv1.AlarmRaised{Alarm: &taktv1.Alarm{Code: code, Reaction: taktv1.Reaction_REACTION_WARN}}
}

func TestAPartsWholeRecord(t *testing.T) {
	r := newRig(t)
	r.Emit(plant.LineName, &taktv1.OrderAdded{OrderId: "A", Customer: "Ruedas & Co"})
	r.Emit(punch, &taktv1.OrderAssigned{OrderId: "A", RecipeFile: "mass_kg: 9\n"}, alarm("over"), &taktv1.AlarmCleared{Code: "over"},
		&taktv1.CommandReceived{Command: "Start", Sender: "early", Accepted: true}, &taktv1.CommandReceived{Command: "Start", Sender: "refused"})
	r.Emit(feeder, alarm("low"))
	r.Emit("coiler-1", alarm("elsewhere"))
	r.Pass(time.Minute)
	began := r.Now()
	r.Emit(punch, &taktv1.PartStarted{Serial: "punch-1-00000001", OrderId: "A", Recipe: "rim-15", RecipeVersion: 3, Lots: lots("L-1")})
	if p := r.part("punch-1-00000001").Part; p.Result != 0 || p.FinishedAt != nil || len(p.Lots) != 1 {
		t.Errorf("in work it is %v", p)
	}
	_, err := r.service().SetOperator(t.Context(), &taktv1.SetOperatorRequest{Unit: punch, Sender: "late"})
	r.Must(err)
	r.Pass(7 * time.Second)
	want := &taktv1.Part{
		Serial: "punch-1-00000001", Unit: punch, OrderId: "A", Customer: "Ruedas & Co", Recipe: "rim-15", RecipeVersion: 3, Operator: "early",
		Result: taktv1.Result_RESULT_REJECT, Reason: "burr", StartedAt: timestamppb.New(began), FinishedAt: timestamppb.New(r.Now()), Lots: lots("L-1"),
		Measurements: []*taktv1.Measurement{{Name: "stroke", Value: 0.5, Unit: "s"}}, Notes: []*taktv1.Note{{Name: "batch", Text: "A"}},
	}
	r.Emit(punch, &taktv1.PartFinished{Serial: want.Serial, OrderId: "A", Result: want.Result, Reason: "burr", Measurements: want.Measurements, Notes: want.Notes})
	r.Pass(time.Minute)
	r.Emit(punch, alarm("later"), &taktv1.OrderAssigned{OrderId: "B", RecipeFile: "other"})
	r.make("punch-1-00000002", "B", taktv1.Result_RESULT_GOOD)

	for _, disturb := range []func(){func() {}, r.Rebuild} {
		disturb()
		got := r.part(" PUNCH-1-00000001")
		if diff := cmp.Diff(want, got.Part, protocmp.Transform()); diff != "" || got.RecipeFile != "mass_kg: 9\n" {
			t.Errorf("%q\n%s", got.RecipeFile, diff)
		}
		if len(got.Alarms) != 1 || got.Alarms[0].Alarm.Code != "low" {
			t.Errorf("the alarms are %v", got.Alarms)
		}
		if operator := r.part("punch-1-00000002").Part.Operator; operator != "late" {
			t.Errorf("the next part is %q's", operator)
		}
	}
	_, err = r.service().TracePart(t.Context(), &taktv1.TracePartRequest{Serial: "punch-1-%"})
	r.Refused(err, codes.NotFound, "no part has the serial")
}

func TestANamedOperatorStaysUntilAnotherIsNamed(t *testing.T) {
	r := newRig(t)
	name := func(operator string) {
		_, err := r.service().SetOperator(t.Context(), &taktv1.SetOperatorRequest{Unit: punch, Sender: "night-shift", Operator: operator})
		r.Must(err)
	}
	startAndMake := func(command, sender, serial string) {
		r.Emit(punch, &taktv1.CommandReceived{Command: command, Sender: sender, Accepted: true})
		r.make(serial, "A", taktv1.Result_RESULT_GOOD)
	}
	// A name that version 0.1.0 recorded lasted until the next Start, and its parts' records stay as they were.
	r.Emit(plant.LineName, &taktv1.OperatorChanged{Unit: punch, Operator: "long ago"})
	startAndMake("Start", "day-shift", "1")
	name("Rosa")
	startAndMake("Start", "web interface", "2")
	r.Restart()
	startAndMake("Unhold", "night-shift", "3")
	name("Luis")
	startAndMake("Cycle", "night-shift", "4")
	for _, disturb := range []func(){func() {}, r.Rebuild} {
		disturb()
		for serial, want := range map[string]string{"1": "day-shift", "2": "Rosa", "3": "Rosa", "4": "Luis"} {
			if got := r.part(serial).Part.Operator; got != want {
				t.Errorf("part %s is %q's; want %q", serial, got, want)
			}
		}
	}
}

func TestAnImportThatNeverEndedNamesNoCustomer(t *testing.T) {
	r := newRig(t)
	r.Emit(plant.LineName, &taktv1.OrderAdded{OrderId: "A", Customer: "real"}, &taktv1.OrderAdded{OrderId: "A", Customer: "lost", ImportId: "1"},
		&taktv1.OrderAdded{OrderId: "B", Customer: "imported", ImportId: "2"}, &taktv1.OrderImported{ImportId: "2", Orders: 1})
	for order, want := range map[string]string{"A": "real", "B": "imported"} {
		r.make("of-"+order, order, taktv1.Result_RESULT_GOOD)
		if got := r.part("of-" + order).Part.Customer; got != want {
			t.Errorf("order %s is for %q; want %q", order, got, want)
		}
	}
}

func TestARecallFindsEveryPartOfALotHoweverItWasTyped(t *testing.T) {
	r := newRig(t)
	r.Emit(feeder, &taktv1.CommandReceived{Command: "Load rim Año 7", Sender: "stores", Accepted: true}, &taktv1.MaterialLoaded{Lot: lots("Año 7")[0]})
	r.make("1", "A", taktv1.Result_RESULT_GOOD, "Año 7")
	r.make("2", "A", taktv1.Result_RESULT_GOOD, "Año 70")
	r.make("3", "A", taktv1.Result_RESULT_SUSPECT, "other", "AN\u0303O  7 ")
	r.make("4", "B", taktv1.Result_RESULT_REJECT, "año 7", "Año 7")
	r.Emit(punch, &taktv1.PartFinished{Serial: "no start", OrderId: "B", Result: taktv1.Result_RESULT_GOOD, Lots: lots("Año 7")})
	r.make("5", "B", 0, "Año 7")
	for _, disturb := range []func(){func() {}, r.Rebuild} {
		disturb()
		res := r.lot("AÑO 7", "")
		var serials []string
		for _, p := range res.Parts {
			serials = append(serials, p.Serial)
		}
		uses := []*taktv1.LotUse{{Unit: punch, OrderId: "A", Good: 1, Suspect: 1}, {Unit: punch, OrderId: "B", Good: 1, Reject: 1, InWork: 1}}
		if diff := cmp.Diff([]string{"1", "3", "4", "no start", "5"}, serials) + cmp.Diff(uses, res.Uses, protocmp.Transform()); diff != "" {
			t.Error(diff)
		}
		if len(res.Loads) != 1 || res.Loads[0].Sender != "stores" || res.Loads[0].Unit != feeder {
			t.Errorf("the loads are %v", res.Loads)
		}
	}
	_, err := r.service().TraceLot(t.Context(), &taktv1.TraceLotRequest{Lot: "año-7"})
	r.Refused(err, codes.NotFound, "did you mean Año 7?")
	_, err = r.service().TraceLot(t.Context(), &taktv1.TraceLotRequest{Lot: "%"})
	r.Refused(err, codes.NotFound, "check its label")
}

func TestARecallSaysThatRecordsAreLost(t *testing.T) {
	r := newRig(t)
	r.make("1", "A", taktv1.Result_RESULT_GOOD, "L")
	if lost := r.lot("L", "").LostRecords; lost != nil {
		t.Errorf("a whole log gives %q", lost)
	}
	r.Emit(plant.LineName, &taktv1.RecordsLost{Detail: "40 events are missing"})
	if diff := cmp.Diff([]string{"40 events are missing"}, r.lot("L", "").LostRecords); diff != "" {
		t.Error(diff)
	}
	_, err := r.service().TraceLot(t.Context(), &taktv1.TraceLotRequest{Lot: "M"})
	r.Refused(err, codes.NotFound, "records have been lost")
}

func TestALargeLotComesInPages(t *testing.T) {
	r := newRig(t)
	for i := range history.PageSize + 1 {
		r.make(fmt.Sprint(i), "A", 0, "L")
	}
	first := r.lot("L", "")
	second := r.lot("L", first.NextPageToken)
	if len(first.Parts) != history.PageSize || first.Uses[0].InWork != history.PageSize+1 ||
		len(second.Parts) != 1 || second.Parts[0].Serial != "1000" || second.NextPageToken != "" {
		t.Errorf("the first page has %d parts, and the second is %v", len(first.Parts), second)
	}
}
