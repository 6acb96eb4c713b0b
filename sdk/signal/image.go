package signal

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/taktworks/takt/sdk/decimal"
)

// Inputs holds a value for each input of a List, in the List's order.
type Inputs []float64

// NewInputs returns an input image of zeros.
func (l *List) NewInputs() Inputs { return make(Inputs, len(l.Inputs)) }

// On reads a digital input.
func (in Inputs) On(s DI) bool { return in[s] != 0 }

// Value reads an analog input.
func (in Inputs) Value(s AI) float64 { return in[s] }

// Outputs holds a value for each output of a List, in the List's order.
type Outputs struct {
	Values []float64
	// Tables is nil if the List has no table output. A table is never changed once it is set.
	Tables [][]byte

	defs []Def
}

// NewOutputs returns an output image with every output at its safe value.
func (l *List) NewOutputs() *Outputs { return NewOutputs(l.Outputs) }

// NewOutputs returns an image of just these outputs, each at its safe value.
func NewOutputs(defs []Def) *Outputs {
	out := &Outputs{Values: make([]float64, len(defs)), defs: defs}
	for i, d := range defs {
		out.Values[i] = d.Safe
		if d.Type == Table && out.Tables == nil {
			out.Tables = make([][]byte, len(defs))
		}
	}
	return out
}

// On reads a digital output.
func (out *Outputs) On(s DO) bool { return out.Values[s] != 0 }

// Value reads an analog output.
func (out *Outputs) Value(s AO) float64 { return out.Values[s] }

// Table reads a table output.
func (out *Outputs) Table(s TO) []byte { return out.Tables[s] }

// Set writes a digital output.
func (out *Outputs) Set(s DO, on bool) { out.Values[s] = Level(on) }

// SetValue writes an analog output.
func (out *Outputs) SetValue(s AO, v float64) { out.Values[s] = v }

// SetTable writes a table output.
func (out *Outputs) SetTable(s TO, table []byte) { out.Tables[s] = table }

// MakeSafe takes every output to its safe value.
func (out *Outputs) MakeSafe() {
	for i := range out.defs {
		if d := &out.defs[i]; !d.Keep {
			out.Values[i] = d.Safe
		}
	}
	clear(out.Tables)
}

// AtSafe reports whether the output in one place of the image has its safe value.
func (out *Outputs) AtSafe(place int) bool { return out.Values[place] == out.defs[place].Safe }

// SetSafe gives the output in one place of the image its safe value.
func (out *Outputs) SetSafe(place int) { out.Values[place] = out.defs[place].Safe }

// Safe reports whether every output is at its safe value.
func (out *Outputs) Safe() bool {
	for i := range out.defs {
		if d := &out.defs[i]; !d.Keep && out.Values[i] != d.Safe {
			return false
		}
	}
	return true
}

// Equal reports whether two images of one List hold the same values.
func (out *Outputs) Equal(other *Outputs) bool {
	return slices.Equal(out.Values, other.Values) && slices.EqualFunc(out.Tables, other.Tables, bytes.Equal)
}

// CopyFrom takes the values of another image of the same List.
func (out *Outputs) CopyFrom(other *Outputs) {
	copy(out.Values, other.Values)
	copy(out.Tables, other.Tables)
}

// Moved reports whether a value has left a deadband around the last one reported. Becoming unknown, or known, is a move.
func Moved(reported, value, deadband float64) bool {
	return math.IsNaN(reported) != math.IsNaN(value) || math.Abs(value-reported) > deadband
}

// Level returns the value that stands for a digital state.
func Level(on bool) float64 {
	if on {
		return 1
	}
	return 0
}

// ParseValue reads a value that a module gives as text: true, false, or a finite decimal number.
func ParseValue(text string) (float64, bool) {
	text = strings.ToLower(strings.TrimSpace(text))
	if text == "true" || text == "false" {
		return Level(text == "true"), true
	}
	v, err := strconv.ParseFloat(text, 64)
	return v, err == nil && decimal.Plain(text)
}
