// Package request owns the limits on what a caller may send, and the refusal of what is past them.
// Servers and clients share them, so that a client can refuse a mistake before it calls.
package request

import (
	"slices"
	"strings"
	"unicode"

	"google.golang.org/grpc/codes"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/sdk/phrase"
)

// MaxTextBytes bounds each piece of a caller's text that goes into the records.
const MaxTextBytes = 128

// CheckText refuses text that is too long for the records, or that would garble a terminal.
func CheckText(field, text string) error {
	if len(text) > MaxTextBytes {
		return Errorf(codes.InvalidArgument, "%s is %d bytes long: shorten it to %d", phrase.Text(field), len(text), MaxTextBytes)
	}
	for _, r := range text {
		if !unicode.IsGraphic(r) {
			return Errorf(codes.InvalidArgument, "%s %q holds the unprintable character %U: remove it", phrase.Text(field), text, r)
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
		return Errorf(codes.InvalidArgument, "the call names no %s: choose one of %s", phrase.Text(what), strings.Join(names, ", "))
	}
	return Errorf(codes.NotFound, "there is no %s %q: choose one of %s", phrase.Text(what), name, strings.Join(names, ", "))
}

// MaxBytes bounds a gRPC request.
const MaxBytes = 64 << 10

// The limits of a notification's record.
const (
	MaxNotices      = 20
	MaxFailureBytes = 512
)

// Given counts the choices that a request has made.
func Given(choices ...bool) int {
	return len(slices.DeleteFunc(choices, func(made bool) bool { return !made }))
}
