package proc

import (
	"os/exec"
	"runtime"
	"syscall"
)

// Niceness is that of the processes that Start starts, if the user may set it. At 0 they have the test's own.
var Niceness int

// nicenessOf has a run in virtual time give way: it takes every core, and would starve the plants of other tests.
func nicenessOf(args []string) int {
	if len(args) > 1 && args[0] == "sim" && (args[1] == "run" || args[1] == "history") {
		return 10
	}
	return 0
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
