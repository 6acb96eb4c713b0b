package motion

import (
	"slices"
	"testing"
	"time"
)

// FuzzDecode signs what it is given, or the checksum would stop nearly all of it.
func FuzzDecode(f *testing.F) {
	for _, table := range []Table{
		{Period: time.Millisecond, Columns: []Column{{Points: []float64{0, 1, 2}, MaxError: 1}, {MaxError: 1}}},
		{Period: time.Millisecond, Columns: []Column{{MaxError: 1}}, Homing: &Homing{Search: 1, Creep: 1, Travel: 1, Backoff: 1}},
	} {
		data := table.Encode()
		f.Add(data[:len(data)-4])
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		data := order.AppendUint32(slices.Clip(body), sum(body))
		table, err := Decode(data)
		if err != nil {
			return
		}
		for axis := range table.Columns {
			table.Peak(axis)
			table.At(axis, table.Duration().Seconds())
		}
		if again := table.Encode(); len(again) != len(data) {
			t.Errorf("%x is written again as %x", data, again)
		}
	})
}
