package retain_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"google.golang.org/protobuf/testing/protocmp"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/retain"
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

func (s *state) carry(b retain.Bundle) {
	b = b.In("press")
	b.Bool("on", &s.On)
	b.Text("text", &s.Text)
	b.Float("number", &s.Number)
	retain.Int(b, "big", &s.Big)
	retain.Int(b, "ago", &s.Ago)
	retain.Choice(b, "heading", &s.Heading, "", "up", "down")
	retain.Messages(b, "lots", &s.Lots)
}

func pack(t *testing.T, s state) retain.Values {
	values, err := retain.Pack(s.carry)
	if err != nil {
		t.Fatal(err)
	}
	return values
}

func TestEveryValueComesBackWhole(t *testing.T) {
	full := state{true, "año\x00", math.Nextafter(0.1, 1), math.MaxUint64, -time.Hour, "down", []*taktv1.Lot{{Lot: "A"}, {}}}
	for _, c := range [][2]state{{full, {}}, {{}, full}} {
		want, got := c[0], c[1]
		if err := retain.Unpack(pack(t, want), got.carry); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(want, got, protocmp.Transform()); diff != "" {
			t.Error(diff)
		}
	}
}

func TestAnotherVersionsValues(t *testing.T) {
	for name, c := range map[string]struct {
		change func(retain.Values)
		want   string
	}{
		"one more":       {func(v retain.Values) { v["press.new"] = nil }, ""},
		"one fewer":      {func(v retain.Values) { delete(v, "press.on") }, "press.on is missing"},
		"another type":   {func(v retain.Values) { v["press.big"] = []byte("true") }, "press.big: "},
		"another choice": {func(v retain.Values) { v["press.heading"] = []byte{3} }, "not among its choices"},
		"a wrong length": {func(v retain.Values) { v["press.lots.length"] = []byte("999999999999") }, "press.lots.0.message is missing"},
	} {
		values := pack(t, state{})
		c.change(values)
		if err := retain.Unpack(values, new(state).carry); (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", name, err, c.want)
		}
	}
}

func TestAnOptionalValueKeepsItsDefault(t *testing.T) {
	on := true
	if err := retain.Unpack(nil, func(b retain.Bundle) { b.Optional().Bool("on", &on) }); err != nil || !on {
		t.Errorf("got %t, %v", on, err)
	}
}
