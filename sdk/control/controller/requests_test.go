package controller_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
)

func TestARequestIDKeepsItsFirstAnswerEvenAfterARestart(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	for i, c := range []struct {
		restart bool
		id      string
		cmd     packml.Command
		want    string
		state   packml.State
	}{
		{false, "1", packml.Start, notNow, packml.Stopped},
		{false, "2", packml.Reset, accepted, packml.Idle},
		{false, "1", packml.Start, notNow, packml.Idle},
		{false, "2", packml.Reset, accepted, packml.Idle},
		{false, "2", packml.Stop, invalid, packml.Idle},
		{false, "3", 99, invalid, packml.Idle},
		{true, "2", packml.Reset, accepted, packml.Aborted},
	} {
		if c.restart {
			r.restart()
		}
		got := outcome(r.Command(r.now, controller.Caller{RequestID: c.id}, c.cmd))
		if r.run(time.Second); got != c.want || r.State() != c.state {
			t.Errorf("request %d: got %s and %s, want %s and %s", i, got, r.State(), c.want, c.state)
		}
	}
	if records := stored[*taktv1.CommandReceived](r); len(records) != 2 {
		t.Errorf("want one record for each of the ids 1 and 2, got %v", records)
	}
}

func TestAJogLastsOnlyWhileItIsRepeated(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	must.Do(t, r.SetMode(r.now, anybody, packml.Manual))
	r.send(packml.Reset)
	for range 3 {
		must.Do(t, r.Jog(r.now, anybody, "spindle.run"))
		if r.run(controller.JogTime - control.Tick); !r.turning() {
			t.Fatal("the motor is off during the jog")
		}
	}
	if r.run(control.Tick); r.turning() {
		t.Error("the motor is on after the jog")
	}
}

func TestAJogIsRefusedUnlessItIsSafe(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		mode         packml.Mode
		cmd          packml.Command
		clamped      float64
		motion, want string
	}{
		"in Production":     {packml.Production, packml.Reset, 1, "spindle.run", notNow},
		"aborted":           {packml.Manual, packml.Abort, 1, "spindle.run", notNow},
		"interlocked":       {packml.Manual, packml.Reset, 0, "spindle.run", notNow},
		"an unknown motion": {packml.Manual, packml.Reset, 1, "spindle.fly", invalid},
	} {
		r := newRig(t)
		r.in[clamped] = c.clamped
		must.Do(t, r.SetMode(r.now, anybody, c.mode))
		r.send(c.cmd)
		got := outcome(r.Jog(r.now, anybody, c.motion))
		if r.run(control.Tick); got != c.want || r.turning() {
			t.Errorf("%s: got %s, want %s; motor on: %t", name, got, c.want, r.turning())
		}
	}
}

func TestDispatchTakesOnlyTheNextOrderThatCanBeMade(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	for _, c := range []struct {
		name       string
		order      *taktv1.OrderAssigned
		assignment uint64
		want       string
	}{
		{"no id", &taktv1.OrderAssigned{Recipe: "deep", Quantity: 1}, 1, invalid},
		{"already made", &taktv1.OrderAssigned{OrderId: "a", Recipe: "deep", Quantity: 1, Good: 1}, 1, invalid},
		{"an unknown recipe", &taktv1.OrderAssigned{OrderId: "a", Recipe: "square", Quantity: 1}, 1, invalid},
		{"a recipe past a limit", &taktv1.OrderAssigned{OrderId: "a", Recipe: "too-deep", Quantity: 1}, 1, invalid},
		{"a version with no file", &taktv1.OrderAssigned{OrderId: "a", Recipe: "deep", RecipeVersion: 2, Quantity: 1}, 1, invalid},
		{"a file, with nil Files", &taktv1.OrderAssigned{OrderId: "a", Recipe: "deep", RecipeVersion: 2, RecipeFile: "x", Quantity: 1}, 1, invalid},
		{"out of turn", &taktv1.OrderAssigned{OrderId: "a", Recipe: "deep", Quantity: 1}, 2, notNow},
		{"in turn", &taktv1.OrderAssigned{OrderId: "a", Recipe: "deep", Quantity: 1}, 1, accepted},
		{"repeated", &taktv1.OrderAssigned{OrderId: "a", Recipe: "deep", Quantity: 1}, 1, accepted},
		{"while busy", &taktv1.OrderAssigned{OrderId: "b", Recipe: "deep", Quantity: 1}, 2, notNow},
	} {
		if got := outcome(r.dispatch(c.order, c.assignment)); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
	if taken := stored[*taktv1.OrderAssigned](r); len(taken) != 1 {
		t.Errorf("want one order on record, got %v", taken)
	}
}

func TestAWithdrawnOrderIsReturnedAfterItsPartAndAnotherRecipeNeedsAChangeover(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	r.startDrilling(9)
	must.Do(t, r.Withdraw(r.now, 2)) // This assignment is not the one in hand.
	r.until("the second part", func() bool { return r.log.GetGood() == 1 && r.turning() })
	must.Do(t, r.Withdraw(r.now, 1))
	r.run(time.Second)
	r.expectParts(2, 0)
	if returned := stored[*taktv1.OrderReturned](r); len(returned) != 1 || returned[0].GetGood() != 2 {
		t.Fatalf("want the order returned with 2 good parts, got %v", returned)
	}
	must.Do(t, r.dispatch(&taktv1.OrderAssigned{OrderId: "b", Recipe: "deep", Quantity: 1}, 2))
	r.run(time.Second)
	r.expect(packml.Held, "changeover")
	r.send(packml.Unhold)
	r.reach(packml.Completed)
	r.expectParts(3, 0)
}

func TestShippedRecipesAreCheckedWithNilFiles(t *testing.T) {
	t.Parallel()
	for name, refused := range map[string]bool{"deep": false, "too-deep": true} {
		res, err := controller.Recipes{Kind: drill()}.Check(&taktv1.CheckRecipeRequest{Shipped: name})
		if must.Do(t, err); (res.GetRefusal() != "") != refused || len(res.GetFigures()) != 1 || res.GetFile() != "" {
			t.Errorf("%s: got %v", name, res)
		}
	}
}

func TestARepeatedRefusalCanStillBeTranslated(t *testing.T) {
	t.Parallel()
	r := newRig(t)
	refused := r.Command(r.now, controller.Caller{RequestID: "1"}, packml.Start)
	r.run(time.Second)
	r.restart()
	again := r.Command(r.now, controller.Caller{RequestID: "1"}, packml.Start)
	if key := phrase.Of(again).Message().Key; again.Error() != refused.Error() || key != "cannot %s in %s: %s" {
		t.Errorf("the repeat of %q is %q, with the key %q", refused, again, key)
	}
}
