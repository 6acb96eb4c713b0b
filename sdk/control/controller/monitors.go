package controller

import (
	"strings"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
)

// suspendDelay keeps a unit from suspending during a short wait for its feeder or for its next order.
const suspendDelay = time.Second

// The alarms that every unit has.
var (
	restarted = &alarm.Def{
		Code: alarm.CodeRestarted, Reaction: alarm.Abort,
		Cause:  "The unit's last controller ended without shutting down.",
		Remedy: "Look the machine over, then Clear, Reset and Start.",
	}
	inputsLost = &alarm.Def{
		Code: alarm.CodeInputsLost, Reaction: alarm.Abort, Priority: alarm.High,
		Cause:  "The unit's inputs are stale or unknown.",
		Remedy: "Check the I/O module, the MQTT broker, the gateway and NATS, then Clear, Reset and Start.",
	}
	inputsAwaited = &alarm.Def{
		Code: alarm.CodeInputsAwaited, Reaction: alarm.Warn, Priority: alarm.Medium,
		Cause:  "No whole set of inputs has arrived since the controller started.",
		Remedy: "Start the gateway and the I/O module, and check the unit's wiring in the plant file.",
	}
	tripped = &alarm.Def{
		Code: alarm.CodeTripped, Reaction: alarm.Abort, Priority: alarm.High,
		Cause:  "The I/O module is not obeying its outputs: its watchdog has tripped.",
		Remedy: "Check the gateway, the MQTT broker and the load on the controller's host; if the event log was replaced, restart the gateway and the module. Then Clear, Reset and Start.",
	}
	noOrder = &alarm.Def{
		Code: alarm.CodeNoOrder, Reaction: alarm.Suspend, Loss: alarm.Idle, Priority: alarm.Low,
		Cause:  "The machine is started and has no order.",
		Remedy: "Add an order, and check that the line service is running. The machine resumes by itself.",
	}
)

// The alarms that every machine has.
var (
	recipeUnknown = &alarm.Def{
		Code: alarm.CodeRecipeUnknown, Reaction: alarm.Suspend, Loss: alarm.Fault,
		Cause:  "The order in hand was begun by another release of Takt or with other settings, and its recipe is now refused.",
		Remedy: "Go back to that release or those settings, or cancel the order and add another with a recipe that passes takt recipe check.",
	}
	suspectPart = &alarm.Def{
		Code: alarm.CodeSuspectPart, Reaction: alarm.Warn, Priority: alarm.Medium, Shelving: alarm.Protective,
		Cause:  "A part was interrupted, and is recorded as suspect.",
		Remedy: "Reset, then find the part, in the machine or where parts leave it, and set it aside before Start.",
	}
	partMissing = &alarm.Def{
		Code: alarm.CodePartMissing, Reaction: alarm.Abort,
		Cause:  "A part left the feeder and was not seen to arrive.",
		Remedy: "Open the guard, look for it on the way in and check the sensor that should see it, then Clear, Reset and Start.",
	}
	starved = &alarm.Def{
		Code: alarm.CodeStarved, Reaction: alarm.Suspend, Priority: alarm.Low,
		Cause:  "The feeder has nothing to hand over.",
		Remedy: "Refill it; its own alarm says what it lacks. The machine resumes by itself.",
	}
	feederHalted = &alarm.Def{
		Code: alarm.CodeFeederHalted, Reaction: alarm.Suspend,
		Cause:  "The feeder is not running.",
		Remedy: "See the feeder's own state and alarms, and send it the commands that bring it to Execute. The machine resumes by itself.",
	}
	feederManual = &alarm.Def{
		Code: alarm.CodeFeederManual, Reaction: alarm.Suspend,
		Cause:  "The feeder is in Manual mode.",
		Remedy: "When the work on it is done, Stop it, choose Production, then Reset and Start it. The machine resumes by itself.",
	}
	feederSilent = &alarm.Def{
		Code: alarm.CodeFeederSilent, Reaction: alarm.Suspend,
		Cause:  "The feeder's controller does not answer.",
		Remedy: "Start the feeder's service, and send the feeder the commands that bring it to Execute. The machine resumes by itself.",
	}
)

func (c *Controller) coreMonitors() []alarm.Monitor {
	badInput := func() phrase.Text { return phrase.Literal(c.edge.bad) }
	monitors := []alarm.Monitor{
		{Alarm: inputsLost, When: logic.Detected(func() bool { return c.edge.seen && !c.edge.good }), Detail: badInput},
		{Alarm: inputsAwaited, When: logic.Detected(func() bool { return !c.edge.seen }), For: armTime, Detail: badInput},
		{Alarm: tripped, When: logic.Detected(c.moduleTripped)},
		{Alarm: alarm.LogDown, When: logic.Detected(c.logStalled)},
	}
	if c.cfg.Kind.Feeder {
		return append(monitors, alarm.Monitor{Alarm: noOrder, When: logic.Detected(func() bool { return c.unit.Outlet.NoOrder() && c.Mode() == packml.Production })})
	}
	feeder := func(def *alarm.Def, a taktv1.Availability) alarm.Monitor {
		return alarm.Monitor{
			Alarm: def, Detail: func() phrase.Text { return phrase.Literal(c.cfg.Feeder) },
			When: logic.Detected(func() bool { return c.alarms.starved && c.unit.Intake.Feeder() == a }),
		}
	}
	return append(monitors,
		alarm.Monitor{Alarm: noOrder, For: suspendDelay, When: logic.Detected(func() bool {
			return c.memory.GetJob() == nil && !c.orders.madeOne && c.Mode() == packml.Production
		})},
		alarm.Monitor{
			Alarm: recipeUnknown, Detail: func() phrase.Text { return phrase.Sprintf("%v", c.orders.unusable) },
			When: logic.Detected(func() bool { return c.memory.GetJob() != nil && c.orders.recipe == nil }),
		},
		alarm.Monitor{
			Alarm: suspectPart, Detail: func() phrase.Text { return phrase.Literal(strings.Join(c.memory.GetSetAside(), ", ")) },
			When: logic.Detected(func() bool { return len(c.memory.GetSetAside()) > 0 }),
		},
		alarm.Monitor{
			Alarm: partMissing, When: logic.Detected(c.unit.Intake.Missing), Settings: c.unit.Intake.Settings,
			Detail: c.awaitedPart,
		},
		feeder(starved, taktv1.Availability_AVAILABILITY_WAITING),
		feeder(feederHalted, taktv1.Availability_AVAILABILITY_HALTED),
		feeder(feederManual, taktv1.Availability_AVAILABILITY_MANUAL),
		feeder(feederSilent, taktv1.Availability_AVAILABILITY_UNSPECIFIED),
	)
}

func (c *Controller) moduleTripped() bool { return c.live && !c.edge.armed }

func (c *Controller) whyNotArmed() *alarm.Def {
	if c.edge.good {
		return tripped
	}
	return inputsLost
}

// awaitedPart says what would show that a part has come. A machine that holds several parts waits for one in a step.
func (c *Controller) awaitedPart() phrase.Text {
	awaited := c.program.Ready
	for _, w := range c.cycle.Waits() {
		awaited = logic.And(awaited, w.Transition)
	}
	return phrase.Sprintf("waiting until %s", awaited.Awaited())
}
