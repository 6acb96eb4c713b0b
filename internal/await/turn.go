package await

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
)

// go test runs packages side by side, and on a small computer that can starve a plant into
// tripping its watchdogs. So those that keep real time take turns with those that only compute.
func turn() *flock.Flock {
	return flock.New(filepath.Join(os.TempDir(), fmt.Sprintf("takt-tests-%d.lock", os.Getuid())))
}

// Alone runs a package's tests while no other package is in Alone or Together.
func Alone(run func()) { during(turn(), (*flock.Flock).Lock, run) }

// Together runs a package's tests while no package is in Alone.
func Together(run func()) { during(turn(), (*flock.Flock).RLock, run) }

func during(lock *flock.Flock, take func(*flock.Flock) error, run func()) {
	if err := take(lock); err != nil {
		panic(err)
	}
	defer lock.Unlock() //nolint:errcheck // It goes with the process.
	run()
}
