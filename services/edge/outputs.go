package edge

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/register"
	"github.com/taktworks/takt/sdk/signal"
)

// outputs writes a unit's output image to one device.
type outputs struct {
	// image has NaN for an output that keeps its value, until the device or the controller has given one. NaN is never written.
	image    *signal.Outputs
	requests []register.Span
	wires    []plant.Link
	// written is the image's values as the device last took them.
	written []float64
	uploads []upload
}

// upload is a table on its way through its window.
type upload struct {
	plant.Link

	table []byte
	sent  int
}

func newOutputs(signals *signal.List, links []plant.Link, requests []register.Span) outputs {
	out := outputs{image: signals.NewOutputs(), requests: requests}
	for _, l := range links {
		if l.Ref.Type == signal.Table {
			out.uploads = append(out.uploads, upload{Link: l})
		} else if l.Ref.Output {
			out.wires = append(out.wires, l)
			if l.Ref.Keep {
				out.image.Values[l.Ref.Index] = math.NaN()
			}
		}
	}
	out.written = slices.Clone(out.image.Values)
	return out
}

// readOutputs learns the outputs that keep their values, so that a restart of the agent does not open a gripper.
func (out *outputs) readOutputs(d *device) (failure error) {
	for _, l := range out.wires {
		if !math.IsNaN(out.image.Values[l.Ref.Index]) {
			continue
		}
		words, err := d.read(l.Point.Span())
		if isLost(err) {
			return err
		} else if err != nil {
			failure = cmp.Or(failure, fmt.Errorf("%s is left as it is until a Reset: %w", l.Signal, err))
			continue
		}
		v := l.FromRaw(l.Ref.Type, l.Point.Read(words))
		out.image.Values[l.Ref.Index], out.written[l.Ref.Index] = v, v
	}
	return failure
}

// obey goes in stages where an image takes several requests: outputs go off, set-points change, outputs come on.
// So opposing coils are never on together, and no motor starts before it has its limit.
func (out *outputs) obey(d *device) error {
	want := out.image.Values
	for _, due := range []func(signal.Ref) bool{
		func(r signal.Ref) bool { return r.Type == signal.Digital && want[r.Index] == r.Safe },
		// An analog output in a group is a job, which has to be written together with its enable.
		func(r signal.Ref) bool { return r.Type == signal.Analog && r.Group == "" },
	} {
		stage := slices.Clone(out.written)
		for _, l := range out.wires {
			if due(l.Ref) || math.IsNaN(stage[l.Ref.Index]) {
				stage[l.Ref.Index] = want[l.Ref.Index]
			}
		}
		if len(out.requests) > 1 && !slices.Equal(stage, out.written) && !slices.Equal(stage, want) {
			if err := out.write(d, stage); err != nil {
				return err
			}
		}
	}
	return out.write(d, want)
}

// write makes every request even if one is refused, since the others may be what stops a motion.
func (out *outputs) write(d *device, values []float64) error {
	wires, requests, failure := out.writable(values)
	words := make([][]uint16, len(requests))
	for i, s := range requests {
		words[i] = make([]uint16, s.Count)
	}
	for _, l := range wires {
		i, v := register.Find(requests, l.Point), values[l.Ref.Index]
		if !l.Point.Write(words[i][int(l.Point.Address)-requests[i].From:], l.ToRaw(l.Ref.Type, v)) {
			// A kept value that cannot be written would stand in the way of the safe image.
			out.image.Values[l.Ref.Index] = out.written[l.Ref.Index]
			return fmt.Errorf("%s is %v, which the %s at %s cannot hold: correct its type, scale or offset", l.Signal, v, l.Point.Type, l.Point)
		}
	}
	for i, s := range requests {
		err := d.write(s.Area, s.From, words[i])
		if isLost(err) {
			return err
		}
		failure = cmp.Or(failure, err)
	}
	if failure == nil {
		copy(out.written, values)
	}
	return failure
}

// writable leaves out the addresses of the outputs that have no value. The error names another output that shares one.
func (out *outputs) writable(values []float64) (wires []plant.Link, requests []register.Span, err error) {
	if !slices.ContainsFunc(values, math.IsNaN) {
		return out.wires, out.requests, nil
	}
	var points []register.Point
	for _, l := range out.wires {
		unknown := slices.IndexFunc(out.wires, func(other plant.Link) bool {
			return math.IsNaN(values[other.Ref.Index]) && other.Point.Span().Overlaps(l.Point.Span())
		})
		if unknown < 0 {
			wires, points = append(wires, l), append(points, l.Point)
		} else if !math.IsNaN(values[l.Ref.Index]) {
			err = fmt.Errorf("%s cannot be written, since it shares a register with %s, which cannot be read: wire that to a register of its own",
				l.Signal, out.wires[unknown].Signal)
		}
	}
	return wires, register.Writes(points), err
}

// upload sends pieces of new tables until a time, and at least one, so that inputs are still read meanwhile.
func (out *outputs) upload(d *device, until time.Time) error {
	for i := range out.uploads {
		u := &out.uploads[i]
		if table := out.image.Tables[u.Ref.Index]; !bytes.Equal(table, u.table) {
			u.table, u.sent = table, 0
		}
		for more := u.sent < len(u.table); more; more = u.sent < len(u.table) && time.Now().Before(until) {
			var words []uint16
			words, u.sent = u.Point.Piece(u.table, u.sent)
			if err := d.write(register.Holding, int(u.Point.Address), words); err != nil {
				return err
			}
		}
	}
	return nil
}

// forgetTables has the tables uploaded again, for when the device may have dropped them.
func (out *outputs) forgetTables() {
	for i := range out.uploads {
		out.uploads[i].table = nil
	}
}
