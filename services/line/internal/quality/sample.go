package quality

import (
	"cmp"
	"context"
	"slices"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/config/request"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/serial"
	"github.com/taktworks/takt/services/line/internal/history"
	"github.com/taktworks/takt/services/line/internal/spc"
)

// maxValues is the most values in one sample.
const maxValues = 100

// EnterSample records what a person has measured.
func (s *Service) EnterSample(ctx context.Context, req *taktv1.EnterSampleRequest) (*taktv1.EnterSampleResponse, error) {
	if err := cmp.Or(s.History.CheckMachine(req.GetUnit()), checkSample(req)); err != nil {
		return nil, err
	}
	sample, id, err := history.Record(ctx, s.History, req, history.Change[*taktv1.SampleEntered]{
		Decide: func(tx *history.Tx, sender string) (*taktv1.SampleEntered, error) {
			return decideSample(tx, req, sender)
		},
		Repeats: func(e *taktv1.SampleEntered) bool {
			return e.GetUnit() == req.GetUnit() && e.GetSerial() == req.GetSerial() && agrees(req.GetOrderId(), e.GetOrderId()) &&
				slices.EqualFunc(req.GetMeasurements(), e.GetMeasurements(), func(asked, got *taktv1.Measurement) bool {
					return asked.GetName() == got.GetName() && asked.GetValue() == got.GetValue() && agrees(asked.GetUnit(), got.GetUnit())
				})
		},
	})
	if err != nil {
		return nil, err
	}
	if err := s.History.StoreDue(ctx, DueHold); err != nil {
		return nil, err
	}
	answer := &taktv1.EnterSampleResponse{Sample: id, OrderId: sample.GetOrderId()}
	return answer, s.History.Peek(ctx, func(tx *history.Tx) error {
		tx.Row(`SELECT hold FROM quality_failures WHERE sample = ?`, id).Scan(&answer.Hold)
		all := productOf(sample).series(tx)
		for _, m := range sample.GetMeasurements() {
			if one := named(all, m.GetName()); one != nil && !one.spec.Holds(m.GetValue()) {
				answer.OutOfSpec = append(answer.OutOfSpec, m)
			}
		}
		return nil
	})
}

func checkSample(req *taktv1.EnterSampleRequest) error {
	if n := len(req.GetMeasurements()); n == 0 || n > maxValues {
		return request.Errorf(codes.InvalidArgument, "the sample has %d values: give from 1 to %d at a time", n, maxValues)
	}
	err := cmp.Or(request.CheckText("serial", req.GetSerial()), request.CheckText("order_id", req.GetOrderId()))
	for _, m := range req.GetMeasurements() {
		err = cmp.Or(err, request.CheckText("a value's name", m.GetName()), request.CheckText("a value's unit", m.GetUnit()))
	}
	return err
}

func decideSample(tx *history.Tx, req *taktv1.EnterSampleRequest, sender string) (*taktv1.SampleEntered, error) {
	r, err := sampledRun(tx, req.GetUnit(), req.GetSerial(), req.GetOrderId())
	if err != nil {
		return nil, err
	}
	e := &taktv1.SampleEntered{
		Unit: r.unit, OrderId: r.orderID, Serial: req.GetSerial(), Recipe: r.recipe, RecipeVersion: r.version, RequestId: req.GetRequestId(), Sender: sender,
	}
	sampled := r.sampled(tx)
	if len(sampled) == 0 {
		return nil, request.Errorf(codes.FailedPrecondition, "nothing is entered for %s on %s: takt report quality shows what the machine measures", r.recipe, r.unit)
	}
	for _, m := range req.GetMeasurements() {
		one := named(sampled, m.GetName())
		if one == nil {
			return nil, request.Errorf(codes.InvalidArgument, "%q is not entered for %s on %s: choose one of %s", m.GetName(), r.recipe, r.unit, list(sampled, (*series).name))
		}
		if err := one.checkValue(m, req.GetConfirmed()); err != nil {
			return nil, err
		}
		if !one.spec.Holds(m.GetValue()) && !slices.Contains(e.Failed, m.GetName()) {
			e.Failed = append(e.Failed, m.GetName())
		}
		e.Measurements = append(e.Measurements, &taktv1.Measurement{Name: m.GetName(), Value: m.GetValue(), Unit: one.characteristic.GetUnit()})
	}
	return e, nil
}

