package register

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"coil 3": "coil 3", "Coil:03": "coil 3", "discrete0": "discrete 0", "holding 0x1003": "holding 4099", "input 12.15": "input 12.15", "holding 010": "holding 10",
		"40001": "count from 0", "coil 65536": "0 to 65535", "input 1.16": ".0 to .15", "coil 1.0": "only a register", "I1": "write coil", "input -1": "write coil",
	} {
		if p, err := Parse(text); err == nil && p.String() != want || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v and %v, want %q", text, p, err, want)
		}
	}
}

// The words were worked out by hand, from two's complement and IEEE 754.
func TestWords(t *testing.T) {
	for _, c := range []struct {
		point Point
		value float64
		words []uint16
	}{
		{Point{Type: Bit, Bit: 9}, 1, []uint16{0x0200}},
		{Point{Type: Uint16}, 65535, []uint16{0xffff}},
		{Point{Type: Int16}, -2, []uint16{0xfffe}},
		{Point{Type: Uint32}, 0x89abcdef, []uint16{0x89ab, 0xcdef}},
		{Point{Type: Uint32, LowFirst: true}, 0x89abcdef, []uint16{0xcdef, 0x89ab}},
		{Point{Type: Int32}, -65537, []uint16{0xfffe, 0xffff}},
		{Point{Type: Float32}, 3.25, []uint16{0x4050, 0}},
		{Point{Type: Float32, LowFirst: true}, -3.25, []uint16{0, 0xc050}},
		{Point{Type: Float64}, 0.1, []uint16{0x3fb9, 0x9999, 0x9999, 0x999a}},
		{Point{Type: Float64, LowFirst: true}, 0.1, []uint16{0x999a, 0x9999, 0x9999, 0x3fb9}},
	} {
		words := make([]uint16, len(c.words))
		if !c.point.Write(words, c.value) || !slices.Equal(words, c.words) || c.point.Read(c.words) != c.value {
			t.Errorf("%+v writes %v as %x, and reads %v", c.point, c.value, words, c.point.Read(c.words))
		}
	}
	words := []uint16{0xffff}
	if (Point{Bit: 4}).Write(words, 0); words[0] != 0xffef {
		t.Errorf("clearing one bit leaves %x", words)
	}
	for kind, v := range map[Type]float64{Bit: 2, Uint16: -1, Int16: 32767.5, Uint32: 1 << 32, Int32: 1 << 31, Float32: 1e39, Float64: math.NaN()} {
		if words := make([]uint16, 4); (Point{Type: kind}).Write(words, v) || slices.Max(words) != 0 {
			t.Errorf("%v was written as a %s", v, kind)
		}
	}
}

func TestRequestsAreAsFewAsTheLimitsAllow(t *testing.T) {
	run := func(area Area, kind Type, step, n int) (points []Point) {
		for i := range n {
			points = append(points, Point{Area: area, Type: kind, Address: uint16(i * step)})
		}
		return points
	}
	for _, c := range []struct {
		got  []Span
		want string
	}{
		{Reads(run(Discrete, Bit, 1, 2001), 0), "[{discrete 0 2000} {discrete 2000 1}]"},
		{Writes(run(Coil, Bit, 1, 1969)), "[{coil 0 1968} {coil 1968 1}]"},
		{Reads(run(Input, Uint16, 1, 126), 0), "[{input 0 125} {input 125 1}]"},
		{Reads(run(Input, Float32, 2, 63), 0), "[{input 0 124} {input 124 2}]"},
		{Writes(run(Holding, Uint16, 1, 124)), "[{holding 0 123} {holding 123 1}]"},
		{Reads(run(Input, Uint16, 3, 2), 2), "[{input 0 4}]"},
		{Reads(run(Input, Uint16, 3, 2), 1), "[{input 0 1} {input 3 1}]"},
		{Writes(run(Coil, Bit, 2, 2)), "[{coil 0 1} {coil 2 1}]"},
		{Reads(slices.Concat(run(Holding, Bit, 0, 2), run(Input, Bit, 1, 1)), 9), "[{input 0 1} {holding 0 1}]"},
	} {
		if got := fmt.Sprint(c.got); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func TestATableGoesThroughItsWindowWhole(t *testing.T) {
	if words, _ := (Point{}).Piece([]byte("TKM"), 0); !slices.Equal(words, []uint16{0, 3, 0, 0, 0x544b, 0x4d00}) {
		t.Errorf("three bytes are sent as %x", words)
	}
	rapid.Check(t, func(t *rapid.T) {
		p, table := Point{LowFirst: rapid.Bool().Draw(t, "low first")}, rapid.SliceOfN(rapid.Byte(), 1, 1000).Draw(t, "table")
		got := []byte("left from an upload that was cut short")
		for offset := 0; offset < len(table); {
			var words []uint16
			var whole, ok bool
			words, offset = p.Piece(table, offset)
			if _, _, ok := p.Join(nil, words, len(table)); ok && offset > pieceBytes {
				t.Fatal("a piece was taken out of turn")
			}
			if got, whole, ok = p.Join(got, words, len(table)); !ok || whole != (offset == len(table)) || len(words) > maxWriteRegisters {
				t.Fatalf("at %d: whole %t, ok %t", offset, whole, ok)
			}
		}
		if !bytes.Equal(got, table) {
			t.Fatalf("got %x", got)
		}
	})
}
