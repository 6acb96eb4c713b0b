package feed

import (
	"math"
	"testing"
	"time"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
)

func TestASignalIsSeenAtTheLevelsThatItHasHad(t *testing.T) {
	unknown := math.NaN()
	for _, c := range []struct {
		// values has one for each second from 1.
		values  []float64
		since   int64
		off, on bool
	}{
		{[]float64{unknown}, 0, false, false},
		{[]float64{unknown, 1, unknown}, 0, false, true},
		{[]float64{0, 0}, 5, true, false},
		{[]float64{0, 1, 0}, 0, true, true},
		{[]float64{0, 1, 0}, 2, true, true},
		{[]float64{0, 1, 0}, 4, true, false},
	} {
		s := Signals{List: []*taktv1.Signal{{Name: "air_ok"}}}
		for i, value := range c.values {
			s = s.then([]float64{value}, time.Unix(int64(i+1), 0))
		}
		if off, on := s.Seen(0, time.Unix(c.since, 0)); off != c.off || on != c.on {
			t.Errorf("%v since second %d: off %t and on %t", c.values, c.since, off, on)
		}
	}
}
