package serve

import (
	"os"
	"runtime"
)

// OneThread runs the process on one core at a time, unless GOMAXPROCS is set. It is for a service
// that handles one message after another: with more, each step of a message wakes a second thread
// to look for work, which costs more than the step. It must keep a timer running: see package socket.
func OneThread() {
	if os.Getenv("GOMAXPROCS") == "" {
		runtime.GOMAXPROCS(1)
	}
}
