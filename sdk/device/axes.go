package device

import (
	"math"
	"slices"
	"time"

	"github.com/taktworks/takt/sdk/alarm"
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/motion"
	"github.com/taktworks/takt/sdk/phrase"
)

// lateness is the longest that the edge can take to answer an output while its watchdog holds:
// a second on the way, and half a second of lost images.
const lateness = 1500 * time.Millisecond

// AxisSpec declares one axis of a group, in the unit of its signals.
type AxisSpec struct {
	// Limits are the drive's own. Plans keep to Planned.
	motion.Limits

	// MaxError is the following error that aborts, and Tolerance how near its end a job must stop.
	MaxError, Tolerance float64
	// Homing is needed only for Home, which fills in its Axis.
	Homing motion.Homing
	// HomeRange, if set, is how far from Homing.Position the switch of a real machine can be.
	HomeRange float64
	// Switches, if set, gives the tags of the axis's home and limit switches, for its alarms.
	Switches phrase.Text
	// Plus and Minus name the jogs; an empty one is not offered. One press goes JogTravel at most.
	Plus, Minus         string
	JogSpeed, JogTravel float64
}

// Job is a table that is ready to send. It can be run any number of times.
type Job struct {
	*motion.Table

	data     []byte
	checksum float64
}

// Axes is a group of axes that the edge moves together, one job at a time. An axis is known by
// its place in the group's signals.
type Axes struct {
	rack    *Rack
	signals *motion.Signals
	specs   []AxisSpec
	timeout *alarm.Def

	// plan is a demand that waits for the axes to be still, and job one that is being sent.
	plan func() *Job
	job  *Job
	// number is that of the last job sent, at sentAt, with the axes at origin.
	number float64
	sentAt time.Duration
	origin []float64
	// enabledAt is when the enable was last on, or may have been under an earlier controller.
	enabledAt time.Duration
	sensed    bool
	homed     []bool
	// homedAs is the home offset that each axis was last homed with.
	homedAs []float64
}

// NewAxes declares a group, with its alarms and jogs. It takes one spec for each axis.
func NewAxes(r *Rack, signals *motion.Signals, specs ...AxisSpec) *Axes {
	if len(specs) != len(signals.Axes) {
		panic("device: " + signals.Name + " needs one spec for each axis")
	}
	specs = slices.Clone(specs)
	for axis := range specs {
		specs[axis] = specs[axis].Read(r.Settings, signals.Axes[axis].Axis)
	}
	a := &Axes{rack: r, signals: signals, specs: specs, origin: make([]float64, len(specs)), homed: make([]bool, len(specs))}
	for _, spec := range specs {
		a.homedAs = append(a.homedAs, spec.Homing.Position)
	}
	r.Devices = append(r.Devices, a)
	a.declareAlarms()
	for axis, spec := range specs {
		a.declareJog(axis, spec.Plus, spec.JogTravel)
		a.declareJog(axis, spec.Minus, -spec.JogTravel)
	}
	return a
}

// Prepare makes a job of a table that has a column for each axis. Keep it: preparing allocates.
func (a *Axes) Prepare(table *motion.Table) *Job {
	t := *table
	t.Columns = slices.Clone(t.Columns)
	for axis := range t.Columns {
		t.Columns[axis].MaxError = a.specs[axis].MaxError
	}
	data := t.Encode()
	return &Job{Table: &t, data: data, checksum: float64(motion.Checksum(data))}
}

// start runs the job that plan returns. plan is called once, when the axes are known to be still.
func (a *Axes) start(plan func() *Job) {
	a.plan = plan
	a.job = nil
}

// Start returns the action that runs the job that plan returns. plan is called once, when the axes are known to be still.
func (a *Axes) Start(plan func() *Job) logic.Action {
	return logic.Do(phrase.Sprintf("start the %s job", phrase.Text(a.signals.Name)), func() { a.start(plan) })
}

// Stop returns the action that withdraws the job. If it has not ended, the edge brakes every axis.
func (a *Axes) Stop() logic.Action { return a.rack.switching(false, a.stop, a.signals.Enable) }

func (a *Axes) stop() {
	a.plan = nil
	a.job = nil
}

// Done returns the condition that the job has run to its end and stopped there.
func (a *Axes) Done() logic.Condition {
	group := phrase.Text(a.signals.Name)
	return logic.State(phrase.Sprintf("the %s job has ended", group), phrase.Sprintf("the %s job has not ended", group),
		func() bool { return a.state() == motion.Done && !a.offTarget() })
}

