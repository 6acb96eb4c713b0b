package controller

import (
	"slices"
	"strconv"
	"time"

	"github.com/taktworks/takt/sdk/device"
	"github.com/taktworks/takt/sdk/retain"
)

const (
	// strokeWindow is how many of a motion's latest strokes are judged.
	strokeWindow = 15
	// strokeOutliers is how many strokes at each extreme of the window are ignored. A lost frame makes a stroke
	// seem 100 ms longer or shorter. That can happen to just over half of the window, so the median alone is not
	// enough.
	strokeOutliers = 3
	// leastDrift is the least that a short stroke must slow by, to stand out from scans and polls.
	leastDrift = 50 * time.Millisecond
)

// strokeTimes holds the latest stroke times of one motion.
type strokeTimes struct {
	device.Motion

	latest [strokeWindow]time.Duration
	timed  uint64
}

func (p *strokeTimes) add(took time.Duration) {
	p.latest[p.timed%strokeWindow] = took
	p.timed++
}

func (p *strokeTimes) full() bool { return p.timed >= strokeWindow }

func (p *strokeTimes) forget() { *p = strokeTimes{Motion: p.Motion} }

// spread returns the median of the latest strokes, and the quickest and slowest that are not outliers.
// Strokes that have yet to be timed count as 0.
func (p *strokeTimes) spread() (quick, median, slow time.Duration) {
	sorted := p.latest
	slices.Sort(sorted[:])
	return sorted[strokeOutliers], sorted[strokeWindow/2], sorted[strokeWindow-1-strokeOutliers]
}

// recent returns the median, or 0 until there are enough strokes.
func (p *strokeTimes) recent() time.Duration {
	if !p.full() {
		return 0
	}
	_, median, _ := p.spread()
	return median
}

// steady reports whether the latest strokes are close enough together, and quick enough, to be learnt as normal.
func (p *strokeTimes) steady() bool {
	quick, median, slow := p.spread()
	return p.full() && slow-quick <= drift(median) && slow < p.ceiling()
}

// drift is how much longer than normal a stroke may take.
func drift(normal time.Duration) time.Duration { return max(normal/5, leastDrift) }

// ceiling is the stroke time above which there is always a warning, whatever was learnt. It is in proportion to the
// travel time, so that one direction warns early enough for the other, which may end against a part and not be
// timed.
func (p *strokeTimes) ceiling() time.Duration {
	return p.Travel + min(max(p.Travel/2, leastDrift), (p.Limit-p.Travel)/2)
}

// levels returns the time over which the motion is slow, and the one under which it no longer is.
// normal is 0 until it has been learnt.
func (p *strokeTimes) levels(normal time.Duration) (warning, cleared time.Duration) {
	warning = p.ceiling()
	if normal <= 0 || normal >= warning {
		return warning, (p.Travel + warning) / 2
	}
	warning = min(warning, normal+drift(normal))
	return warning, (normal + warning) / 2
}

func (p *strokeTimes) retain(b retain.Bundle) {
	retain.Int(b, "timed", &p.timed)
	for i := range min(p.timed, strokeWindow) {
		retain.Int(b, strconv.FormatUint(i, 10), &p.latest[i])
	}
}
