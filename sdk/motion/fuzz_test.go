package motion

import (
	"math"
	"reflect"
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
			points := table.Columns[axis].Points
			if end := table.At(axis, math.Inf(1)); len(points) > 0 && end != points[len(points)-1] {
				t.Errorf("axis %d ends at %g, and its points at %g", axis, end, points[len(points)-1])
			}
		}
		if again, err := Decode(table.Encode()); err != nil || !reflect.DeepEqual(again, table) {
			t.Errorf("%+v is written and read again as %+v (%v)", table, again, err)
		}
	})
}
