// Package transfer owns both ends of the protocol by which a feeder gives a machine a part.
// Each end repeats its whole state, so messages may be lost or repeated and either end may restart.
//
// The machine numbers each request, and keeps its loading place clear until the feeder closes
// that number. The feeder records a number before it moves for it, and never moves for it again.
package transfer

import (
	"time"

	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/watchdog"
)

// silence is how long an end may go unheard before it counts as gone.
const silence = watchdog.DefaultTimeout

// link decides when one end sends, and drops old messages from the other end.
type link struct {
	// Clock, if set, is told of the times that the link waits for.
	Clock *logic.Clock

	now     time.Duration
	changed bool
	sentAt  time.Duration
	heard   watchdog.Stamp
	heardAt time.Duration
}

// accept reports whether a message is newer than any before it.
func (l *link) accept(now time.Duration, s watchdog.Stamp) bool {
	if !s.After(l.heard) {
		return false
	}
	l.now = now
	l.heard = s
	l.heardAt = now
	return true
}

func (l *link) alive() bool { return l.heard.Epoch != 0 && !l.reached(l.heardAt+silence) }

func (l *link) reached(at time.Duration) bool {
	if l.now < at {
		l.Clock.WakeAt(at)
	}
	return l.now >= at
}

// SentAt returns the time of the last message.
func (l *link) SentAt() time.Duration { return l.sentAt }

// Beat has this scan send a message, so that it goes out with the outputs' heartbeat.
func (l *link) Beat() { l.changed = true }

// due reports whether to send now. If so, it records the message as sent.
func (l *link) due() bool {
	if !l.changed && l.now-l.sentAt < watchdog.Heartbeat {
		return false
	}
	l.changed, l.sentAt = false, l.now
	return true
}

// set changes a field of the outgoing message.
func set[T comparable](l *link, field *T, value T) {
	if *field != value {
		*field, l.changed = value, true
		l.Clock.NoteChange()
	}
}

// firstNumber starts an epoch's numbers above all those of earlier epochs.
func firstNumber(epoch uint32) uint64 { return uint64(epoch) << 32 }
