package controller

import (
	"time"

	"google.golang.org/protobuf/proto"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

const (
	// StallTime is how long the log may store nothing before the unit counts it as down.
	StallTime = time.Second
	// maxBacklog is the number of unstored events at which a unit accepts only Stop and Abort. Its alarms then stay
	// active, so that one which comes and goes adds no more events.
	maxBacklog = 1000
	// MaxUnstored bounds the events that can ever be waiting to be stored.
	MaxUnstored = 2 * maxBacklog
)

// backlog follows events from being emitted to being stored.
type backlog struct {
	// fresh holds the events of this scan; spare is the slice that the last scan gave out.
	fresh, spare []proto.Message
	stored       uint64
	// movedAt is when an event was last stored, or when the backlog began.
	movedAt time.Duration
}

func (b *backlog) take() []proto.Message {
	b.fresh, b.spare = b.spare[:0], b.fresh
	return b.spare
}

// emit records an event. It is the only way in which the unit's memory changes.
func (c *Controller) emit(event proto.Message) {
	if c.Unstored() == 0 {
		c.log.movedAt = c.now
	}
	Remember(c.memory, c.cfg.Started.Add(c.now), event)
	c.log.fresh = append(c.log.fresh, event)
	switch event.(type) {
	case *taktv1.MaterialLoaded, *taktv1.RulingsTaken:
		c.noteHeldLots()
	}
}

// Stored says that the unit's log holds every event up to and including sequence.
func (c *Controller) Stored(now time.Duration, sequence uint64) {
	if sequence > c.log.stored {
		c.wake(now)
		c.log.stored, c.log.movedAt = sequence, now
	}
}

// Unstored returns how many events are waiting to be stored.
func (c *Controller) Unstored() uint64 { return c.memory.GetSequence() - c.log.stored }

func (c *Controller) logStalled() bool { return c.Unstored() > 0 && c.reached(c.log.movedAt+StallTime) }

func (c *Controller) logFull() bool { return c.Unstored() >= maxBacklog }
