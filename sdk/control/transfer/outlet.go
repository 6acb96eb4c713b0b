package transfer

import (
	"slices"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/watchdog"
)

// Outlet is a feeder's end.
type Outlet struct {
	link
	supply taktv1.Supply
	// left is whether the part of the current transfer has been seen to leave.
	left bool

	// The machine's last demand of this epoch.
	transfer uint64
	wanted   bool
	settings []*taktv1.Measurement
	needed   uint32
	noOrder  bool
	commands []*taktv1.RelayedCommand
	revision uint64
}

// NewOutlet returns the end of a feeder in its epoch. last comes from the feeder's log and may
// be nil; whether its part left is not known.
func NewOutlet(epoch uint32, last *taktv1.MaterialReleased) *Outlet {
	return &Outlet{supply: taktv1.Supply{
		Epoch: epoch, Closed: last.GetTransfer(), Released: last.GetTransfer(),
		Lots: last.GetLots(), Measurements: last.GetMeasurements(),
	}}
}

// Wanted reports whether the machine is waiting, now, for a part that has not been begun.
func (o *Outlet) Wanted() bool {
	return o.wanted && o.alive() && !o.Busy() && o.transfer > o.supply.GetClosed()
}

// Busy reports whether a transfer is begun and not closed. The machine keeps clear meanwhile.
func (o *Outlet) Busy() bool { return o.supply.GetReleased() > o.supply.GetClosed() }

// Abandoned reports whether the machine no longer wants the part of the current transfer.
func (o *Outlet) Abandoned() bool {
	return o.Busy() && (!o.wanted || !o.alive() || o.transfer != o.supply.GetReleased())
}

// Needed returns how many more parts the running machine needs from the feeder, for preparing one ahead.
func (o *Outlet) Needed() uint32 {
	if !o.alive() {
		return 0
	}
	if o.wanted && o.needed > 0 && o.transfer == o.supply.GetReleased() && !o.Busy() {
		// The machine has yet to hear that it was given one.
		return o.needed - 1
	}
	return o.needed
}

// NoOrder reports whether the machine was waiting for an order when it was last heard.
func (o *Outlet) NoOrder() bool { return o.noOrder }

// Setting returns a value that the machine's order asks of each part, or 0.
func (o *Outlet) Setting(name string) float64 {
	for _, s := range o.settings {
		if s.GetName() == name {
			return s.GetValue()
		}
	}
	return 0
}

// Revision changes whenever the settings do, so that a feeder need not read them on every scan.
func (o *Outlet) Revision() uint64 { return o.revision }

func sameSetting(a, b *taktv1.Measurement) bool {
	return a.GetName() == b.GetName() && a.GetValue() == b.GetValue()
}

// Release begins the wanted transfer, and writes its number into the record. The caller must
// store the record before it moves.
func (o *Outlet) Release(record *taktv1.MaterialReleased) {
	if !o.Wanted() {
		panic("transfer: Release with no part wanted")
	}
	record.Transfer = o.transfer
	o.supply.Released, o.supply.Confirmed = o.transfer, false
	o.supply.Lots, o.supply.Measurements = record.GetLots(), record.GetMeasurements()
}

// MarkLeft says that the part has been seen to leave, so that the machine is told so even if the transfer is cut short.
func (o *Outlet) MarkLeft() { o.left = o.Busy() }

// Close ends the current transfer, if there is one. left says that the part was seen to leave.
func (o *Outlet) Close(left bool) {
	if o.Busy() {
		o.supply.Confirmed, o.left = left || o.left, false
		set(&o.link, &o.supply.Closed, o.supply.GetReleased())
	}
}

// Command returns the oldest relayed command that has not been answered, or nil.
func (o *Outlet) Command() *taktv1.RelayedCommand {
	for _, c := range o.commands {
		if c.GetNumber() > o.supply.GetAnswered() && o.alive() {
			return c
		}
	}
	return nil
}

// Answer says that a relayed command has been dealt with.
func (o *Outlet) Answer(c *taktv1.RelayedCommand) { set(&o.link, &o.supply.Answered, c.GetNumber()) }

// IsNews reports whether a message may be more than a heartbeat.
func (o *Outlet) IsNews(d *taktv1.Demand) bool {
	return d.GetFeederEpoch() == o.supply.GetEpoch() && (!o.alive() || d.GetTransfer() != o.transfer || d.GetWanted() != o.wanted || d.GetNeeded() != o.needed ||
		d.GetNoOrder() != o.noOrder || len(d.GetCommands()) > 0 || !slices.EqualFunc(o.settings, d.GetSettings(), sameSetting))
}

// Hear takes a message from the machine.
func (o *Outlet) Hear(now time.Duration, d *taktv1.Demand) {
	// A demand from before a restart may be one that was already refused or withdrawn.
	if d.GetFeederEpoch() != o.supply.GetEpoch() {
		return
	}
	if !o.accept(now, watchdog.Stamp{Epoch: d.GetEpoch(), Counter: d.GetCounter()}) {
		return
	}
	o.transfer = d.GetTransfer()
	o.wanted = d.GetWanted()
	o.commands = d.GetCommands()
	if !slices.EqualFunc(o.settings, d.GetSettings(), sameSetting) {
		o.revision++
	}
	o.settings, o.needed = d.GetSettings(), d.GetNeeded()
	o.noOrder = d.GetNoOrder()
}

// Begin starts a scan.
func (o *Outlet) Begin(now time.Duration) { o.now = now }

// End finishes a scan, and returns the message to send, or nil. The message is reused.
func (o *Outlet) End(a taktv1.Availability) *taktv1.Supply {
	if !o.Busy() && !o.wanted && o.transfer > o.supply.GetClosed() {
		set(&o.link, &o.supply.Closed, o.transfer)
	}
	set(&o.link, &o.supply.Availability, a)
	if !o.due() {
		return nil
	}
	o.supply.Counter++
	return &o.supply
}
