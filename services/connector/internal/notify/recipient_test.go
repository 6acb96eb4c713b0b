package notify

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"google.golang.org/protobuf/types/known/timestamppb"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/services/connector/internal/client"
)

// testRecipient is in the built-in plant, with one shift from 06:00 to 14:00 UTC and a break at 10:00.
func testRecipient(t *testing.T, rules string) *recipient {
	t.Helper()
	_, rest, _ := strings.Cut(string(plant.DemoText()), "\nmodules:")
	p, err := plant.Parse("p.yaml", []byte(`version: 1
site: demo
time_zone: UTC
shifts: [{name: early, from: "06:00", to: "14:00", breaks: [{from: "10:00", to: "10:30"}]}]
connectors: {notify: {recipients: {a: {webhook: TAKT_SECRET_URL, key: TAKT_SECRET_KEY}}, rules: `+rules+"}}\nmodules:"+rest))
	must.Do(t, err)
	env := client.Env{Plant: p, Log: slog.New(slog.DiscardHandler), Report: func(string, error) {}}
	now := newTroubles()
	r := newRecipient(env, p.Connectors.Notify.Recipients[0], now, newLog(env, now))
	r.log.earlier.Store(&map[string]past{})
	r.remembers = true
	return r
}

func clock(text string) time.Time {
	at, _ := time.Parse(time.DateTime, "2027-01-"+text)
	return at
}

func TestWhenARuleIsDue(t *testing.T) {
	const rules = `[{when: down, machines: [punch-1], tell: {a: 10m}}, {when: idle, tell: {a: 10m}}, {when: alarm, machines: punch-1, tell: {a: 0s}}]`
	for _, c := range []struct {
		kind       taktv1.Trouble
		unit       string
		priority   taktv1.Priority
		since, now string
		due        bool
	}{
		{down, "punch-1", 0, "25 22:00:00", "25 22:09:59", false},
		{down, "punch-1", 0, "25 22:00:00", "25 22:10:00", true},
		{down, "coiler-1", 0, "25 22:00:00", "25 23:00:00", false},
		{down, plant.LineName, 0, "25 22:00:00", "25 22:10:00", true},
		{idle, "punch-1", 0, "25 09:55:00", "25 10:34:59", false},
		{idle, "punch-1", 0, "25 09:55:00", "25 10:35:00", true},
		{idle, "punch-1", 0, "25 13:58:00", "26 06:07:59", false},
		{idle, "punch-1", 0, "25 13:58:00", "26 06:08:00", true},
		{starved, "punch-1", 0, "25 07:00:00", "25 09:00:00", false},
		{alarm, "punch-1-feeder", taktv1.Priority_PRIORITY_MEDIUM, "25 07:00:00", "25 07:00:00", true},
		{alarm, "punch-1", taktv1.Priority_PRIORITY_LOW, "25 07:00:00", "25 09:00:00", false},
	} {
		r := testRecipient(t, rules)
		r.now.set([]trouble{{key: key{c.kind, c.unit}, unit: c.unit, priority: c.priority, since: clock(c.since)}}, c.kind)
		if due := len(r.due(r.now.view(), clock(c.now))) > 0; due != c.due {
			t.Errorf("%+v: due is %t", c, due)
		}
	}
}

func TestNothingIsResolvedWhileTheLineServiceDoesNotAnswer(t *testing.T) {
	r := testRecipient(t, `[{when: down, tell: {a: 0s}}]`)
	r.told.add([]*taktv1.Notice{{Trouble: down, Subject: "punch-1"}})
	r.now.setStates(r.Plant, client.States{Failed: true})
	due := r.due(r.now.view(), time.Now())
	if len(due) != 1 || due[0].GetSubject() != plant.LineName || due[0].GetOver() {
		t.Fatalf("got %v", due)
	}
	r.told.add(due)
	r.now.setStates(r.Plant, client.States{Whole: true})
	if due := r.due(r.now.view(), time.Now()); len(due) != 2 || !due[0].GetOver() || !due[1].GetOver() {
		t.Errorf("got %v", due)
	}
}

func TestAnHourOfFlappingMakesNoFloodAndEndsWithTheTruth(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r := testRecipient(t, `[{when: down, tell: {a: 0s}}, {when: hold, tell: {a: 0s}}]`)
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		sent := make(chan message, 10_000)
		go r.tell(ctx, func(_ context.Context, m message) error {
			sent <- m
			return nil
		})
		for i := range 1800 {
			var found []trouble
			for j := range 30 * (i % 2) {
				found = append(found, trouble{key: key{down, fmt.Sprint("press-", j)}, since: time.Now(), text: phrase.Literal("down")})
			}
			r.now.set(found, down)
			client.Pause(ctx, 2*time.Second)
		}
		if len(sent) < 2 || len(sent) > 6+12 {
			t.Errorf("%d messages in an hour", len(sent))
		}
		r.now.set(nil, down)
		client.Pause(ctx, 11*time.Minute)
		heard := told{}
		for len(sent) > 0 {
			m := <-sent
			if heard.add(m.notices); len(m.notices) > 20 {
				t.Errorf("a message has %d notices", len(m.notices))
			}
		}
		if len(heard) > 0 {
			t.Errorf("no all-clear came for %v", heard)
		}
	})
}

