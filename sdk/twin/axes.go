package twin

import (
	"math"

	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/phrase"
)

// inPosition is how near its last point, in its own unit, an axis has to be for a job to end.
const inPosition = 1e-6

// furthest bounds a position in a table. Counted from one beyond it, an axis could not be read to inPosition.
const furthest = 1e8

// Axes is the edge's executor for a group of servos, as docs/integrate/motion.md specifies it.
type Axes struct {
	body      *Body
	signals   *motion.Signals
	servos    []*Servo
	malformed *Rule

	// table is nil if the bytes that came with the checksum loaded cannot be run.
	table  *motion.Table
	loaded uint32
	taken  float64
	state  motion.State
	// ending is the state that follows once the axes have braked, or Idle while they follow the job.
	ending  motion.State
	elapsed float64
	homing  homing
}

// Axes declares a group, with a servo for each of its axes, their faults and its rule.
func (b *Body) Axes(signals *motion.Signals, servos ...*Servo) *Axes {
	for i, s := range servos {
		name := signals.Axes[i].Name
		unit := signals.Axes[i].Unit
		s.Speed, s.Accel = b.Varying(name+".speed", unit+"/s", s.Speed), b.Varying(name+".accel", unit+"/s2", s.Accel)
		if s.LagS > 0 {
			s.LagS = b.Seconds(name+".lag", s.LagS)
		}
		s.stalled = b.Fault(name+"-stalled", phrase.Sprintf("the %s does not move", phrase.Noun(name)))
		s.slipping = b.Fault(name+"-slipping", phrase.Sprintf("the %s reaches only a tenth of its speed", phrase.Noun(name)))
		s.zero = s.Position
		b.Drives(&s.Moving)
	}
	return &Axes{body: b, signals: signals, servos: servos, malformed: b.Rule("a malformed table was sent to the " + signals.Name)}
}

// Running reports whether a job is under way, or its axes are still braking.
func (a *Axes) Running() bool { return a.state == motion.Running }

// Step runs the job, if the drives have a supply, and writes the group's inputs. Call it before
// the model writes the home switches, so that homing reads them as they were reported.
func (a *Axes) Step(supplied bool) {
	b, s := a.body, a.signals
	job, checksum := b.Out.Value(s.Job), uint32(b.Out.Value(s.Checksum))
	allowed := supplied && b.Out.On(s.Enable)
	if a.Running() && a.ending == motion.Idle && (!allowed || job != a.taken || checksum != a.loaded) {
		a.ending = motion.Stopped
	}
	a.load(checksum)
	if !a.Running() && job > a.taken && job-a.taken <= motion.MaxJobStep && checksum != 0 && checksum == a.loaded {
		a.take(job, allowed)
	}
	if a.Running() && b.DT > 0 {
		a.move()
	}
	b.In[s.Loaded] = float64(a.loaded)
	b.In[s.Taken] = a.taken
	b.In[s.State] = float64(a.state)
	b.In[s.Elapsed] = a.elapsed
	for i, servo := range a.servos {
		b.In[s.Axes[i].Position] = servo.Position - servo.zero
		b.In[s.Axes[i].Error] = servo.peakError
	}
}

// load keeps a table only while the checksum output names it. A trip makes that output 0.
func (a *Axes) load(checksum uint32) {
	if checksum == a.loaded {
		return
	}
	a.table = nil
	a.loaded = 0
	data := a.body.Out.Table(a.signals.Table)
	if checksum == 0 || motion.Checksum(data) != checksum {
		return
	}
	a.loaded = checksum
	// A table that is only too fast for these drives is refused, which harms nothing.
	if t, err := motion.Decode(data); err != nil || !a.suits(t) {
		a.malformed.Violate()
	} else if a.withinLimits(t) {
		a.table = t
	}
}

func (a *Axes) suits(t *motion.Table) bool {
	if len(t.Columns) != len(a.servos) {
		return false
	}
	for i := range a.servos {
		if math.Abs(t.At(i, 0)) > furthest {
			return false
		}
	}
	h := t.Homing
	return h == nil || a.servos[h.Axis].HasSwitch && math.Abs(h.Position) <= furthest
}

func (a *Axes) withinLimits(t *motion.Table) bool {
	for i, s := range a.servos {
		if !t.Peak(i).Within(s.Limits) {
			return false
		}
	}
	h := t.Homing
	return h == nil || max(math.Abs(h.Search), h.Creep) <= a.servos[h.Axis].Speed
}

// take uses up a job's number whether or not the job can run, so that it never starts later.
func (a *Axes) take(job float64, allowed bool) {
	a.taken = job
	a.elapsed = 0
	a.ending = motion.Idle
	for _, s := range a.servos {
		s.aim = s.Position
		s.peakError = 0
	}
	if !allowed {
		a.state = motion.Stopped
		return
	}
	if a.table == nil {
		a.state = motion.Refused
		return
	}
	atStart := a.align()
	if !atStart {
		a.state = motion.Refused
		return
	}
	a.state = motion.Running
	a.homing = homing{}
}

// align fixes where each column counts from, and reports whether the axes are at the first points.
func (a *Axes) align() bool {
	for i, s := range a.servos {
		column, first := &a.table.Columns[i], a.table.At(i, 0)
		s.origin = s.Position
		if !column.Relative && len(column.Points) > 0 {
			if s.Turn > 0 {
				s.zero += s.Turn * math.Round((s.Position-s.zero-first)/s.Turn)
			}
			s.origin = s.zero
		}
		if math.Abs(s.origin+first-s.Position) > column.MaxError {
			return false
		}
		s.aim = s.origin + first
	}
	return true
}

func (a *Axes) move() {
	switch {
	case a.ending != motion.Idle:
		a.brake()
	case a.table.Homing != nil:
		a.home(a.table.Homing)
	default:
		a.followTable()
	}
}

func (a *Axes) brake() {
	if a.ending != motion.Done {
		// The axes are leaving the table, so no time in it describes them.
		a.elapsed = 0
	}
	moving := false
	for _, s := range a.servos {
		s.run(0, a.body.DT)
		moving = moving || s.Moving
	}
	if !moving {
		a.state = a.ending
	}
}

func (a *Axes) followTable() {
	t := a.table
	a.elapsed += a.body.DT
	arrived := a.elapsed >= t.Duration().Seconds()
	for i, s := range a.servos {
		s.follow(s.origin+t.At(i, a.elapsed-s.LagS), a.body.DT)
		gap := a.watch(i, s.origin+t.At(i, a.elapsed))
		arrived = arrived && gap < inPosition
	}
	if arrived && a.ending == motion.Idle {
		a.ending = motion.Done
	}
}

// watch returns an axis's following error, and ends the job if that is too large.
func (a *Axes) watch(axis int, command float64) float64 {
	s := a.servos[axis]
	gap := math.Abs(command - s.Position)
	if gap > s.peakError {
		s.peakError = gap
	}
	if gap > a.table.Columns[axis].MaxError {
		a.ending = motion.Lagged
	}
	return gap
}
