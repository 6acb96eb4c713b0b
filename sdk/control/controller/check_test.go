package controller_test

import (
	"strings"
	"testing"
	"time"

	"github.com/taktworks/takt/internal/testkit/must"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
)

func TestEachMistakeInADeclarationIsNamed(t *testing.T) {
	t.Parallel()
	must.Do(t, controller.Check(drill(alarm.Abort)))
	warning := &alarm.Def{Code: "warm", Reaction: alarm.Warn}
	for want, spoil := range map[string]func(*control.Unit, *control.Program){
		"give it Ready, Empty and Cycle": func(_ *control.Unit, p *control.Program) { p.Ready = logic.Condition{} },
		"building it failed":             func(_ *control.Unit, p *control.Program) { p.Ready = logic.And(logic.Condition{}) },
		"waits with no timeout":          func(u *control.Unit, p *control.Program) { p.Home = sequence.Step{Name: "cool", Until: u.Off(hot)} },
		"does not abort": func(u *control.Unit, p *control.Program) {
			p.Home = sequence.Step{Name: "cool", Until: u.Off(hot), Timeout: time.Second, Alarm: warning}
		},
		"neither holds nor aborts":  func(u *control.Unit, p *control.Program) { p.Track = u.Alarm(warning) },
		"a monitor is not whole":    func(u *control.Unit, _ *control.Program) { u.Watch(alarm.Monitor{Alarm: warning}) },
		`alarm "bare" is not whole`: func(u *control.Unit, _ *control.Program) { u.Require(hot, &alarm.Def{Code: "bare"}) },
		`interlock "idle" is not whole`: func(u *control.Unit, _ *control.Program) {
			u.Interlock(device.Interlock{Name: "idle", Permit: u.On(hot)})
		},
		"is driven by both": func(u *control.Unit, _ *control.Program) { u.Follow(motor, u.On(hot)) },
	} {
		k := drill()
		k.Build = func(u *control.Unit) control.Program {
			p := drill().Build(u)
			spoil(u, &p)
			return p
		}
		if got := controller.Mistakes(k); len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("got %q, want one with %q", got, want)
		}
	}
}
