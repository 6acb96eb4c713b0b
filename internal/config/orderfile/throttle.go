package orderfile

import "time"

// Go lets a goroutine compute for 10 ms or more before it looks at the network, and a signal's way from a
// module to its controller crosses the network several times. A rest lets all that is waiting run at once.
const (
	workTime = 4 * time.Millisecond
	restTime = 500 * time.Microsecond
)

// throttle divides long work into short turns. A nil one never rests.
type throttle struct {
	rested time.Time
}

// step is called every fraction of a millisecond, and rests if the turn is over.
func (t *throttle) step() {
	if t != nil && time.Since(t.rested) >= workTime {
		<-time.After(restTime)
		t.rested = time.Now()
	}
}
