package edge

import (
	"cmp"
	"math"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/register"
	"github.com/taktworks/takt/sdk/signal"
)

// inputs fills a unit's input image from one device.
type inputs struct {
	image    signal.Inputs
	requests []register.Span
	// answers are by request, and nil where there was none.
	answers [][]uint16
	wires   []input
}

type input struct {
	plant.Link

	// level is the value that was last read, and since is when it changed to that.
	level float64
	since time.Time
}

func newInputs(signals *signal.List, links []plant.Link, requests []register.Span) inputs {
	in := inputs{image: signals.NewInputs(), requests: requests, answers: make([][]uint16, len(requests))}
	for _, l := range links {
		if !l.Ref.Output {
			in.wires = append(in.wires, input{Link: l})
		}
	}
	in.forget()
	return in
}

// read polls the device. If the device refuses a request, only that request's inputs become unknown.
func (in *inputs) read(d *device) (failure error) {
	for i, s := range in.requests {
		var err error
		in.answers[i], err = d.read(s)
		if isLost(err) {
			return err
		}
		failure = cmp.Or(failure, err)
	}
	in.settle(time.Now())
	return failure
}

func (in *inputs) forget() {
	clear(in.answers)
	in.settle(time.Time{})
}

func (in *inputs) settle(now time.Time) {
	for i := range in.wires {
		w := &in.wires[i]
		if level := w.FromRaw(w.Ref.Type, in.raw(w.Point)); level != w.level {
			w.level, w.since = level, now
		}
		// Debouncing never delays the first value, the loss of one, or a safety contact that goes off.
		value := &in.image[w.Ref.Index]
		atOnce := math.IsNaN(*value) || math.IsNaN(w.level) || w.Ref.Safety && w.level == 0
		if atOnce || now.Sub(w.since) >= w.Debounce {
			*value = w.level
		}
	}
}

// raw is NaN for a point that was not read.
func (in *inputs) raw(p register.Point) float64 {
	i := register.Find(in.requests, p)
	if in.answers[i] == nil {
		return math.NaN()
	}
	return p.Read(in.answers[i][int(p.Address)-in.requests[i].From:])
}
