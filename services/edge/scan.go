package edge

import (
	"cmp"
	"errors"
	"math"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/register"
)

const (
	// startTime is how long a device gets to clear its watchdog's bit.
	startTime = 100 * time.Millisecond
	// retryTime is how often safe values that were refused are written again.
	retryTime = 100 * time.Millisecond
)

var (
	errStarved = errors.New("the device was not written to in time: check its network, and the load on this computer, then Reset")
	errTripped = errors.New("the device's own watchdog has tripped: set its time to the module's watchdog, then Reset")
)

// scanState is what a module knows of its device's outputs.
type scanState struct {
	// armedAt is when the device began to be given the controller's outputs. It is zero while it is not.
	armedAt time.Time
	// fedAt is when the device last took the controller's outputs, and beats counts the writes to its watchdog.
	fedAt time.Time
	beats uint16
	// safe is whether it has taken the safe values since, which were last tried at triedAt.
	safe    bool
	triedAt time.Time
}

// scan reads the inputs, and then writes the controller's outputs or the safe ones.
func (m *module) scan(d *device) error {
	began := time.Now()
	defer func() { m.gauges.scans.Observe(time.Since(began).Seconds()) }()
	unread := m.in.read(d)
	if isLost(unread) {
		return unread
	}
	failure := m.checkDevice()
	if failure == nil {
		armed, fresh := m.node.Exchange(m.in.image, m.out.image)
		if armed {
			failure = m.obey(d, fresh)
			if failure == nil {
				return unread
			}
		}
	}
	if failure != nil {
		m.trip()
	}
	if isLost(failure) {
		return failure
	}
	m.note(failure)
	return cmp.Or(m.makeSafe(d), unread)
}

// checkDevice notices a device that may have dropped its outputs by itself. Further writes would switch them on again.
func (m *module) checkDevice() error {
	switch w := m.Modbus.Watchdog; {
	case m.armedAt.IsZero() || w == nil:
	case time.Since(m.fedAt) >= m.Watchdog:
		return errStarved
	case w.Tripped != nil && time.Since(m.armedAt) >= startTime && m.in.raw(*w.Tripped) == 1:
		return errTripped
	}
	return nil
}

// trip makes the output image safe, and tells the controller.
func (m *module) trip() {
	// Repeat, because the controller can arm the node again between the two calls.
	for armed := true; armed; {
		m.node.Trip()
		armed, _ = m.node.Exchange(m.in.image, m.out.image)
	}
	m.disarm()
}

func (m *module) disarm() {
	m.armedAt = time.Time{}
	m.gauges.armed.Set(0)
	m.out.forgetTables()
}

// obey writes only for a fresh image, so the device's watchdog is fed only while the controller is alive.
func (m *module) obey(d *device, fresh bool) error {
	w := cmp.Or(m.Modbus.Watchdog, new(plant.DeviceWatchdog))
	if m.armedAt.IsZero() {
		m.armedAt = time.Now()
		m.safe, m.triedAt = false, time.Time{}
		m.gauges.armed.Set(1)
		if err := d.set(w.Start...); err != nil {
			return err
		}
	}
	if fresh {
		fedAt := time.Now()
		if err := m.feed(d, w); err != nil {
			return err
		}
		if err := m.out.obey(d); err != nil {
			return err
		}
		m.fedAt = fedAt
	}
	return m.out.upload(d, time.Now().Add(m.Modbus.Poll/2))
}

// feed writes a value that differs from the last. It never writes 0 to a register, because that stops some watchdogs.
func (m *module) feed(d *device, w *plant.DeviceWatchdog) error {
	if w.Feed == nil {
		return nil
	}
	m.beats = m.beats%(math.MaxInt16-1) + 1
	if w.Feed.Area == register.Coil {
		return d.set(plant.Setting{To: *w.Feed, Value: m.beats % 2})
	}
	return d.set(plant.Setting{To: *w.Feed, Value: m.beats})
}

// makeSafe writes the safe values until the device has taken them, and then nothing.
func (m *module) makeSafe(d *device) error {
	m.disarm()
	if m.safe || time.Since(m.triedAt) < retryTime {
		return nil
	}
	m.triedAt = time.Now()
	unread := m.out.readOutputs(d)
	if isLost(unread) {
		return unread
	}
	m.note(unread)
	err := m.out.write(d, m.out.image.Values)
	// A tripped device may refuse writes until its watchdog is stopped. One that refuses for another
	// reason still has its outputs, and keeps its watchdog until that has had time to act.
	if w := m.Modbus.Watchdog; w != nil && (err == nil || !isLost(err) && time.Since(m.fedAt) > 2*m.Watchdog) {
		err = cmp.Or(d.set(w.Stop...), err)
	}
	m.safe = err == nil
	return err
}
