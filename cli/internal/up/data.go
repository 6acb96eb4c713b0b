package up

import (
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
)

// Endpoints is the content of endpoints.json, which exists only while the plant is up.
type Endpoints struct {
	NATS string `json:"nats"`
	MQTT string `json:"mqtt"`
	// Monitor is the embedded NATS server's monitoring address; it is empty with --nats.
	Monitor string `json:"monitor"`
	// GRPC is the line service's address; it is empty if that is left out.
	GRPC string `json:"grpc"`
	HTTP string `json:"http"`
	// Web is the web interface's address; it is empty if that or the line service is left out.
	Web string `json:"web"`
	// Units gives each unit's own gRPC address, by name.
	Units map[string]string `json:"units"`
}

func (p *Plant) endpointsFile() string { return filepath.Join(p.cfg.Data, "endpoints.json") }

// openData takes the data directory for this process alone. The lock goes with the process, so
// a crash leaves nothing to clean up.
func (p *Plant) openData(context.Context) error {
	dir := p.cfg.Data
	unusable := func(err error) error {
		return fmt.Errorf("cannot use the data directory %s (%w): choose another with --data", dir, err)
	}
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return unusable(err)
	}
	lock := flock.New(filepath.Join(dir, "lock"))
	if locked, err := lock.TryLock(); err != nil {
		return unusable(err)
	} else if !locked {
		return fmt.Errorf("the data directory %s is in use by another takt up: stop that one, or choose another with --data", dir)
	}
	p.undo = append(p.undo, func() { _ = lock.Unlock() })

	removeEndpoints := func() { _ = os.Remove(p.endpointsFile()) }
	removeEndpoints()
	p.LogFile = filepath.Join(dir, "takt.log")
	file, err := os.OpenFile(p.LogFile, os.O_CREATE|os.O_WRONLY|os.O_APPEND, 0o640)
	if err != nil {
		return unusable(err)
	}
	p.undo = append(p.undo, removeEndpoints, func() { _ = file.Close() })
	p.log = slog.New(slog.NewJSONHandler(file, nil))
	return nil
}

// writeEndpoints renames the file into place, so whoever waits for it never reads half of it.
func (p *Plant) writeEndpoints(context.Context) error {
	text, err := json.MarshalIndent(p.Endpoints, "", "  ")
	partial := p.endpointsFile() + ".tmp"
	if err == nil {
		err = os.WriteFile(partial, append(text, '\n'), 0o640)
	}
	if err == nil {
		err = os.Rename(partial, p.endpointsFile())
	}
	if err != nil {
		return fmt.Errorf("cannot write %s (%w): free some space, or choose another directory with --data", p.endpointsFile(), err)
	}
	return nil
}
