package unit

import (
	"cmp"
	"math"
	"slices"
	"time"

	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/eventlog/event"
	"github.com/taktworks/takt/internal/runtime/bus"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/control"
	"github.com/taktworks/takt/sdk/control/controller"
	"github.com/taktworks/takt/sdk/signal"
)

type subjects struct{ inputs, outputs, demand, supply string }

func subjectsOf(site string, u *plant.Unit) subjects {
	machine := cmp.Or(u.Feeds, u.Name)
	return subjects{
		inputs: bus.Inputs(site, u.Name), outputs: bus.Outputs(site, u.Name),
		demand: bus.Demand(site, machine), supply: bus.Supply(site, machine),
	}
}

// wire turns images into frames and back, and knows their subjects.
type wire struct {
	subjects

	signals *signal.List
	frame   taktv1.InputFrame
	in      signal.Inputs
	// readBack is the outputs as the modules report them.
	readBack []float64
	out      taktv1.OutputFrame
	buffer   []byte
	// heard is the stamp of the last input frame that was taken, at heardAt.
	heard      inputStamp
	heardAt    time.Duration
	moduleTime uint64
	armed      bool
	// streak counts the last frames that each came about a tick after the one before, or sooner.
	streak uint64
}

func newWire(site string, u *plant.Unit, signals *signal.List) wire {
	values := make([]*taktv1.SignalValue, len(signals.Outputs))
	for i, d := range signals.Outputs {
		values[i] = &taktv1.SignalValue{Name: d.Name}
	}
	return wire{
		subjects: subjectsOf(site, u),
		signals:  signals, in: signals.NewInputs(), readBack: make([]float64, len(values)), out: taktv1.OutputFrame{Values: values},
	}
}

// read fills the input image and the read-back from a frame, and names an input whose value is unknown, if any.
func (w *wire) read(frame *taktv1.InputFrame) (bad string) {
	for i := range w.in {
		// No frame has an absent sensor, and the controller does not read it.
		if !w.signals.Inputs[i].Absent {
			w.in[i] = math.NaN()
		}
	}
	for i := range w.readBack {
		w.readBack[i] = math.NaN()
	}
	for _, v := range frame.GetValues() {
		if v.GetBad() {
			continue
		}
		if i := signal.Index(w.signals.Inputs, v.GetName()); i >= 0 {
			w.in[i] = v.GetValue()
		} else if i := signal.Index(w.signals.Outputs, v.GetName()); i >= 0 {
			w.readBack[i] = v.GetValue()
		}
	}
	if i := slices.IndexFunc(w.in, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }); i >= 0 {
		return w.signals.Inputs[i].Name
	}
	return ""
}

// inputStamp orders input frames.
type inputStamp struct{ epoch, counter uint64 }

// sense gives an input frame to the controller. It ignores a frame that is not the newest, such as one from a
// gateway that has been replaced. After InputTimeout with no frame it accepts any gateway: their epochs come from
// their clocks, so a new gateway may have a lower one.
func (r *runtime) sense(now time.Duration, data []byte) error {
	w, frame := &r.wire, &r.wire.frame
	if err := bus.Decode(data, frame); err != nil {
		return err
	}
	// A gateway that has yet to take the changed file still has the old map, by which the unit must not be Reset.
	if r.rewired && frame.GetWiring() != 0 && frame.GetWiring() != w.out.GetWiring() {
		return nil
	}
	s := inputStamp{frame.GetGatewayEpoch(), frame.GetCounter()}
	newest := s.epoch > w.heard.epoch || s.epoch == w.heard.epoch && s.counter > w.heard.counter
	// A gateway that took charge while it was cut off has a higher epoch, and its old frames arrive when the network heals.
	if s.epoch != w.heard.epoch && frame.GetModuleTime() != 0 && frame.GetModuleTime() < w.moduleTime {
		newest = false
	}
	if newest || now-w.heardAt >= r.cfg.InputTimeout {
		w.heard, w.moduleTime = s, frame.GetModuleTime()
		if w.streak++; now-w.heardAt > control.Tick*3/2 {
			w.streak = 0
		}
		w.heardAt = now
		w.armed = frame.GetArmed()
		bad := w.read(frame)
		// Take the origin only from a complete frame: a module whose values are unknown may not yet have said
		// whether it is simulated.
		if bad == "" {
			r.simulated.Store(frame.GetSimulated())
			r.journal.SetOrigin(r.spec.Name, event.OriginOf(frame.GetSimulated() || r.spec.Simulated))
		}
		r.controller.Sense(now, w.in, bad, frame.GetArmed())
		r.controller.ReadBack(now, w.readBack)
	}
	return nil
}

// fromPartner returns the reader of a Demand or a Supply. It uses proto.Unmarshal, not the generated codec, because
// that checks that text is UTF-8.
func fromPartner[M any, P interface {
	*M
	proto.Message
}](hear func(*controller.Controller, time.Duration, P)) reader {
	return func(r *runtime, now time.Duration, data []byte) error {
		r.partnerHeard.Store(true)
		m := P(new(M))
		err := proto.Unmarshal(data, m)
		if err == nil {
			hear(r.controller, now, m)
		}
		return err
	}
}

func (r *runtime) send(now time.Duration, e *controller.Effects) {
	w := &r.wire
	if e.Outputs != nil {
		w.out.Epoch = e.Stamp.Epoch
		w.out.Counter = e.Stamp.Counter
		w.out.Arm = e.Arm
		w.out.Obeyed = w.armed && now-w.heardAt < r.cfg.InputTimeout
		for i, v := range w.out.GetValues() {
			v.Value = e.Outputs.Values[i]
			if e.Outputs.Tables != nil {
				v.Table = e.Outputs.Tables[i]
			}
		}
		var err error
		w.buffer, err = bus.Encode(w.buffer, &w.out)
		r.publish(w.outputs, err)
	}
	if e.Demand != nil {
		r.tellPartner(w.demand, e.Demand)
	}
	if e.Supply != nil {
		r.tellPartner(w.supply, e.Supply)
	}
}

func (r *runtime) tellPartner(subject string, m proto.Message) {
	var err error
	r.wire.buffer, err = proto.MarshalOptions{}.MarshalAppend(r.wire.buffer[:0], m)
	r.publish(subject, err)
}

// publish sends the buffer, unless encoding it failed. It never retries: the next heartbeat
// has the whole state, and a watchdog covers the gap.
func (r *runtime) publish(subject string, encoding error) {
	err := encoding
	if err == nil {
		err = r.nc.Publish(subject, r.wire.buffer)
	}
	if err != nil {
		r.metrics.unsent.Inc()
	}
}
