package handover

// Insist undoes the doubt that a restart of the feeder casts on a delivered part, for a machine
// that has seen the part, or whose own log says that it went missing.
func (in *Intake) Insist() { in.certain = true }

// Expected reports whether a part is on its way or in the machine, as far as the hand-over knows.
func (in *Intake) Expected() bool {
	return !in.Quiet() || in.Delivered() && (in.certain || !in.overdue())
}

// Abandoned reports whether the machine no longer wants the part of the hand-over in hand.
func (o *Outlet) Abandoned() bool {
	return o.Busy() && (!o.wanted || !o.alive() || o.transfer != o.supply.GetReleased())
}
