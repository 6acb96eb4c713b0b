package event_test

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"google.golang.org/protobuf/testing/protocmp"

	"github.com/taktworks/takt/internal/eventlog/event"
)

// FuzzUnmarshal wants whatever is read as an event to be written and read again unchanged.
func FuzzUnmarshal(f *testing.F) {
	for _, seed := range []string{
		literal, `{"note":"x"}`, "", strings.Repeat("[", 20_000),
		strings.Replace(literal, `"datacontenttype"`, `"simulated":true,"datacontenttype"`, 1),
		strings.Replace(literal, "part.finished", "records.lost", 1),
		strings.Replace(literal, "2026-03-01T08:30:00.25Z", "9999-12-31T23:59:59-23:00", 1),
		strings.Replace(literal, "00000000000000000042", "18446744073709551615", 1),
		strings.Replace(literal, `"value":0`, `"value":"NaN"`, 1),
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		e, err := event.Unmarshal(text)
		if err != nil || e.Data == nil {
			return
		}
		event.Summary(e.Data)
		if int64(e.Sequence) < 0 {
			t.Errorf("the sequence %d does not fit the history", e.Sequence)
		}
		written, err := e.Marshal()
		if err != nil {
			t.Fatal(err)
		}
		again, err := event.Unmarshal(written)
		sameNaN := cmp.Comparer(func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) })
		if diff := cmp.Diff(e, again, protocmp.Transform(), sameNaN); err != nil || diff != "" {
			t.Errorf("%v\n%s", err, diff)
		}
	})
}
