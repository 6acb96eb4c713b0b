package control

import (
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/logic"
)

// This file has the two ends of a transfer as conditions and actions. Package transfer has their rules.

// Ask returns the action that asks for a part. Run it on every scan in which the loading place is clear and empty.
func (u *Unit) Ask() logic.Action { return logic.Do("ask for a part", u.Intake.Ask) }

// MarkUnsure returns the action that says that a delivered part may have been taken out.
func (u *Unit) MarkUnsure() logic.Action {
	return logic.Do("note: a delivered part may have been taken out", u.Intake.MarkUnsure)
}

// Fed returns the condition that the machine has a feeder.
func (u *Unit) Fed() logic.Condition {
	return logic.State("the machine has a feeder", "the machine is loaded by hand", u.Intake.Fed)
}

// Inviting returns the condition that a person may load a part now.
func (u *Unit) Inviting() logic.Condition {
	return logic.State("a person may load a part", "nobody may load a part", u.Intake.Asking)
}

// TransferOpen returns the condition that the machine's feeder may yet move a part.
func (u *Unit) TransferOpen() logic.Condition {
	return logic.State("a transfer is open", "no transfer is open", u.Intake.Pending)
}

// Delivered returns the condition that the feeder has let go a part that the machine has not started.
func (u *Unit) Delivered() logic.Condition {
	return logic.State("the feeder has delivered a part", "the feeder has delivered no part", u.Intake.Delivered)
}

// NoneInTransit returns the condition that no part can be on its way, so that the loading place may move.
func (u *Unit) NoneInTransit() logic.Condition {
	return logic.State("no part is on its way in", "a part may be on its way in", u.Intake.NoneInTransit)
}

// PartExpected returns the condition that a part is on its way or in the machine, as far as the transfer knows.
func (u *Unit) PartExpected() logic.Condition {
	return logic.State("a part is expected", "no part is expected", u.Intake.Expected)
}

// FeederReady returns the condition that the feeder has a part to give.
func (u *Unit) FeederReady() logic.Condition {
	return logic.State("the feeder is ready", "the feeder is not ready", func() bool { return u.Intake.Feeder() == taktv1.Availability_AVAILABILITY_READY })
}

// Wanted returns the condition that a feeder's machine is waiting for a part that has not been begun.
func (u *Unit) Wanted() logic.Condition {
	return logic.State("the machine asks for a part", "the machine does not ask for a part", u.Outlet.Wanted)
}

// Transferring returns the condition that a feeder has begun a transfer and not closed it.
func (u *Unit) Transferring() logic.Condition {
	return logic.State("a transfer is open", "no transfer is open", u.Outlet.Busy)
}

// Abandoned returns the condition that the machine no longer wants the part of the open transfer.
func (u *Unit) Abandoned() logic.Condition {
	return logic.State("the machine has stopped asking", "the machine has not stopped asking", u.Outlet.Abandoned)
}

// Release returns the action that begins the wanted transfer. Give it to Record, for the scan in which Wanted holds.
// If the log is down and the machine gives up waiting, the cycle ends in that step and the part stays.
func (u *Unit) Release() logic.Action {
	return logic.Do("record the release of a part", func() { u.ReleaseFrom(u.DrawnLots()) })
}

// CloseTransfer returns the action that ends the open transfer. left says whether the part was seen to leave.
func (u *Unit) CloseTransfer(left logic.Condition) logic.Action {
	return logic.Do("close the transfer", func() { u.Outlet.Close(left.Holds()) })
}
