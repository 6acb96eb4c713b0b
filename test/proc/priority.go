package proc

import (
	"os/exec"
	"runtime"
	"syscall"
	"testing"
)

// Niceness is that of the processes that Start starts, if the user may set it. At 0 they have the test's own.
var Niceness int

// Simulate is Succeed for takt sim. A run in virtual time takes every core, so it gives way to the plants of other tests.
func Simulate(t *testing.T, args ...string) string {
	t.Helper()
	return succeed(t, 10, "takt", append([]string{"sim"}, args...))
}

func start(cmd *exec.Cmd, niceness int) error {
	if niceness == 0 {
		return cmd.Start()
	}
	started := make(chan error)
	go func() {
		// On Linux a process takes the priority of the thread that starts it. This one ends with its goroutine.
		runtime.LockOSThread()
		_ = syscall.Setpriority(syscall.PRIO_PROCESS, 0, niceness)
		started <- cmd.Start()
	}()
	return <-started
}
