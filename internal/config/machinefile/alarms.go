package machinefile

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/config/expression"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/recipe"
	"github.com/taktworks/takt/sdk/retain"
)

type declaredAlarm struct {
	alarm.Def

	used bool
}

// choice returns the value among some whose name a key has. It is zero if the key was left out.
func choice[T ~int32](word text, first T, names ...string) T {
	if i := slices.Index(names, word.Text); i >= 0 {
		return first + T(i)
	}
	return 0
}

func (b *builder) declareAlarms() {
	for _, a := range b.Alarms {
		b.alarms[a.Name] = &declaredAlarm{used: a.When.Given(), Def: alarm.Def{
			Code: a.Name, Cause: phrase.Text(a.Cause.Text), Remedy: phrase.Text(a.Remedy.Text),
			Reaction: choice(a.Reaction, alarm.Warn, "warn", "suspend", "hold", "abort"),
			Loss:     choice(a.Loss, alarm.Fault, "fault", "starved", "blocked", "setup"),
			Priority: choice(a.Priority, alarm.Low, "low", "medium", "high"),
		}}
	}
}

func (b *builder) declareMonitors() {
	for _, a := range b.Alarms {
		if !a.When.Given() {
			if a.For.Given() {
				b.refuse(a.For.Line, "for has no condition to time", "add when, or remove for")
			}
			continue
		}
		m := alarm.Monitor{Alarm: &b.alarms[a.Name].Def, When: b.scope.Condition(a.When)}
		m.For, m.Settings = b.duration(a.For, -time.Nanosecond, "less than 0")
		b.unit.Watch(m)
	}
}

// use returns an alarm that has to have one of some reactions. why says what for.
func (b *builder) use(code text, why string, reactions ...alarm.Reaction) *alarm.Def {
	a, ok := expression.Find(b.refuse, "alarm", b.alarms, code)
	if !ok {
		return &alarm.Def{Code: code.Text, Reaction: reactions[0]}
	}
	if a.used = true; !slices.Contains(reactions, a.Reaction) {
		b.refuse(code.Line, fmt.Sprintf("alarm %s has the reaction %s, and %s", a.Code, strings.ToLower(a.Reaction.String()), why),
			"give it the reaction "+strings.ToLower(phrase.Join(reactionNames(reactions), " or ").String()))
	}
	return &a.Def
}

func reactionNames(reactions []alarm.Reaction) (names []string) {
	for _, r := range reactions {
		names = append(names, r.String())
	}
	return names
}

// aborting returns the alarm of a wait or a loop.
func (b *builder) aborting(code text) *alarm.Def {
	return b.use(code, "would leave the step driving its outputs", alarm.Abort)
}

func (b *builder) raise(code text) logic.Action {
	return b.unit.Alarm(b.use(code, "nothing would clear it", alarm.Hold, alarm.Abort))
}

// toolFor tells a tool for a value of 0 from an unknown one.
type toolFor struct {
	known bool
	value float64
}

// declareTool returns the action that asks for a change of tool, and the condition that none is needed.
func (b *builder) declareTool() (check logic.Action, fits logic.Condition) {
	if b.Tool == nil {
		return logic.Action{}, logic.Always
	}
	fields := map[string]int{}
	for i, f := range b.Recipe.Fields {
		fields[f.Name] = i
	}
	i, _ := expression.Find(b.refuse, "recipe field", fields, b.Tool.For)
	t := control.NewTool(b.unit, b.use(b.Tool.Alarm, "a change of tool ends with Unhold", alarm.Hold), func(r recipe.Recipe) toolFor {
		return toolFor{true, r.(*product).values[i]}
	})
	b.retained = append(b.retained, func(r retain.Bundle) {
		t.Retain(r.In("tool").In(b.Tool.For.Text).Optional(), func(r retain.Bundle, t *toolFor) {
			r.Bool("known", &t.known)
			r.Float("value", &t.value)
		})
	})
	return t.Check(), t.Fits()
}

// checkAlarms finds the alarms that nothing raises, and those whose codes are built in.
func (b *builder) checkAlarms(declared controller.Declaration) {
	for _, a := range b.Alarms {
		same := slices.DeleteFunc(slices.Concat(declared.Own, declared.Common), func(d *alarm.Def) bool { return d.Code != a.Name })
		switch {
		case !b.alarms[a.Name].used:
			b.refuse(a.Line, "nothing raises the alarm "+a.Name, "give it when, name it in a step, or remove it")
		case len(same) > 1 || slices.Contains([]string{lostPart.Code, notInLimits.Code, badDwell.Code}, a.Name):
			b.refuse(a.Line, fmt.Sprintf("the alarm %q is built in", a.Name), "choose another code")
		}
	}
}
