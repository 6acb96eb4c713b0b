//go:build long

package failover

import (
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// stallTime is long enough that a watchdog may rightly trip, or a unit wait for its log.
const stallTime = 250 * time.Millisecond

// stalls notices when the computer adds a fault of its own: its processors or its disk keep this process waiting.
type stalls struct {
	// last is when one ended, and probing when the probe in hand began, in Unix nanoseconds.
	last, probing atomic.Int64
}

func watchStalls(t *testing.T) *stalls {
	file, err := os.Create(filepath.Join(t.TempDir(), "probe"))
	if err != nil {
		t.Fatal(err)
	}
	s := new(stalls)
	var watcher sync.WaitGroup
	t.Cleanup(watcher.Wait)
	watcher.Go(func() {
		defer file.Close() //nolint:errcheck // Nothing in it matters.
		for t.Context().Err() == nil {
			began := time.Now()
			s.probing.Store(began.UnixNano())
			<-time.After(stallTime / 10)
			if _, err := file.WriteAt([]byte{0}, 0); err != nil || file.Sync() != nil {
				t.Error("cannot write to the disk: ", err)
				return
			}
			if time.Since(began) >= stallTime {
				s.last.Store(time.Now().UnixNano())
			}
		}
	})
	return s
}

func (s *stalls) stalledSince(at time.Time) bool {
	return s.last.Load() > at.UnixNano() || time.Since(time.Unix(0, s.probing.Load())) >= stallTime
}
