package sequence

// While runs Do again and again for as long as Cond holds before it. Do has to bring that to an
// end, or raise an alarm: the loop itself has no timeout.
type While struct {
	Cond Condition
	Do   Node
}

type whileRun struct {
	holds  func() bool
	body   runner
	inBody bool
}

func (n While) compile(c *Chart, pausable bool) runner {
	return &whileRun{holds: n.Cond.Holds, body: n.Do.compile(c, pausable)}
}

func (r *whileRun) reset() {
	r.inBody = false
	r.body.reset()
}

// advance makes at most one pass in a scan, so a body that never waits cannot hang the controller.
func (r *whileRun) advance() bool {
	if !r.inBody && !r.holds() {
		return true
	}
	if r.inBody = true; r.body.advance() {
		r.reset()
	}
	return false
}
