// Package watchdog decides which output images an edge module obeys, and when it stops obeying.
// It reads no clock, so the same rules serve a module on the network and one in virtual time.
package watchdog

import (
	"fmt"
	"time"
)

// DefaultTimeout is how long a module goes without a fresh image before it trips.
const DefaultTimeout = 500 * time.Millisecond

// Heartbeat is the longest gap between two images from a living sender, in either direction.
const Heartbeat = 100 * time.Millisecond

// Early is the timeout for an owner that has to forward the safe values to a device. It leaves a tenth of the time
// for them to arrive.
func Early(timeout time.Duration) time.Duration { return timeout - timeout/10 }

// Stamp orders the messages of one unit's controllers.
type Stamp struct {
	// Epoch rises with each controller that takes charge of the unit.
	Epoch uint32
	// Counter rises with each message of an epoch.
	Counter uint64
}

// After reports whether s is newer than other.
func (s Stamp) After(other Stamp) bool {
	return s.Epoch > other.Epoch || s.Epoch == other.Epoch && s.Counter > other.Counter
}

// ForgetTime is how long the sender of the newest stamp has to be silent before an older one may arm.
// It is under the time that a Reset waits.
const ForgetTime = 3 * time.Second

// Fence keeps out images that are not newer than the last. Without ForgetTime, one image with an
// absurd stamp would keep out the true controller for good.
type Fence struct {
	last    Stamp
	takenAt time.Duration
}

// Admits reports whether an image that arrived at now may be taken.
func (f *Fence) Admits(now time.Duration, s Stamp, arm bool) bool {
	return s.After(f.last) || arm && now-f.takenAt >= ForgetTime
}

// Take remembers the stamp of an image that was admitted.
func (f *Fence) Take(now time.Duration, s Stamp) { f.last, f.takenAt = s, now }

// Last returns the stamp of the last image taken.
func (f *Fence) Last() Stamp { return f.last }

// Refusal explains why a stamp is not admitted.
func (f *Fence) Refusal(s Stamp) error {
	return fmt.Errorf("epoch %d, counter %d is not after epoch %d, counter %d: stop whichever sender is not the unit's controller, then Reset",
		s.Epoch, s.Counter, f.last.Epoch, f.last.Counter)
}

// Watchdog guards one module's outputs. It begins tripped. While it is not Armed, its owner
// must hold the outputs at their safe values.
type Watchdog struct {
	Fence

	Timeout time.Duration

	armed bool
}

// Feed takes the stamp of an image that arrived at now, and reports whether to obey the image.
// Only an image with arm set ends a trip.
func (w *Watchdog) Feed(now time.Duration, s Stamp, arm bool) bool {
	// An image that comes too late must not hide the gap before it.
	w.Check(now)
	if !w.Admits(now, s, arm) {
		return false
	}
	w.Take(now, s)
	w.armed = w.armed || arm
	return w.armed
}

// Check trips the watchdog if its time has run out, and reports whether it is still armed.
func (w *Watchdog) Check(now time.Duration) bool {
	if now-w.takenAt >= w.Timeout {
		w.armed = false
	}
	return w.armed
}

// Trip disarms the watchdog at once.
func (w *Watchdog) Trip() { w.armed = false }

// Armed reports whether images are being obeyed.
func (w *Watchdog) Armed() bool { return w.armed }
