package serve

import (
	"bytes"
	"context"
	"io"
	"os"
	"runtime/debug"
	"sync"
	"time"

	"github.com/taktworks/takt/internal/config/plant"
	"github.com/taktworks/takt/internal/config/yamlfile"
	"github.com/taktworks/takt/internal/runtime/broadcast"
)

// readEvery is how often the plant file is read. Polling copes with any editor, and with a ConfigMap's links.
const readEvery = 500 * time.Millisecond

// steadyReads is how many reads in a row must agree, so that a file is not taken while it is being written.
const steadyReads = 3

// Plants holds the latest plant that has been accepted. It is safe for concurrent use.
type Plants struct {
	mu      sync.Mutex
	latest  *plant.Plant
	changed broadcast.Signal
}

// NewPlants begins with the plant that a program has started with.
func NewPlants(first *plant.Plant) *Plants { return &Plants{latest: first} }

// Latest returns the plant, which is never changed.
func (ps *Plants) Latest() *plant.Plant {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	return ps.latest
}

// Set replaces the plant.
func (ps *Plants) Set(p *plant.Plant) {
	ps.mu.Lock()
	defer ps.mu.Unlock()
	ps.latest = p
	ps.changed.Notify()
}

// Watch gives take each new version of the file that a running plant can change to, until ctx ends. take calls Set,
// or returns why not. refuse is called once for each version that is not taken.
func (ps *Plants) Watch(ctx context.Context, path string, take func(*plant.Plant) error, refuse func(error)) {
	// The built-in plant has no file, and a pipe can be read only once.
	if info, err := os.Stat(path); path == "" || err == nil && !info.Mode().IsRegular() {
		return
	}
	tick := time.NewTicker(readEvery)
	defer tick.Stop()
	last, reads := []byte(ps.Latest().Text), steadyReads
	for {
		select {
		case <-tick.C:
		case <-ctx.Done():
			return
		}
		if data := readFile(path); !bytes.Equal(data, last) {
			last, reads = data, 0
		}
		if reads++; reads != steadyReads {
			continue
		}
		if err := ps.offer(path, last, take); err != nil {
			refuse(err)
		}
		debug.FreeOSMemory()
	}
}

// readFile returns nil for a file that cannot be read.
func readFile(path string) []byte {
	f, err := os.Open(path)
	if err != nil {
		return nil
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, yamlfile.MaxBytes+1))
	if err != nil {
		return nil
	}
	return data
}

func (ps *Plants) offer(path string, data []byte, take func(*plant.Plant) error) error {
	if data == nil {
		// Load says why.
		_, err := plant.Load(path)
		return err
	}
	p, err := plant.Parse(path, data)
	if err != nil || p.Text == ps.Latest().Text {
		return err
	}
	if err := p.CheckChange(ps.Latest()); err != nil {
		return err
	}
	return take(p)
}

// Follow calls take with each plant that comes after e.Plant, until ctx ends. An error is logged as a refusal.
func (e Env) Follow(ctx context.Context, take func(*plant.Plant) error) {
	if e.Plants == nil {
		return
	}
	for seen := e.Plant; ctx.Err() == nil; {
		changed := e.Plants.changed.Next()
		if p := e.Plants.Latest(); p != seen {
			seen = p
			if err := take(p); err != nil {
				e.Refuse(err)
			}
		}
		select {
		case <-changed:
		case <-ctx.Done():
		}
	}
}

// Refuse logs why a changed plant file is not taken.
func (e Env) Refuse(err error) {
	e.Log.Error("the changed plant file is refused, and the last one stays in force", "error", err)
}
