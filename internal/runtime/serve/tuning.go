package serve

import (
	"os"
	"runtime"
	"runtime/debug"
)

// OneThread runs the process on one core at a time, unless GOMAXPROCS is set. It is for a service
// that handles one message after another: with more, each step of a message wakes a second thread
// to look for work, which costs more than the step. It must keep a timer running: see package socket.
func OneThread() {
	if os.Getenv("GOMAXPROCS") == "" {
		runtime.GOMAXPROCS(1)
	}
}

// SmallHeap collects garbage sooner, unless GOGC is set. It is for a service that allocates little and has many
// processes on one computer.
func SmallHeap() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(25)
	}
}
