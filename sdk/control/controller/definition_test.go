package controller_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/must"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/kind"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/retain"
)

// version returns the rig's configuration with a drill that stands for one version of a machine file.
func (r *rig) version(definition string, change func(*control.Kind)) controller.Config {
	cfg := r.cfg
	cfg.Kind = drill()
	cfg.Kind.Definition = definition
	if change != nil {
		change(cfg.Kind)
	}
	return cfg
}

// drillingAs returns a rig of version "one" that is in the middle of its first part.
func drillingAs(t *testing.T, quantity uint32) *rig {
	t.Helper()
	r := newRig(t)
	r.cfg, r.log, r.stored = r.version("one", nil), new(taktv1.UnitMemory), nil
	r.restart()
	r.startDrilling(quantity)
	return r
}

func TestANewDefinitionIsTakenBetweenCycles(t *testing.T) {
	r := drillingAs(t, 3)
	states := len(stored[*taktv1.StateChanged](r))
	r.ChangeDefinition(r.version("two", func(k *control.Kind) {
		k.Recipes = append(k.Recipes, hole{"middling", 5})
		k.Tasks = []kind.Task{{Name: "oil", Every: kind.Interval{Days: 7}}}
	}))
	r.until("the new version", func() bool { return r.Status().GetDefinition() == "two" })
	if r.log.GetGood() != 1 || len(stored[*taktv1.StateChanged](r)) != states {
		t.Errorf("it was taken after %d parts, with the states %v", r.log.GetGood(), stored[*taktv1.StateChanged](r))
	}
	r.reach(packml.Completed)
	r.expectParts(3, 0)
	taken, acquired := stored[*taktv1.DefinitionTaken](r), stored[*taktv1.ControllerAcquired](r)
	if len(taken) != 1 || taken[0].GetPrevious() != "one" || taken[0].GetDefinition() != "two" {
		t.Errorf("the log has %v", taken)
	}
	if a := acquired[1]; a.GetDefinition() != "two" || a.GetEpoch() != 1 || !a.GetInherited() || !slices.Contains(a.GetRecipes(), "middling") || len(a.GetTasks()) != 1 {
		t.Errorf("the log has %v", a)
	}
	if got := outcome(r.dispatch(&taktv1.OrderAssigned{OrderId: "b", Recipe: "shallow", Quantity: 1}, 2)); got != notNow {
		t.Errorf("an order that the old version read is %s", got)
	}
}

func TestADefinitionThatCannotCarryOnIsDeclined(t *testing.T) {
	for reason, change := range map[string]func(*control.Kind){
		"drill.station is missing": func(k *control.Kind) {
			build := k.Build
			k.Build = func(u *control.Unit) control.Program {
				p, station := build(u), 0
				p.Retain = func(b retain.Bundle) { retain.Int(b, "station", &station) }
				return p
			}
		},
		`no recipe "shallow"`: func(k *control.Kind) { k.Recipes = []recipe.Recipe{hole{"deep", 8}} },
	} {
		r := drillingAs(t, 3)
		next := r.version("two", change)
		r.ChangeDefinition(next)
		r.reach(packml.Completed)
		r.expectParts(3, 0)
		r.expect(packml.Completed, alarm.CodeDefinitionDeclined)
		declined := stored[*taktv1.DefinitionDeclined](r)
		if len(declined) != 1 || declined[0].GetDefinition() != "two" || declined[0].GetInForce() != "one" || !strings.Contains(declined[0].GetReason(), reason) {
			t.Errorf("the log has %v, want %q", declined, reason)
		}
		if s := r.Status(); s.GetDefinition() != "one" || !strings.Contains(s.GetAlarms()[0].GetDetail(), reason) {
			t.Errorf("the status is %v", s)
		}
		r.KeepDefinition()
		r.scan()
		r.expect(packml.Completed)

		r.cfg = next
		r.restart()
		if taken := stored[*taktv1.DefinitionTaken](r); len(taken) != 1 || taken[0].GetDefinition() != "two" {
			t.Errorf("after a restart the log has %v", taken)
		}
	}
}

func TestAFaultyFileIsShownUntilItIsCorrected(t *testing.T) {
	r := drillingAs(t, 100)
	r.ChangeDefinition(r.version("two", nil))
	r.DeclineDefinition("three", "first")
	r.DeclineDefinition("four", "not UTF-8 \xff"+strings.Repeat("x", 5000))
	r.run(time.Second)
	r.expect(packml.Execute, alarm.CodeDefinitionDeclined)
	if s := r.Status(); s.GetDefinition() != "two" || !strings.HasPrefix(s.GetAlarms()[0].GetDetail(), "not UTF-8 \uFFFD") || len(s.GetAlarms()[0].GetDetail()) > 1010 {
		t.Errorf("the status is %v", s)
	}
	r.DeclineDefinition("", "")
	r.scan()
	r.expect(packml.Execute)
	must.Do(t, r.Command(r.now, anybody, packml.Stop))
	r.reach(packml.Stopped)
}
