package watchdog_test

import (
	"testing"
	"time"

	"github.com/taktworks/takt/sdk/watchdog"
)

func TestWhichImagesAreObeyed(t *testing.T) {
	w := watchdog.Watchdog{Timeout: watchdog.DefaultTimeout}
	for _, image := range []struct {
		what    string
		ms      int
		epoch   uint32
		counter uint64
		arm     bool
		obeyed  bool
	}{
		{"before arming", 0, 2, 1, false, false},
		{"arming", 10, 2, 2, true, true},
		{"just in time", 509, 2, 3, false, true},
		{"a repeat", 600, 2, 3, false, false},
		{"an earlier epoch", 700, 1, 99, true, false},
		{"too late, since refused images feed nothing", 1009, 2, 4, false, false},
		{"fresh, but after a trip", 1010, 2, 5, false, false},
		{"an old arming image", 1020, 2, 2, true, false},
		{"arming again", 1030, 2, 6, true, true},
		{"a later epoch", 1040, 3, 1, false, true},
		{"an absurd epoch", 1050, 1<<32 - 1, 1, false, true},
		{"arming, while that may be alive", 4049, 3, 2, true, false},
		{"not arming, once it has been silent", 4050, 3, 3, false, false},
		{"arming, once it has been silent", 4060, 3, 4, true, true},
		{"the next image", 4070, 3, 5, false, true},
	} {
		if got := w.Feed(time.Duration(image.ms)*time.Millisecond, watchdog.Stamp{Epoch: image.epoch, Counter: image.counter}, image.arm); got != image.obeyed {
			t.Errorf("%s: obeyed is %t", image.what, got)
		}
	}
}
