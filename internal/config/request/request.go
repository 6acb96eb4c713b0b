// Package request owns the limits on what a caller may send, and the refusal of what is past them.
// Servers and clients share them, so that a client can refuse a mistake before it calls.
package request

import (
	"slices"
	"strings"
	"unicode"

	"google.golang.org/genproto/googleapis/rpc/errdetails"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"

	"github.com/taktworks/takt/internal/config/plant"
)

// MaxTextBytes bounds each piece of a caller's text that goes into the records.
const MaxTextBytes = 128

// CheckText refuses text that is too long for the records, or that would garble a terminal.
func CheckText(field, text string) error {
	if len(text) > MaxTextBytes {
		return status.Errorf(codes.InvalidArgument, "%s is %d bytes long: shorten it to %d", field, len(text), MaxTextBytes)
	}
	for _, r := range text {
		if !unicode.IsGraphic(r) {
			return status.Errorf(codes.InvalidArgument, "%s %q holds the unprintable character %U: remove it", field, text, r)
		}
	}
	return nil
}

// CheckUnit refuses a name that is none of the plant's units.
func CheckUnit(p *plant.Plant, name string) error {
	if p.Unit(name) != nil {
		return nil
	}
	return refuseName("unit", name, p.UnitNames())
}

// CheckMachine refuses a name that is none of the plant's machines.
func CheckMachine(p *plant.Plant, name string) error {
	if _, err := p.Machine(name); err == nil {
		return nil
	}
	return refuseName("machine", name, p.MachineNames())
}

func refuseName(what, name string, names []string) error {
	switch err := CheckText("unit", name); {
	case err != nil:
		return err
	case name == "":
		return status.Errorf(codes.InvalidArgument, "the call names no %s: choose one of %s", what, strings.Join(names, ", "))
	}
	return status.Errorf(codes.NotFound, "there is no %s %q: choose one of %s", what, name, strings.Join(names, ", "))
}

// Invalid refuses a request that is wrong in itself. If field is not empty, a BadRequest detail blames it.
func Invalid(reason, field string) error {
	s := status.New(codes.InvalidArgument, reason)
	if field == "" {
		return s.Err()
	}
	blame := &errdetails.BadRequest{FieldViolations: []*errdetails.BadRequest_FieldViolation{{Field: field}}}
	if detailed, err := s.WithDetails(blame); err == nil {
		s = detailed
	}
	return s.Err()
}

// Blames reports whether an error from Invalid names a field.
func Blames(err error, field string) bool {
	for _, detail := range status.Convert(err).Details() {
		if bad, ok := detail.(*errdetails.BadRequest); ok {
			return slices.ContainsFunc(bad.GetFieldViolations(), func(v *errdetails.BadRequest_FieldViolation) bool { return v.GetField() == field })
		}
	}
	return false
}

// MaxBytes bounds a gRPC request.
const MaxBytes = 64 << 10