// Still returns the condition that no job is asked for and the axes are known to be at rest.
func (a *Axes) Still() logic.Condition {
	return logic.State("the axes are at rest", "the axes may be moving", func() bool { return a.plan == nil && a.job == nil && a.rested() })
}

// Signals returns the I/O of the axes.
func (a *Axes) Signals() *motion.Signals { return a.signals }

// Homed reports whether an axis has been homed since the unit was last halted.
func (a *Axes) Homed(axis int) bool { return a.homed[axis] }

// Position returns where an axis was last reported to be.
func (a *Axes) Position(axis int) float64 { return a.rack.In.Value(a.signals.Axes[axis].Position) }

// Moved returns how far an axis has gone since the last job began, if its column was relative.
func (a *Axes) Moved(axis int) float64 { return a.Position(axis) - a.origin[axis] }

// Heading returns the net travel that the job asks of an axis. It is 0 with no job, and in homing.
func (a *Axes) Heading(axis int) float64 {
	if a.job == nil {
		return 0
	}
	return a.job.At(axis, math.Inf(1)) - a.job.At(axis, 0)
}

// PeakError returns an axis's largest following error in the last job that the edge took.
func (a *Axes) PeakError(axis int) float64 { return a.rack.In.Value(a.signals.Axes[axis].Error) }

// Elapsed returns how many seconds of the job's table the edge has reported running, and whether
// it has taken the job. The positions in the same scan belong to that instant, however late they
// are. It is 0 once the job is ending early.
func (a *Axes) Elapsed() (float64, bool) {
	return a.rack.In.Value(a.signals.Elapsed), a.state() != motion.Idle
}

// state returns the state of the job being sent, or Idle if the edge has not taken that job.
func (a *Axes) state() motion.State {
	if a.job == nil || a.rack.In.Value(a.signals.Taken) != a.number {
		return motion.Idle
	}
	return motion.State(a.rack.In.Value(a.signals.State))
}

// rested reports whether the axes are at rest: the edge runs no job, and has either taken the last one or had time to.
func (a *Axes) rested() bool {
	in := a.rack.In
	answered := a.number > 0 && in.Value(a.signals.Taken) == a.number
	return a.sensed && motion.State(in.Value(a.signals.State)) != motion.Running && (answered || a.rack.Reached(a.enabledAt+lateness))
}

// deviation returns how far an axis is from where the job's table puts it at a time.
func (a *Axes) deviation(axis int, seconds float64) float64 {
	column := &a.job.Columns[axis]
	if h := a.job.Homing; h != nil && h.Axis == axis {
		return 0
	}
	want := a.job.At(axis, seconds)
	if column.Relative || len(column.Points) == 0 {
		want += a.origin[axis]
	}
	return math.Abs(a.Position(axis) - want)
}

func (a *Axes) offTarget() bool {
	for axis := range a.specs {
		if a.deviation(axis, math.Inf(1)) > a.specs[axis].Tolerance {
			return true
		}
	}
	return false
}

// Sense notes when the axes could last have been told to move.
func (a *Axes) Sense() {
	if !a.sensed || a.rack.Out.On(a.signals.Enable) {
		a.sensed = true
		a.enabledAt = a.rack.Now
	}
}

// Drive numbers a new job, and sends its table until the edge holds it.
func (a *Axes) Drive() {
	r, s := a.rack, a.signals
	if a.plan != nil && a.rested() {
		a.job = a.plan()
		a.plan = nil
		taken := r.In.Value(s.Taken)
		if a.number < taken || a.number-taken >= motion.MaxJobStep {
			a.number = taken
		}
		a.number++
		a.sentAt = r.Now
		for axis := range a.origin {
			a.origin[axis] = a.Position(axis)
		}
	}
	r.Out.Set(s.Enable, a.job != nil)
	r.Out.SetValue(s.Job, 0)
	r.Out.SetTable(s.Table, nil)
	// Between jobs the checksum stays, so that the edge keeps the table for the next.
	if a.job != nil {
		r.Out.SetValue(s.Job, a.number)
		r.Out.SetValue(s.Checksum, a.job.checksum)
		if r.In.Value(s.Loaded) != a.job.checksum {
			r.Out.SetTable(s.Table, a.job.data)
		}
	}
}

// Halt withdraws the job. The edge may restart before the next Reset, so no axis counts as homed.
func (a *Axes) Halt() {
	a.stop()
	clear(a.homed)
}
