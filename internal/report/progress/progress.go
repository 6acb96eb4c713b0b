// Package progress tells a person how far long work has got.
package progress

import (
	"fmt"
	"io"
	"sync"
	"time"
)

// Printer prints at most one line in each interval, so work that is soon over prints nothing.
// It is safe for concurrent use. A nil Printer prints nothing.
type Printer struct {
	out      io.Writer
	interval time.Duration

	mu   sync.Mutex
	last time.Time
}

// NewPrinter returns a Printer whose first interval begins now.
func NewPrinter(out io.Writer, interval time.Duration) *Printer {
	return &Printer{out: out, interval: interval, last: time.Now()}
}

// Report says how much of a task is done. A total of 0 means that the share is not known.
func (p *Printer) Report(task string, done, total uint64) {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if time.Since(p.last) < p.interval {
		return
	}
	p.last = time.Now()
	if total == 0 {
		fmt.Fprintf(p.out, "%s...\n", task)
		return
	}
	fmt.Fprintf(p.out, "%s... %d%%\n", task, int(100*float64(min(done, total))/float64(total)))
}