// sampledRun returns the run that a sample was taken from.
func sampledRun(tx *history.Tx, unit, part, orderID string) (*run, error) {
	switch {
	case part != "":
		number := serial.Number(unit, part)
		r := findRun(tx, unit, `AND last >= ? ORDER BY last`, number)
		if number == 0 || r == nil || number < r.first {
			return nil, request.Errorf(codes.NotFound, "%s has finished no part %q: give a serial such as %s, or none", unit, part, serial.Of(unit, 1))
		}
		if !agrees(orderID, r.orderID) {
			return nil, request.Errorf(codes.InvalidArgument, "%s was made for order %q, not %q: correct the serial, or leave the order out", part, r.orderID, orderID)
		}
		return r, nil
	case orderID != "":
		if r := findRun(tx, unit, `AND order_id = ? ORDER BY id DESC`, orderID); r != nil {
			return r, nil
		}
		return nil, request.Errorf(codes.NotFound, "%s has not been given an order %q: see takt order list", unit, orderID)
	}
	// Use the run of the last finished part: just after a changeover, the parts being measured are the previous order's.
	if r := lastProductive(tx, unit); r != nil {
		return r, nil
	}
	return nil, request.Errorf(codes.FailedPrecondition, "%s has had no order, so there is no specification to measure against: give it one first", unit)
}

func (s *series) checkValue(m *taktv1.Measurement, confirmed bool) error {
	switch v, unit := m.GetValue(), s.characteristic.GetUnit(); {
	case s.characteristic.GetPassFail() && (m.GetUnit() != unit || v != 0 && v != 1):
		return request.Errorf(codes.InvalidArgument, "%s is not measured: say whether it passes or fails", s.name())
	case !agrees(m.GetUnit(), unit):
		return request.Errorf(codes.InvalidArgument, "%s is measured in %q, not %q: convert the value", s.name(), unit, m.GetUnit())
	case !spc.Usable(v):
		return request.Errorf(codes.InvalidArgument, "%s is %g, which no gauge reads: give the measured value", s.name(), v)
	case !confirmed && !s.characteristic.GetPassFail() && !s.spec.Believable(v):
		return request.Errorf(codes.InvalidArgument, "%s %s is too far from the specification (%s) to be believed: check the decimal mark and the unit, or confirm that it is right",
			s.name(), amount(v, unit), s.specification())
	}
	return nil
}

func (s *series) specification() string {
	switch c := s.characteristic; {
	case !c.GetHasLower():
		return "at most " + amount(c.GetUpper(), c.GetUnit())
	case !c.GetHasUpper():
		return "at least " + amount(c.GetLower(), c.GetUnit())
	default:
		return amount(c.GetLower(), "") + " to " + amount(c.GetUpper(), c.GetUnit())
	}
}

// VoidSample strikes out a sample. One that is void already stays so.
func (s *Service) VoidSample(ctx context.Context, req *taktv1.VoidSampleRequest) (*taktv1.VoidSampleResponse, error) {
	if err := history.CheckReason(req.GetReason(), "why the sample is wrong"); err != nil {
		return nil, err
	}
	_, _, err := history.Record(ctx, s.History, req, history.Change[*taktv1.SampleVoided]{
		Decide: func(tx *history.Tx, sender string) (*taktv1.SampleVoided, error) {
			var voided bool
			if !tx.Row(`SELECT voided FROM quality_samples WHERE id = ?`, int64(req.GetSample())).Scan(&voided) {
				return nil, request.Errorf(codes.NotFound, "there is no sample %d: takt report chart shows each value's sample", req.GetSample())
			}
			if voided {
				return nil, nil
			}
			return &taktv1.SampleVoided{Sample: req.GetSample(), Reason: req.GetReason(), RequestId: req.GetRequestId(), Sender: sender}, nil
		},
		Repeats: func(e *taktv1.SampleVoided) bool {
			return e.GetSample() == req.GetSample() && e.GetReason() == req.GetReason()
		},
	})
	return &taktv1.VoidSampleResponse{}, err
}

// SamplesOf returns what people have measured on a part.
func SamplesOf(tx *history.Tx, serial string) (measurements []*taktv1.Measurement) {
	if serial == "" {
		return nil
	}
	for row := range tx.Rows(`SELECT entered FROM quality_samples WHERE serial = ? AND NOT voided ORDER BY id`, serial) {
		var packed []byte
		var e taktv1.SampleEntered
		row.Scan(&packed)
		tx.Unpack(packed, &e)
		measurements = append(measurements, e.GetMeasurements()...)
	}
	return measurements
}
