package yamlfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/taktworks/takt/sdk/phrase"
)

// Fault is one mistake in a file.
type Fault struct {
	File string
	// Line counts from 1. It is 0 for a fault in the file as a whole.
	Line          int
	Cause, Remedy string
	// causeKey translates a cause that has arguments.
	causeKey string
}

// String returns "FILE:LINE: cause: remedy".
func (f Fault) String() string {
	if f.Line == 0 {
		return fmt.Sprintf("%s: %s: %s", f.File, f.Cause, f.Remedy)
	}
	return fmt.Sprintf("%s:%d: %s: %s", f.File, f.Line, f.Cause, f.Remedy)
}

func (f Fault) in(file string) error {
	f.File = file
	return &Error{Faults: []Fault{f}}
}

// Error holds a file's faults: at least one, in the order of their lines.
type Error struct {
	Faults []Fault
}

// Error returns one line: the first fault, and how many follow it.
func (e *Error) Error() string {
	if more := len(e.Faults) - 1; more > 0 {
		return fmt.Sprintf("%s (and %d more)", e.Faults[0], more)
	}
	return e.Faults[0].String()
}

// Text is Error for a screen.
func (e *Error) Text() phrase.Text {
	f := e.Faults[0]
	if f.Line == 0 || len(e.Faults) > 1 {
		return phrase.Literal(e.Error())
	}
	return phrase.Sprintf("%s:%d: %s: %s", phrase.Received(f.File, ""), f.Line, phrase.Received(f.Cause, f.causeKey), phrase.Received(f.Remedy, ""))
}

// Report gathers the faults of one file.
type Report struct {
	File string

	faults []Fault
	seen   map[Fault]bool
}

// Add records a fault. A mistake under an anchor counts once, however many aliases reach it.
func (r *Report) Add(line int, cause, remedy string) {
	r.add(Fault{File: r.File, Line: line, Cause: cause, Remedy: remedy})
}

func (r *Report) add(f Fault) {
	if r.seen[f] || r.full() {
		return
	}
	if r.seen == nil {
		r.seen = map[Fault]bool{}
	}
	r.seen[f] = true
	r.faults = append(r.faults, f)
}

// full reports whether there are so many faults that no more values are read.
func (r *Report) full() bool { return len(r.faults) >= MaxFaults }

// Err returns an *Error with the faults so far, or nil if there is none.
func (r *Report) Err() error {
	if len(r.faults) == 0 {
		return nil
	}
	byLine := func(a, b Fault) int { return cmp.Compare(a.Line, b.Line) }
	faults := slices.SortedStableFunc(slices.Values(r.faults), byLine)
	if r.full() {
		cause := fmt.Sprintf("reading stopped after %d faults", MaxFaults)
		faults = append(faults, Fault{File: r.File, Line: faults[len(faults)-1].Line, Cause: cause, Remedy: "correct them, and check the file again"})
	}
	return &Error{Faults: faults}
}

// Quote quotes text from a file so that it fits in a one-line message.
func Quote(text string) string {
	const maxRunes = 64
	if short := fmt.Sprintf("%.*s", maxRunes, text); len(short) < len(text) {
		text = short + "..."
	}
	return strconv.Quote(text)
}