func TestRetriesSlowDownAndNeverEnd(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		r, began, attempts := testRecipient(t, `[{when: hold, tell: {a: 0s}}]`), time.Now(), 0
		r.deliver(t.Context(), func(context.Context, message) error {
			if attempts++; time.Since(began) < 24*time.Hour {
				return errors.New("away")
			}
			return nil
		}, []*taktv1.Notice{{Trouble: hold, Subject: "7"}})
		// 1, 2, 4 ... 64 s make 127 s, and 719 pauses of two minutes follow.
		if attempts != 1+7+719 || len(r.told) != 1 || len(r.log.unstored) != 2 {
			t.Errorf("%d attempts, %d told, %d records", attempts, len(r.told), len(r.log.unstored))
		}
	})
}

func TestAWebhooksFailureShowsNoSecretAndFollowsNoRedirect(t *testing.T) {
	r := testRecipient(t, `[{when: hold, tell: {a: 0s}}]`)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/elsewhere" {
			http.Redirect(w, r, "/elsewhere", http.StatusTemporaryRedirect)
		}
	}))
	defer server.Close()
	try := func(address, key, want string) {
		t.Helper()
		t.Setenv("TAKT_SECRET_URL", address)
		t.Setenv("TAKT_SECRET_KEY", key)
		err := Test(t.Context(), r.Plant, "a")
		if must.Refuse(t, err, want); strings.Contains(err.Error(), "hidden") {
			t.Errorf("%v shows a secret", err)
		}
	}
	key := strings.Repeat("hidden00", 4)
	try(server.URL+"/hidden?token=hidden", key, "answered 307")
	try(server.URL, "hidden", "at least 24 bytes")
	try("hidden", key, "not a web address")
	server.Close()
	try(server.URL+"/hidden?token=hidden", key, "connection refused")
}

func TestAMachineIsDownUntilItRuns(t *testing.T) {
	const stopped, setup = taktv1.Activity_ACTIVITY_STOPPED, taktv1.Activity_ACTIVITY_SETUP
	r, began := testRecipient(t, `[{when: down, tell: {a: 0s}}]`), clock("25 07:00:00").Add(time.Second/2)
	want := func(after string, isDown bool, status *taktv1.UnitStatus, stop *taktv1.Stop) {
		t.Helper()
		r.now.setStates(r.Plant, client.States{Whole: true, Units: []client.Unit{{Name: "punch-1", Status: status, Stop: stop}}})
		if _, got := r.now.view().open[key{down, "punch-1"}]; got != isDown {
			t.Errorf("after %s, down is %t", after, got)
		}
	}
	stop := func(activity taktv1.Activity, cause string, after time.Duration) *taktv1.Stop {
		return &taktv1.Stop{Activity: activity, Cause: cause, From: timestamppb.New(began.Add(after))}
	}
	quiet := &taktv1.UnitStatus{Job: &taktv1.Job{}}
	want("Stop", false, quiet, stop(stopped, "Stop", -time.Hour))
	want("silence", true, nil, nil)
	want("an answer", false, quiet, stop(stopped, "Stop", -time.Hour))
	want("the e-stop", true, &taktv1.UnitStatus{Alarms: []*taktv1.Alarm{{Code: "estop", Loss: stopped}}}, stop(stopped, "estop", 0))
	told := r.due(r.now.view(), time.Now().AddDate(10, 0, 0))
	want("Clear", true, quiet, stop(stopped, "estop", 0))
	want("silence", true, nil, nil)
	want("a reason", true, quiet, stop(setup, "estop", 0))
	r.now = newTroubles()
	r.now.recall(told)
	want("a restart", true, quiet, stop(setup, "estop", 0))
	want("a split", true, quiet, stop(setup, "estop", time.Minute))
	want("Start", false, quiet, nil)
}

func TestTroubleThatComesBackHasAnotherID(t *testing.T) {
	r, ids := testRecipient(t, `[{when: hold, tell: {a: 0s}}]`), map[string]bool{}
	for _, over := range []bool{false, true, false, true} {
		r.deliver(t.Context(), func(_ context.Context, m message) error {
			ids[m.id] = true
			return nil
		}, []*taktv1.Notice{{Trouble: alarm, Subject: "7", Over: over}})
	}
	if len(ids) != 4 {
		t.Errorf("four messages had the ids %v", ids)
	}
}
