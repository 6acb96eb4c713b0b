package proc

import (
	"os/exec"
	"runtime"
	"syscall"
)

// Niceness is that of the processes that Start starts, if the user may set it. At 0 they have the test's own.
var Niceness int

func start(cmd *exec.Cmd) error {
	if Niceness == 0 {
		return cmd.Start()
	}
	started := make(chan error)
	go func() {
		// On Linux a process takes the priority of the thread that starts it. This one ends with its goroutine.
		runtime.LockOSThread()
		_ = syscall.Setpriority(syscall.PRIO_PROCESS, 0, Niceness)
		started <- cmd.Start()
	}()
	return <-started
}
