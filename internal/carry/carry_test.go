package carry_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"google.golang.org/protobuf/testing/protocmp"

	"github.com/taktworks/takt/internal/carry"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

type state struct {
	On      bool
	Text    string
	Number  float64
	Big     uint64
	Ago     time.Duration
	Heading string
	Lots    []*taktv1.Lot
}

func (s *state) carry(b carry.Bundle) {
	b = b.In("press")
	b.Bool("on", &s.On)
	b.Text("text", &s.Text)
	b.Float("number", &s.Number)
	carry.Int(b, "big", &s.Big)
	carry.Int(b, "ago", &s.Ago)
	carry.Choice(b, "heading", &s.Heading, "", "up", "down")
	carry.Messages(b, "lots", &s.Lots)
}

func pack(t *testing.T, s state) carry.Values {
	values, err := carry.Pack(s.carry)
	if err != nil {
		t.Fatal(err)
	}
	return values
}

func TestEveryValueComesBackWhole(t *testing.T) {
	full := state{true, "año\x00", math.Nextafter(0.1, 1), math.MaxUint64, -time.Hour, "down", []*taktv1.Lot{{Lot: "A"}, {}}}
	for _, c := range [][2]state{{full, {}}, {{}, full}} {
		want, got := c[0], c[1]
		if err := carry.Unpack(pack(t, want), got.carry); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, got, protocmp.Transform()); diff != "" {
			t.Error(diff)
		}
	}
}

func TestAnotherVersionsValues(t *testing.T) {
	for name, c := range map[string]struct {
		change func(carry.Values)
		want   string
	}{
		"one more":       {func(v carry.Values) { v["press.new"] = nil }, ""},
		"one fewer":      {func(v carry.Values) { delete(v, "press.on") }, "press.on is missing"},
		"another type":   {func(v carry.Values) { v["press.big"] = []byte("true") }, "press.big: "},
		"another choice": {func(v carry.Values) { v["press.heading"] = []byte{3} }, "not among its choices"},
		"a wrong length": {func(v carry.Values) { v["press.lots.length"] = []byte("999999999999") }, "press.lots.0.message is missing"},
	} {
		values := pack(t, state{})
		c.change(values)
		if err := carry.Unpack(values, new(state).carry); (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}

func TestAnOptionalValueKeepsItsDefault(t *testing.T) {
	on := true
	if err := carry.Unpack(nil, func(b carry.Bundle) { b.Optional().Bool("on", &on) }); err != nil || !on {
		t.Errorf("got %t, %v", on, err)
	}
}
