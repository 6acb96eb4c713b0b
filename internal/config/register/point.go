// Package register says where a value is in a Modbus device's memory and how it is written there,
// and groups such places into requests. It speaks to no device.
package register

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Area is one of Modbus's four tables.
type Area uint8

// The areas.
const (
	Coil Area = iota
	Discrete
	Input
	Holding
)

var areaNames = []string{"coil", "discrete", "input", "holding"}

func (a Area) String() string { return areaNames[a] }

// Bits reports whether each address holds one bit, and not a register of 16.
func (a Area) Bits() bool { return a == Coil || a == Discrete }

// Writable reports whether a client can write it.
func (a Area) Writable() bool { return a == Coil || a == Holding }

// Type is how a value is stored.
type Type uint8

// The types. A table is written piece by piece, through a window.
const (
	Bit Type = iota
	Uint16
	Int16
	Uint32
	Int32
	Float32
	Float64
	Table
)

// TypeNames are the types' names in a plant file, in their order.
var TypeNames = []string{"bit", "uint16", "int16", "uint32", "int32", "float32", "float64", "table"}

func (t Type) String() string { return TypeNames[t] }

// Point is one value's place.
type Point struct {
	Area Area
	// Address counts from 0, as on the wire.
	Address uint16
	// Bit is which of a register's bits it is, from the least significant.
	Bit  uint8
	Type Type
	// LowFirst puts the least significant register of a longer value at Address.
	LowFirst bool
}

var (
	spelling = regexp.MustCompile(`^([a-z]+)[ :]*(0x[0-9a-f]+|\d+)(?:\.(\d+))?$`)
	// reference is the old way to write an address, in which the first digit names the area.
	reference = regexp.MustCompile(`^[0134]\d{4,5}$`)
)

// Parse reads a place such as "coil 3", "holding 0x1003" or "input 12.4". A whole register is a Uint16.
func Parse(text string) (Point, error) {
	parts := spelling.FindStringSubmatch(strings.ToLower(text))
	switch {
	case reference.MatchString(text):
		return Point{}, errors.New(`name the area and count from 0, so that 40001 is "holding 0"`)
	case parts == nil || !slices.Contains(areaNames, parts[1]):
		return Point{}, errors.New(`write coil, discrete, input or holding and an address from 0, as in "coil 3" or "input 12.4"`)
	}
	p := Point{Area: Area(slices.Index(areaNames, parts[1]))}
	digits, hex := strings.CutPrefix(parts[2], "0x")
	base := 10
	if hex {
		base = 16
	}
	address, err := strconv.ParseUint(digits, base, 16)
	if err != nil {
		return Point{}, errors.New("use an address from 0 to 65535")
	}
	p.Address = uint16(address)
	if parts[3] != "" {
		bit, err := strconv.ParseUint(parts[3], 10, 4)
		if err != nil || p.Area.Bits() {
			return Point{}, errors.New("only a register has bits, from .0 to .15")
		}
		p.Bit = uint8(bit)
	} else if !p.Area.Bits() {
		p.Type = Uint16
	}
	return p, nil
}

func (p Point) String() string {
	if p.Type == Bit && !p.Area.Bits() {
		return fmt.Sprintf("%s %d.%d", p.Area, p.Address, p.Bit)
	}
	return fmt.Sprintf("%s %d", p.Area, p.Address)
}

// Span returns the addresses that it takes up.
func (p Point) Span() Span {
	sizes := [...]int{Bit: 1, Uint16: 1, Int16: 1, Uint32: 2, Int32: 2, Float32: 2, Float64: 4, Table: WindowSize}
	return Span{Area: p.Area, From: int(p.Address), Count: sizes[p.Type]}
}

// Overlaps reports whether two places share a bit.
func (p Point) Overlaps(other Point) bool {
	return p.Span().Overlaps(other.Span()) && (p.Type != Bit || other.Type != Bit || p.Bit == other.Bit)
}

// Read returns the value in words, which begin at the point's address. A coil is a word of 0 or 1.
func (p Point) Read(words []uint16) float64 {
	var raw uint64
	for i := range p.Span().Count {
		raw |= uint64(words[i]) << p.shift(i)
	}
	switch p.Type {
	case Bit:
		return float64(raw >> p.Bit & 1)
	case Int16:
		return float64(int16(raw))
	case Int32:
		return float64(int32(raw))
	case Float32:
		return float64(math.Float32frombits(uint32(raw)))
	case Float64:
		return math.Float64frombits(raw)
	}
	return float64(raw)
}

// Write puts a value into words, rounded if the type is whole. It changes nothing if the value does not fit.
func (p Point) Write(words []uint16, v float64) (fits bool) {
	least, most := p.Type.limits()
	if p.Type < Float32 {
		v = math.Round(v)
	}
	fits = v >= least && v <= most
	if !fits {
		return false
	}
	var raw uint64
	switch p.Type {
	case Bit:
		raw = uint64(words[0])&^(1<<p.Bit) | uint64(v)<<p.Bit
	case Float32:
		raw = uint64(math.Float32bits(float32(v)))
	case Float64:
		raw = math.Float64bits(v)
	default:
		raw = uint64(int64(v))
	}
	for i := range p.Span().Count {
		words[i] = uint16(raw >> p.shift(i))
	}
	return true
}

// Clamp returns the nearest value that the type can hold.
func (t Type) Clamp(v float64) float64 {
	least, most := t.limits()
	return min(most, max(least, v))
}

func (t Type) limits() (least, most float64) {
	l := [...][2]float64{
		Bit: {0, 1}, Uint16: {0, math.MaxUint16}, Int16: {math.MinInt16, math.MaxInt16}, Uint32: {0, math.MaxUint32}, Int32: {math.MinInt32, math.MaxInt32},
		Float32: {-math.MaxFloat32, math.MaxFloat32}, Float64: {-math.MaxFloat64, math.MaxFloat64}, Table: {1, 0},
	}[t]
	return l[0], l[1]
}

// shift returns where the i-th register's bits are in the value.
func (p Point) shift(i int) int {
	if p.LowFirst {
		return 16 * i
	}
	return 16 * (p.Span().Count - 1 - i)
}
