package transfer

import (
	"cmp"
	"slices"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/watchdog"
)

const (
	// relayLife keeps a command from reaching the feeder long after a person sent it.
	relayLife = 10 * time.Second
	maxRelays = 8
	// lateness is allowed on top of Transit before a part counts as missing.
	lateness = 2 * time.Second
)

// Intake is a machine's end. With no feeder it only keeps track of when a person was invited to load.
type Intake struct {
	// Transit is the longest that a part takes to arrive once it has been let go.
	Transit time.Duration
	// Timeout, if set, is when a part counts as missing, and Settings names the settings that it follows from.
	Timeout  time.Duration
	Settings []string

	link
	fed    bool
	demand taktv1.Demand
	// asked is set by Ask during a scan; asking is its value at the end of the last scan.
	asked, asking bool
	// mayAsk is whether this scan has come to where Ask can be called.
	mayAsk bool

	availability taktv1.Availability
	closed       uint64
	released     uint64
	lots         []*taktv1.Lot
	measured     []*taktv1.Measurement
	// taken is the last transfer whose part was started or given up on.
	taken uint64
	// certain is whether the part of the transfer numbered released must be in the machine or on its way.
	certain bool
	// releasedAt is the last time at which a part can have been let go.
	releasedAt time.Duration

	lastRelay uint64
	relayedAt []time.Duration
}

// NewIntake returns the end of a machine in its epoch. taken comes from the machine's log.
func NewIntake(fed bool, epoch uint32, taken uint64) *Intake {
	in := &Intake{fed: fed, taken: taken, lastRelay: firstNumber(epoch)}
	in.demand.Epoch = epoch
	if fed {
		// Start with a transfer that is not wanted. The feeder closes it only after any transfer from before the
		// restart, so Pending holds until no part can move.
		in.demand.Transfer = firstNumber(epoch)
	}
	return in
}

// Fed reports whether the machine has a feeder.
func (in *Intake) Fed() bool { return in.fed }

// Ask says that the loading place is clear and empty, and a part is wanted. The request
// stands only as long as Ask is called on every scan.
func (in *Intake) Ask() {
	in.asked = true
	if !in.fed {
		in.releasedAt = in.now
		return
	}
	if in.overdue() && !in.certain {
		in.taken = in.released
	}
	if !in.Pending() && !in.Delivered() {
		set(&in.link, &in.demand.Transfer, in.demand.GetTransfer()+1)
		in.demand.Wanted = true
	}
}

// Asking reports whether a person may load a part now. With a feeder, nobody ever may.
// Before BeginAsking it goes by the last scan, so that a monitor can use it.
func (in *Intake) Asking() bool { return (in.asked || in.asking && !in.mayAsk) && !in.fed }

// Pending reports whether the feeder may yet move a part.
func (in *Intake) Pending() bool { return in.closed < in.demand.GetTransfer() }

// Delivered reports whether the feeder has let go a part that the machine has not taken.
func (in *Intake) Delivered() bool { return in.released > in.taken && in.released <= in.closed }

// NoneInTransit reports whether no part can be on its way, so that the loading place may move.
func (in *Intake) NoneInTransit() bool {
	return !in.asked && !in.Pending() && in.reached(in.releasedAt+in.Transit)
}

// OnItsWay returns how long ago the delivered part was let go, and whether the feeder saw it leave.
func (in *Intake) OnItsWay() (time.Duration, bool) {
	return in.now - in.releasedAt, in.Delivered() && in.certain
}

// Missing reports whether the machine is still asking for a part that left the feeder long ago.
// The machine does not ask for another: if the first is there unseen, a second would hit it.
func (in *Intake) Missing() bool { return in.asking && in.certain && in.overdue() }

// MarkUnsure says that a delivered part may have been taken out, so another may be asked for.
func (in *Intake) MarkUnsure() { in.certain = false }

// MarkPresent says that the delivered part did leave the feeder, which a restarted feeder cannot confirm. Call it
// when the machine has seen the part, or when its own log says that the part went missing.
func (in *Intake) MarkPresent() { in.certain = true }

// Expected reports whether a part is on its way or in the machine, as far as the transfer knows.
func (in *Intake) Expected() bool {
	return !in.NoneInTransit() || in.Delivered() && (in.certain || !in.overdue())
}

func (in *Intake) overdue() bool {
	return in.Delivered() && in.reached(in.releasedAt+max(cmp.Or(in.Timeout, in.Transit+lateness), in.Transit))
}

