package controller

import (
	"fmt"
	"slices"
	"strings"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/kind"
)

// Check builds a kind without running it, and returns an error that names every mistake in its declarations.
func Check(k *control.Kind) error {
	if mistakes := Mistakes(k); mistakes != nil {
		return fmt.Errorf("kind %s cannot run: %s", k.Name, strings.Join(mistakes, "; "))
	}
	return nil
}

// Mistakes is Check, with each mistake as "cause: remedy".
func Mistakes(k *control.Kind) (mistakes []string) {
	if k.Name == "" || k.Signals == nil || k.Build == nil || !k.Feeder && len(k.Recipes) == 0 {
		return []string{"it is not whole: give it a name, signals, a Build function and, for a machine, a recipe"}
	}
	defer func() {
		// Build is the author's code, and a condition that was left out makes logic.And panic.
		if failure := recover(); failure != nil {
			mistakes = []string{fmt.Sprintf("building it failed (%v): look for a condition, a number or a device that is used before it is declared", failure)}
		}
	}()
	return build(Config{Name: k.Name, Kind: k}, new(taktv1.UnitMemory), 1).mistakes()
}

func (c *Controller) mistakes() []string {
	mistakes := slices.Concat(c.unit.Mistakes, c.switchOn.Mistakes(), c.home.Mistakes(), c.cycle.Mistakes())
	if c.isMonitored() != (c.cfg.Kind.Name == kind.Monitor) {
		mistakes = append(mistakes, "only the built-in kind "+kind.Monitor+" has that name and a PLC: choose another name, and leave PLC out")
	} else if p := c.program; p.PLC == nil && (p.Ready.IsZero() || p.Empty.IsZero() || p.Cycle == nil) {
		mistakes = append(mistakes, "its program is not whole: give it Ready, Empty and Cycle")
	}
	defs := slices.Concat(c.declared, c.switchOn.Alarms(), c.home.Alarms(), c.cycle.Alarms())
	for _, m := range c.unit.Monitors {
		if m.Alarm == nil || m.When.IsZero() {
			mistakes = append(mistakes, "a monitor is not whole: give it an alarm and a condition")
		} else {
			defs = append(defs, m.Alarm)
		}
	}
	for _, def := range defs {
		if def.Code == "" || def.Reaction < alarm.Warn || def.Reaction > alarm.Abort {
			mistakes = append(mistakes, fmt.Sprintf("alarm %q is not whole: give it a code and a reaction", def.Code))
		}
	}
	for _, def := range c.declared {
		// Nothing would clear it, since only a monitor knows when the cause has gone.
		if !def.Reaction.Latches() {
			mistakes = append(mistakes, fmt.Sprintf("an action raises alarm %s, which neither holds nor aborts: raise it from a monitor", def.Code))
		}
	}
	return mistakes
}
