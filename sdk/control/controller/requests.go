package controller

import (
	"cmp"
	"slices"
	"strings"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
)

// Caller says who makes a request.
type Caller struct {
	Sender string
	// RequestID makes a retry safe. It may be empty.
	RequestID string
	// Station tells apart two callers with the same Sender, such as two screens. It may be empty.
	Station string
}

// MaterialField is the value of RefusalError.Lacks when a unit has several materials and a lot names none.
const MaterialField = "lot.material"

// RefusalError says why a request was not carried out, and what to do.
type RefusalError struct {
	// Invalid is set if the request is wrong in itself, not just at this moment.
	Invalid bool
	Reason  phrase.Text
	// Lacks names the missing field, if that is all that is wrong with the request.
	Lacks string
}

func (r *RefusalError) Error() string { return r.Reason.String() }

// Text returns the reason.
func (r *RefusalError) Text() phrase.Text { return r.Reason }

func invalid(format string, args ...any) error {
	return &RefusalError{Invalid: true, Reason: phrase.Sprintf(format, args...)}
}

func notNow(format string, args ...any) error {
	return &RefusalError{Reason: phrase.Sprintf(format, args...)}
}

// request is something that a person or a program asks for.
type request struct {
	Caller

	what string
	// refusal says why it cannot be done now; it is nil if it can.
	refusal error
	// urgent requests are carried out even during shutdown, or with the backlog full.
	urgent bool
	do     func()
}

// handle answers a request once, and records it with its outcome.
func (c *Controller) handle(r request) error {
	if first := c.Answered(r.RequestID); first != nil {
		return repeat(first, r.what)
	}
	record := &taktv1.CommandReceived{Command: r.what, Sender: r.Sender, RequestId: r.RequestID, Accepted: r.refusal == nil}
	switch {
	case r.refusal != nil:
		record.Refusal, record.RefusalKey = r.refusal.Error(), phrase.Of(r.refusal).Key()
		if !c.logFull() {
			c.emit(record)
		}
		return notNow("%v", r.refusal)
	case c.shuttingDown && !r.urgent:
		return notNow("cannot %s while %s is shutting down: try again when it is back", r.what, c.cfg.Name)
	case c.logFull() && !r.urgent:
		return notNow("cannot %s with %d events waiting to be stored: check NATS and its disk space", r.what, c.Unstored())
	}
	c.emit(record)
	r.do()
	return nil
}

// Answered returns the record of the request with an id, or nil if the id is new.
func (c *Controller) Answered(id string) *taktv1.CommandReceived {
	for _, e := range c.memory.GetRequests() {
		if e.GetRequestId() == id {
			return e
		}
	}
	return nil
}

// repeat gives the answer that a request id had the first time.
func repeat(first *taktv1.CommandReceived, what string) error {
	switch {
	case first.GetCommand() != what:
		return invalid("request id %q was used for %s: give %s an id of its own", first.GetRequestId(), first.GetCommand(), what)
	case !first.GetAccepted():
		return &RefusalError{Reason: phrase.Received(first.GetRefusal(), first.GetRefusalKey())}
	}
	return nil
}

// Command applies a PackML command.
func (c *Controller) Command(now time.Duration, by Caller, cmd packml.Command) error {
	c.wake(now)
	next, refusal := c.State().After(cmd)
	if !cmd.Valid() {
		return invalid("%v", refusal)
	}
	return c.handle(request{
		Caller: by, what: cmd.String(), refusal: cmp.Or(c.whyNotDriven(), refusal), urgent: cmd == packml.Stop || cmd == packml.Abort,
		do: func() {
			c.enter(next, cmd.String())
			c.resumes = false
			if c.unit.Intake != nil && relayed(cmd) {
				c.unit.Intake.Relay(cmd, by.Sender)
			}
		},
	})
}

// SetMode changes the mode. Every mode starts from a Reset, so the unit must be switched off.
func (c *Controller) SetMode(now time.Duration, by Caller, mode packml.Mode) error {
	c.wake(now)
	if !mode.Valid() {
		return invalid("%d is not a mode: use Production, Maintenance or Manual", mode)
	}
	r := request{Caller: by, what: "Mode " + mode.String(), do: func() {
		if s := c.memory.GetState(); mode != c.Mode() {
			c.emit(&taktv1.StateChanged{Previous: s, State: s, Mode: taktv1.Mode(mode), Reason: "Mode " + mode.String()})
		}
	}}
	if s := c.State(); s != packml.Stopped && s != packml.Aborted && mode != c.Mode() {
		r.refusal = notNow("cannot change the mode in %s: Stop first", s)
	}
	r.refusal = cmp.Or(c.whyNotDriven(), r.refusal)
	return c.handle(r)
}

// LoadLot names the lot that the unit draws a material from. The material may be empty if the
// unit has only one.
func (c *Controller) LoadLot(now time.Duration, by Caller, material, lot string) error {
	c.wake(now)
	kind, materials := c.cfg.Kind, c.cfg.Materials()
	if material == "" && len(materials) == 1 {
		material = materials[0]
	}
	switch {
	case c.cfg.Feeder != "" && (materials == nil || slices.Contains(kind.Materials, material)):
		return invalid("%s takes its material from %s: load the lot there", c.cfg.Name, c.cfg.Feeder)
	case material == "" && len(materials) > 1:
		return &RefusalError{Invalid: true, Lacks: MaterialField, Reason: phrase.Sprintf("%s has several materials: name one of %s", c.cfg.Name, strings.Join(materials, ", "))}
	case !slices.Contains(materials, material):
		return invalid("%s has no material %q: name one of %s", c.cfg.Name, material, strings.Join(materials, ", "))
	case strings.TrimSpace(lot) == "":
		return invalid("the lot has no name: give the one on its label")
	}
	var refusal error
	if c.isHeld(lot) {
		refusal = notNow("lot %q is on hold: load another, or have the hold released", lot)
	}
	return c.handle(request{Caller: by, what: "Load " + material + " " + lot, refusal: refusal, do: func() {
		c.emit(&taktv1.MaterialLoaded{Lot: &taktv1.Lot{Material: material, Lot: lot}})
		if c.program.Loaded != nil {
			c.program.Loaded(material)
		}
	}})
}
