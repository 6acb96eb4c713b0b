package unit

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/nats-io/nats.go"
	"google.golang.org/protobuf/proto"

	"github.com/taktworks/takt/internal/bus"
	"github.com/taktworks/takt/internal/control"
	"github.com/taktworks/takt/internal/plant"
	"github.com/taktworks/takt/internal/signal"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

// wire turns images into frames and back, and knows their subjects.
type wire struct {
	inputs, outputs, demand, supply string

	signals *signal.List
	in      signal.Inputs
	out     taktv1.OutputFrame
	buffer  []byte
}

func newWire(site string, u *plant.Unit, signals *signal.List) wire {
	machine := u.Name
	if u.Feeds != "" {
		machine = u.Feeds
	}
	values := make([]*taktv1.SignalValue, len(signals.Outputs))
	for i, d := range signals.Outputs {
		values[i] = &taktv1.SignalValue{Name: d.Name}
	}
	return wire{
		inputs: bus.Inputs(site, u.Name), outputs: bus.Outputs(site, u.Name),
		demand: bus.Demand(site, machine), supply: bus.Supply(site, machine),
		signals: signals, in: signals.NewInputs(), out: taktv1.OutputFrame{Values: values},
	}
}

// read fills the input image from a frame, and names an input whose value is unknown, if any.
func (w *wire) read(frame *taktv1.InputFrame) (bad string) {
	for i := range w.in {
		w.in[i] = math.NaN()
	}
	for _, v := range frame.GetValues() {
		if i := signal.Index(w.signals.Inputs, v.GetName()); i >= 0 && !v.GetBad() {
			w.in[i] = v.GetValue()
		}
	}
	if i := slices.IndexFunc(w.in, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) }); i >= 0 {
		return w.signals.Inputs[i].Name
	}
	return ""
}

func (r *runtime) subscribe() error {
	err := listen(r, r.wire.inputs, func(now time.Duration, frame *taktv1.InputFrame) {
		bad := r.wire.read(frame)
		r.controller.Sense(now, r.wire.in, bad, frame.GetArmed())
	})
	switch {
	case r.cfg.Kind.Feeder:
		err = errors.Join(err, listen(r, r.wire.demand, r.controller.HearDemand))
	case r.cfg.Feeder != "":
		err = errors.Join(err, listen(r, r.wire.supply, r.controller.HearSupply))
	}
	return err
}

// listen scans the controller with each message on a subject. One that is malformed is only counted.
func listen[T any, M interface {
	*T
	proto.Message
}](r *runtime, subject string, tell func(time.Duration, M)) error {
	_, err := r.nc.Subscribe(subject, func(msg *nats.Msg) {
		m := M(new(T))
		if proto.Unmarshal(msg.Data, m) != nil {
			r.metrics.malformed.Inc()
			return
		}
		r.scan(func(now time.Duration) { tell(now, m) })
	})
	if err != nil {
		return fmt.Errorf("subscribe to %s: %w", subject, err)
	}
	return nil
}

func (r *runtime) send(e *control.Effects) {
	w := &r.wire
	if e.Outputs != nil {
		w.out.Epoch, w.out.Counter, w.out.Arm = e.Stamp.Epoch, e.Stamp.Counter, e.Arm
		for i, v := range w.out.GetValues() {
			v.Value = e.Outputs.Values[i]
			if e.Outputs.Tables != nil {
				v.Table = e.Outputs.Tables[i]
			}
		}
		r.publish(w.outputs, &w.out)
	}
	if e.Demand != nil {
		r.publish(w.demand, e.Demand)
	}
	if e.Supply != nil {
		r.publish(w.supply, e.Supply)
	}
}

// publish never retries: the next heartbeat carries the whole state, and a watchdog covers the gap.
func (r *runtime) publish(subject string, m proto.Message) {
	var err error
	if r.wire.buffer, err = (proto.MarshalOptions{}).MarshalAppend(r.wire.buffer[:0], m); err == nil {
		err = r.nc.Publish(subject, r.wire.buffer)
	}
	if err != nil {
		r.metrics.unsent.Inc()
	}
}
