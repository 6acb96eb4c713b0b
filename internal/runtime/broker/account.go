package broker

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/nats-io/nats-server/v2/server"

	"github.com/taktworks/takt/internal/access"
)

// NATS keeps streams in a folder for each account, and the plant has an account of its own only with credentials.

func accountDirs(dir string) (open, secure string) {
	return filepath.Join(dir, "jetstream", server.DEFAULT_GLOBAL_ACCOUNT), filepath.Join(dir, "jetstream", access.PlantAccount)
}

func hasStreams(accountDir string) bool {
	streams, _ := os.ReadDir(filepath.Join(accountDir, "streams"))
	return len(streams) > 0
}

// accountDir returns the folder that has the streams now.
func accountDir(dir string) string {
	open, secure := accountDirs(dir)
	if hasStreams(secure) {
		return secure
	}
	return open
}

// moveStreams puts the streams where the server will look, so that a plant keeps its records when it gains or loses credentials.
func moveStreams(dir string, toSecure bool) error {
	to, from := accountDirs(dir)
	if toSecure {
		to, from = from, to
	}
	if !hasStreams(from) {
		return nil
	}
	if hasStreams(to) {
		return fmt.Errorf("there are two event logs, in %s and in %s: move the one that is not the plant's away", from, to)
	}
	// Both of these are empty, if they are there.
	_ = os.Remove(filepath.Join(to, "streams"))
	_ = os.Remove(to)
	if err := os.Rename(from, to); err != nil {
		return fmt.Errorf("cannot move the event log (%w): check that %s is a writable directory", err, dir)
	}
	return nil
}