// Take claims the delivered part. A part that a person loaded has no record, so it is nil.
func (in *Intake) Take() *taktv1.MaterialReleased {
	if !in.Delivered() {
		return nil
	}
	in.taken = in.released
	return &taktv1.MaterialReleased{Transfer: in.taken, Lots: in.lots, Measurements: in.measured}
}

// Lots returns the lots of the last part that the feeder let go.
func (in *Intake) Lots() []*taktv1.Lot { return in.lots }

// Waiting reports whether the machine is held up until the feeder acts.
func (in *Intake) Waiting() bool { return in.fed && in.Pending() }

// Feeder returns the feeder's availability, which is unspecified while it is silent.
func (in *Intake) Feeder() taktv1.Availability {
	if !in.alive() {
		return taktv1.Availability_AVAILABILITY_UNSPECIFIED
	}
	return in.availability
}

// SetNoOrder tells the feeder whether the machine is waiting for an order.
func (in *Intake) SetNoOrder(waiting bool) { set(&in.link, &in.demand.NoOrder, waiting) }

// Relay passes a command on to the feeder.
func (in *Intake) Relay(c packml.Command, sender string) {
	if !in.fed {
		return
	}
	// If the queue is full, drop the oldest command, so that a Stop is always queued.
	in.dropRelays(len(in.relayedAt) - maxRelays + 1)
	in.lastRelay++
	in.demand.Commands = append(in.demand.Commands, &taktv1.RelayedCommand{Number: in.lastRelay, Command: taktv1.Command(c), Sender: sender})
	in.relayedAt = append(in.relayedAt, in.now)
	in.changed = true
}

func (in *Intake) dropRelays(n int) {
	if n > 0 {
		in.demand.Commands, in.relayedAt = in.demand.GetCommands()[n:], in.relayedAt[n:]
	}
}

// IsNews reports whether a message may be more than a heartbeat.
func (in *Intake) IsNews(s *taktv1.Supply) bool {
	return !in.alive() || s.GetEpoch() != in.demand.GetFeederEpoch() || s.GetAvailability() != in.availability || s.GetClosed() > in.closed ||
		s.GetReleased() > in.released && s.GetReleased() <= s.GetClosed() || len(in.demand.GetCommands()) > 0
}

// Hear takes a message from the feeder.
func (in *Intake) Hear(now time.Duration, s *taktv1.Supply) {
	if !in.accept(now, watchdog.Stamp{Epoch: s.GetEpoch(), Counter: s.GetCounter()}) {
		return
	}
	if known := in.demand.GetFeederEpoch(); known != 0 && known != s.GetEpoch() {
		// Drop the queued commands: they were for a feeder that has since crashed, and must not start the new one.
		in.dropRelays(len(in.relayedAt))
	}
	set(&in.link, &in.demand.FeederEpoch, s.GetEpoch())
	if i := slices.IndexFunc(in.demand.GetCommands(), func(c *taktv1.RelayedCommand) bool { return c.GetNumber() == s.GetAnswered() }); i >= 0 {
		in.dropRelays(i + 1)
	}
	in.availability = s.GetAvailability()
	in.closed = max(in.closed, s.GetClosed())
	if r := s.GetReleased(); r > in.released && r <= s.GetClosed() {
		in.released = r
		in.certain = s.GetConfirmed()
		in.releasedAt = now
		in.lots, in.measured = s.GetLots(), s.GetMeasurements()
	}
}

// Begin starts a scan.
func (in *Intake) Begin(now time.Duration) { in.now, in.asked, in.mayAsk = now, false, false }

// BeginAsking starts the part of a scan in which the charts run.
func (in *Intake) BeginAsking() { in.mayAsk = true }

// End finishes a scan, and returns the message to send, or nil. The message is reused.
func (in *Intake) End(settings []*taktv1.Measurement, needed uint32) *taktv1.Demand {
	in.asking = in.asked
	if !in.fed {
		return nil
	}
	if !in.asked || !in.Pending() {
		set(&in.link, &in.demand.Wanted, false)
	}
	if len(in.relayedAt) > 0 && in.reached(in.relayedAt[0]+relayLife) {
		in.dropRelays(1)
	}
	if in.Delivered() && needed > 0 {
		// The feeder must not prepare another in place of the one that waits in the machine.
		needed--
	}
	// New settings need not mark the message as changed: they come with a new order, which also changes needed.
	in.demand.Settings = settings
	set(&in.link, &in.demand.Needed, needed)
	if !in.due() {
		return nil
	}
	in.demand.Counter++
	return &in.demand
}
