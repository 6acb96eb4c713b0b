package sequence

func compileAll(nodes []Node, c *Chart, pausable bool) []runner {
	runners := make([]runner, len(nodes))
	for i, n := range nodes {
		runners[i] = n.compile(c, pausable)
	}
	return runners
}

type seriesRun struct {
	chart    *Chart
	nodes    []runner
	pausable bool
	at       int
}

func (s Series) compile(c *Chart, pausable bool) runner {
	return &seriesRun{chart: c, nodes: compileAll(s, c, pausable), pausable: pausable}
}

func (u NoPause) compile(c *Chart, _ bool) runner { return Series(u).compile(c, false) }

func (s *seriesRun) reset() {
	s.at = 0
	for _, n := range s.nodes {
		n.reset()
	}
}

func (s *seriesRun) advance() bool {
	for c := s.chart; s.at < len(s.nodes); {
		ended := s.nodes[s.at].advance()
		if !ended {
			return false
		}
		s.at++
		if s.at < len(s.nodes) && s.pausable && c.SingleStep && c.waited {
			c.paused = true
			c.waited = false
			return false
		}
	}
	return true
}

type parallelRun struct {
	branches []runner
	ended    []bool
}

func (p Parallel) compile(c *Chart, _ bool) runner {
	return &parallelRun{branches: compileAll(p, c, false), ended: make([]bool, len(p))}
}

func (p *parallelRun) reset() {
	clear(p.ended)
	for _, b := range p.branches {
		b.reset()
	}
}

func (p *parallelRun) advance() bool {
	all := true
	for i, b := range p.branches {
		if !p.ended[i] {
			p.ended[i] = b.advance()
		}
		all = all && p.ended[i]
	}
	return all
}

type ifRun struct {
	holds           func() bool
	then, otherwise runner
	chosen          runner
}

func (n If) compile(c *Chart, pausable bool) runner {
	if n.Else == nil {
		n.Else = Series{}
	}
	return &ifRun{holds: n.Cond.Holds, then: n.Then.compile(c, pausable), otherwise: n.Else.compile(c, pausable)}
}

func (r *ifRun) reset() {
	r.chosen = nil
	r.then.reset()
	r.otherwise.reset()
}

func (r *ifRun) advance() bool {
	if r.chosen == nil {
		r.chosen = r.otherwise
		if r.holds() {
			r.chosen = r.then
		}
	}
	return r.chosen.advance()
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
	r.inBody = true
	ended := r.body.advance()
	if ended {
		r.reset()
	}
	return false
}
