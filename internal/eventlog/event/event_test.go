package event_test

import (
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoregistry"
	"google.golang.org/protobuf/testing/protocmp"

	"github.com/taktworks/takt/internal/eventlog/event"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const literal = `{"specversion":"1.0","id":"e-1","source":"/takt/demo/punch-1","type":"takt.v1.part.finished",` +
	`"time":"2026-03-01T08:30:00.25Z","sequence":"00000000000000000042","datacontenttype":"application/json",` +
	`"data":{"serial":"punch-1-7","order_id":"A&B <1>","recipe":"rim-15","result":"RESULT_GOOD","reason":"",` +
	`"measurements":[{"name":"punch_stroke","value":0,"unit":"s"}],"lots":[],"counters":[{"name":"punch_strokes","total":"7"}],"notes":[],"recipe_version":0,"first_piece":false}}`

func example() event.Event {
	return event.Event{
		Site: "demo", Unit: "punch-1", ID: "e-1", Type: "part.finished", Sequence: 42,
		Time: time.Date(2026, 3, 1, 9, 30, 0, 250e6, time.FixedZone("CET", 3600)),
		Data: &taktv1.PartFinished{
			Serial: "punch-1-7", OrderId: "A&B <1>", Recipe: "rim-15", Result: taktv1.Result_RESULT_GOOD,
			Measurements: []*taktv1.Measurement{{Name: "punch_stroke", Unit: "s"}},
			Counters:     []*taktv1.Counter{{Name: "punch_strokes", Total: 7}},
		},
	}
}

func TestFormat(t *testing.T) {
	if got, err := example().Marshal(); err != nil || string(got) != literal {
		t.Errorf("got  %s, %v\nwant %s", got, err, literal)
	}
	if got := example().Subject(); got != "takt.events.v1.demo.punch-1.part.finished" {
		t.Errorf("subject %s", got)
	}
}

func TestUnknownFieldsAreIgnored(t *testing.T) {
	newer := strings.NewReplacer(`"id":`, `"traceparent":"x","id":`, `"serial":`, `"operator":{"a":1},"serial":`).Replace(literal)
	for _, text := range []string{literal, newer} {
		got, err := event.Unmarshal([]byte(text))
		if diff := cmp.Diff(example(), got, protocmp.Transform()); err != nil || diff != "" {
			t.Errorf("%v\n%s", err, diff)
		}
	}
}

func TestUnknownTypeHasNoData(t *testing.T) {
	got, err := event.Unmarshal([]byte(strings.Replace(literal, "part.finished", "part.polished", 1)))
	want := example()
	want.Type, want.Data = "part.polished", nil
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("%v\n%s", err, diff)
	}
	if subject := got.Subject(); subject != "takt.events.v1.demo.punch-1.part.polished" {
		t.Errorf("subject %s", subject)
	}
}

func TestEveryMessageIsAnEventType(t *testing.T) {
	var names []string
	messages := taktv1.File_takt_v1_events_proto.Messages()
	for i := range messages.Len() {
		kind, err := protoregistry.GlobalTypes.FindMessageByName(messages.Get(i).FullName())
		if err != nil {
			t.Fatal(err)
		}
		e := example()
		e.Data = kind.New().Interface()
		e.Type = event.TypeOf(e.Data)
		names = append(names, e.Type)
		text, err := e.Marshal()
		if err != nil {
			t.Fatal(err)
		}
		back, err := event.Unmarshal(text)
		if diff := cmp.Diff(e, back, protocmp.Transform()); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", e.Type, err, diff)
		}
	}
	// Outside programs subscribe to these names: renaming a message must fail a test.
	want := []string{
		"controller.acquired", "controller.released", "state.changed", "command.received", "part.started", "part.finished",
		"alarm.raised", "alarm.cleared", "alarm.acknowledged", "alarm.shelved", "alarm.unshelved",
		"order.added", "order.imported", "import.abandoned", "order.changed", "order.paused", "order.resumed", "order.cancelled", "order.returned",
		"order.refused", "order.assigned", "order.completed",
		"material.loaded", "material.released", "recipe.stored", "operator.changed", "downtime.explained",
		"sample.entered", "sample.voided", "chart.restarted", "maintenance.done", "stroke.learnt", "settings.changed",
		"definition.taken", "definition.declined", "count.read", "records.lost", "plant.loaded",
		"order.moved", "part.decided", "hold.placed", "hold.closed", "hold.released", "rulings.taken", "box.closed", "downtime.split", "note.added",
		"notification.sent", "notification.failed",
	}
	if diff := cmp.Diff(want, names); diff != "" {
		t.Error(diff)
	}
}

func TestMarshalRefusesOtherMessages(t *testing.T) {
	for _, data := range []proto.Message{nil, &taktv1.Order{}} {
		if _, err := (event.Event{Data: data}).Marshal(); err == nil || !strings.Contains(err.Error(), "not an event type") {
			t.Errorf("%T: %v", data, err)
		}
	}
}

func TestUnmarshalSaysWhatIsWrong(t *testing.T) {
	for _, c := range []struct{ old, wrong, want string }{
		{`{"specversion"`, `hello`, "not a CloudEvent in JSON"},
		{`"1.0"`, `"0.3"`, "specversion"},
		{`"e-1"`, `""`, "an id"},
		{`/takt/demo/punch-1`, `/takt/demo`, "SITE/UNIT"},
		{`00000000000000000042`, `-1`, "sequence"},
		{`"rim-15"`, `15`, "data of part.finished"},
	} {
		_, err := event.Unmarshal([]byte(strings.Replace(literal, c.old, c.wrong, 1)))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("with %s: got %v, want %q", c.wrong, err, c.want)
		}
	}
}
