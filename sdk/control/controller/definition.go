package controller

import (
	"cmp"
	"fmt"
	"strings"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/phrase"
	"github.com/taktworks/takt/sdk/retain"
)

// maxReason bounds the characters of a reason, which can quote a file.
const maxReason = 1000

var definitionDeclined = &alarm.Def{
	Code: alarm.CodeDefinitionDeclined, Reaction: alarm.Warn, Priority: alarm.Medium,
	Cause:  "A changed machine file is declined. The unit goes on with the last version.",
	Remedy: "Correct the file, or put the last version back. A version that cannot carry on from the unit's state is taken when the unit's service starts again.",
}

// declined holds the versions of the machine file that the alarm is about. Either may be nil.
type declined struct {
	// faulty did not load or check, and unfit cannot carry on from the unit's state.
	faulty, unfit *taktv1.DefinitionDeclined
}

// Config returns the configuration in force.
func (c *Controller) Config() Config { return c.cfg }

// ChangeDefinition is ChangeSettings with the Kind and the Maintenance of cfg too. The kind must have the I/O list
// of the one in force. All of it is declined if that kind cannot carry on from the unit's state.
func (c *Controller) ChangeDefinition(cfg Config) {
	c.wake(0)
	c.ChangeSettings(cfg)
	c.refit.kind, c.refit.maintenance = cfg.Kind, cfg.Maintenance
}

// KeepDefinition forgets the last ChangeDefinition, since the file in force has been put back.
func (c *Controller) KeepDefinition() {
	c.wake(0)
	c.refit, c.declined.unfit = refit{}, nil
	c.showDeclined()
}

// DeclineDefinition records that a machine file has a fault. An empty reason says that no file has one any longer.
// It reports false if the log has no room for that now.
func (c *Controller) DeclineDefinition(definition, reason string) bool {
	c.wake(0)
	if c.logFull() {
		return false
	}
	c.declined.faulty = nil
	if reason != "" {
		c.declined.faulty = c.recordDeclined(definition, reason)
	}
	c.showDeclined()
	return true
}

func (c *Controller) recordDeclined(definition, reason string) *taktv1.DefinitionDeclined {
	reason = fmt.Sprintf("%.*s", maxReason, strings.ToValidUTF8(reason, "\uFFFD"))
	record := &taktv1.DefinitionDeclined{Definition: definition, InForce: c.cfg.Kind.Definition, Reason: reason}
	c.emit(record)
	return record
}

// showDeclined raises the alarm anew, so that its detail is the latest reason.
func (c *Controller) showDeclined() {
	c.clear(definitionDeclined.Code)
	if record := cmp.Or(c.declined.faulty, c.declined.unfit); record != nil {
		c.activate(definitionDeclined, phrase.Literal(record.GetReason()))
	}
}

// takeDefinition builds the program of the kind that waits, and gives it the saved state.
func (c *Controller) takeDefinition(values retain.Values) {
	next := c.cfg
	next.Kind, next.Maintenance, next.Fitting.Settings, next.CycleS = c.refit.kind, c.refit.maintenance, c.refit.given, c.refit.cycleS
	c.refit, c.declined.unfit = refit{}, nil
	defer c.showDeclined()
	// A controller that is thrown away tries first, so that this one stays as it is if the state does not fit.
	if _, err := Restore(next, proto.CloneOf(c.memory), c.now, values); err != nil {
		c.declined.unfit = c.recordDeclined(next.Kind.Definition, err.Error())
		return
	}
	c.cfg, c.orders.recipe = next, nil
	c.assemble(c.Epoch())
	c.reloadRecipe()
	if err := retain.Unpack(values, c.retain); err != nil {
		c.raise(restarted, phrase.Literal(err.Error()))
	}
	c.acquire(c.Epoch(), true)
}

// recordDefinition logs that the machine file differs from the one before.
func (c *Controller) recordDefinition(before string) {
	if now := c.cfg.Kind.Definition; before != "" && now != "" && now != before {
		c.emit(&taktv1.DefinitionTaken{Definition: now, Previous: before})
	}
}
