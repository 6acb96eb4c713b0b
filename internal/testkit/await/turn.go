package await

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"syscall"

	"github.com/gofrs/flock"
)

// go test runs packages side by side, and on a small computer that can starve a plant into
// tripping its watchdogs. So those that keep real time take turns with those that only compute.
func turn() *flock.Flock {
	return flock.New(filepath.Join(os.TempDir(), fmt.Sprintf("takt-tests-%d.lock", os.Getuid())))
}

// Alone runs a package's tests while no other package is in Alone or Together.
func Alone(run func()) { during(turn(), (*flock.Flock).Lock, run) }

// Together runs a package's tests while no package is in Alone. A brief run on Linux does not wait, but takes only spare time.
func Together(run func()) {
	if Brief() && giveWay() {
		run()
	} else {
		during(turn(), (*flock.Flock).RLock, run)
	}
}

// giveWay gives each thread the lowest priority, which later threads inherit, and reports whether it could.
func giveWay() bool {
	const lowest = 19
	threads, err := os.ReadDir("/proc/self/task")
	for _, thread := range threads {
		id, _ := strconv.Atoi(thread.Name())
		err = errors.Join(err, syscall.Setpriority(syscall.PRIO_PROCESS, id, lowest))
	}
	return err == nil
}

func during(lock *flock.Flock, take func(*flock.Flock) error, run func()) {
	if err := take(lock); err != nil {
		panic(err)
	}
	defer lock.Unlock() //nolint:errcheck // It goes with the process.
	run()
}
